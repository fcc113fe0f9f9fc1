"""Getting Tapbook onto a computer: from a checkout, or as an installer.

What `start.py` and `build.py` import uses the standard library only: nothing else is there yet.
"""


class SetupError(Exception):
    """Setting up or building failed, for a reason that the message tells the user how to mend."""
