"""Who is on file: finding them, their details, and all that belongs to them."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
