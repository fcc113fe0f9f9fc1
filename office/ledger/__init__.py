"""Posting to an account, for the subjects above it. Callers are already inside an action."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
