"""Frozen models and pure functions: money, tariffs, quotes, bills and what an applicant owes."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
