"""What needs doing today. Each module has the rows of one subject."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
