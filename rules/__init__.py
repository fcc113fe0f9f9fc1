"""Frozen models and pure functions: money, tariffs, quotes, bills and what an applicant owes."""
