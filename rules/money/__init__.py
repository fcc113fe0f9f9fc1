"""The arithmetic of the books: balances, interest, payment plans and the journal."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
