"""Meter sizes, in one spelling: `5/8`, `1 1/2`, `2 turbine`."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator

from rules.core.errors import BadInput

_GLYPHS = str.maketrans({"½": " 1/2", "¾": " 3/4", "⅝": " 5/8", "¼": " 1/4", "×": "x", "-": " "})
_INCH_MARKS = re.compile(r"[\"”″“]|''|inch(es)?|\bin\b\.?")
_SIZE = re.compile(
    r"(?P<inches>\d{1,2} \d/[248]|\d/[248]|\d{0,2}\.\d{1,3}|\d{1,2})(?P<outlet> ?x ?3/4)?"
    r" ?(?P<kind>c|compound|t|turbine)?",
    re.ASCII,
)
_KINDS = {"c": " compound", "t": " turbine", "": ""}
_SMALLEST = Fraction(5, 8)


@lru_cache(256)
def _inches(text: str) -> Fraction:
    return sum((Fraction(part) for part in text.split() if not part.isalpha()), Fraction())


@lru_cache(256)
def parse_meter_size(text: str) -> str:
    match = _SIZE.fullmatch(" ".join(_INCH_MARKS.sub(" ", text.lower().translate(_GLYPHS)).split()))
    inches = _inches(match["inches"]) if match else Fraction()
    if (
        not match
        or not _SMALLEST <= inches <= 36
        or inches.denominator not in (1, 2, 4, 8)
        or (match["outlet"] and inches != _SMALLEST)
    ):
        raise BadInput(f"“{text[:40]}” is not a meter size. Type one like 5/8, 1 or 1 1/2.")
    whole, part = divmod(inches, 1)
    return " ".join(str(n) for n in (whole, part) if n) + _KINDS[(match["kind"] or "")[:1]]


def size_order(size: str) -> tuple[Fraction, str]:
    return _inches(size), size


def size_label(size: str) -> str:
    """As printed: `5/8" x 3/4"`, `1 1/2"`, `2" turbine`."""
    if size == "5/8":
        return '5/8" x 3/4"'
    return re.sub(r"(\d)( [a-z]+)?$", r'\1"\2', size)


MeterSize = Annotated[str, AfterValidator(parse_meter_size)]
