"""What people do: one function for each action, and one transaction for each function."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
