"""What the clerk is told about a file."""

import re
from dataclasses import dataclass

from rules.core.text import without_secrets

_MAY_BE_AN_SSN = re.compile(r"(?<!\d)\d{3}[-. ]?\d\d[-. ]?\d{4}(?!\d)")
_LONGEST_SHOWN = 60


@dataclass(frozen=True)
class Remark:
    """A problem stops the import, and a notice does not."""

    row: int  # as a spreadsheet numbers it, or 0 for the whole file
    text: str
    is_problem: bool = False

    def __str__(self) -> str:
        return f"Row {self.row}: {self.text}" if self.row else self.text


def masked(text: str) -> str:
    return without_secrets(_MAY_BE_AN_SSN.sub("•••", text))


def shown(cell: str) -> str:
    """A cell as it may be repeated on the screen."""
    text = "".join(filter(str.isprintable, masked(" ".join(cell.split()))))
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}…"
