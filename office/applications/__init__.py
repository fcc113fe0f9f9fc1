"""Taking an application, its papers, and deciding it."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
