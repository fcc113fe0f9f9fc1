"""Made-up records, entered through the same actions that people use."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
