"""Getting Tapbook running from a checkout. Standard library only: nothing else is there yet."""


class SetupError(Exception):
    """Tapbook cannot start, for a reason that the message tells the user how to mend."""
