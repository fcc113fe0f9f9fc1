"""A form that is still being typed."""

from dataclasses import dataclass
from datetime import date
from typing import Any


@dataclass(frozen=True)
class Draft:
    """A form as it was typed, mistakes and all. It stays on this computer and is not logged."""

    id: str
    kind: str
    title: str
    saved_on: date
    typed: dict[str, Any]
