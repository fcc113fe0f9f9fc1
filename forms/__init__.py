"""Records in, PDF bytes out: one page kit, and one module for each form."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
