"""Trying what was built, as its users will get it."""

from installer import SetupError


def expect(holds: object, otherwise: str) -> None:
    if not holds:
        raise SetupError(f"The trial failed: {otherwise}.")
