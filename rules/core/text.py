"""Typed text: its limits, what may never be in it, and how it is compared."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator

from rules.core.errors import BadInput
from rules.core.money import figure

LONGEST_LINE = 300
LONGEST_NOTE = 2_000

_SSN = re.compile(r"(?<![\d-])\d{3}([- ])\d\d\1\d{4}(?![\d-])")
_CARD = re.compile(r"(?<!\d)[2-6]\d{3}(?:[ -]?\d){11,12}(?!\d)")
_WORD, _JOINING = re.compile(r"[^\W_]+"), re.compile("['’`.]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufeff]")


def _passes_luhn(number: str) -> bool:
    digits = [int(digit) for digit in reversed(number) if digit.isdigit()]
    return (sum(digits[::2]) + sum(sum(divmod(2 * d, 10)) for d in digits[1::2])) % 10 == 0


def without_secrets(text: str) -> str:
    """The text with any full Social Security or card number taken out."""
    return _CARD.sub(lambda card: "" if _passes_luhn(card[0]) else card[0], _SSN.sub("", text))


def _checked(text: str, longest: int) -> str:
    if len(text) > longest:
        raise BadInput(f"This is {len(text):,} characters long. The most is {longest:,}.")
    if without_secrets(text) != text:
        raise BadInput(
            "This looks like a full Social Security or card number, which Tapbook never keeps."
        )
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text)).strip()


@lru_cache(4_096)
def parse_line(text: str) -> str:
    return _checked(re.sub(r"[\t-\r\x85\u2028\u2029]+", " ", text), LONGEST_LINE)


def parse_note(text: str) -> str:
    return _checked(text, LONGEST_NOTE)


def fold(text: str) -> str:
    """Lower case, with no accents or punctuation: `O'Neil` and `oneil` fold alike."""
    plain = unicodedata.normalize("NFKD", text.casefold().replace("đ", "d"))
    if not plain.isascii():
        plain = "".join(c for c in plain if not unicodedata.combining(c))
    return " ".join(_WORD.findall(_JOINING.sub("", plain)))


def listed(words: Sequence[str], joint: str = "and") -> str:
    """`a, b and c`."""
    return f" {joint} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def counted(number: Decimal | int, thing: str) -> str:
    """`1 month`, `2.5 months`."""
    return f"{figure(number)} {thing}{'' if number == 1 else 's'}"


def slug(text: str) -> str:
    """A key for a label: `Road bore` gives `road-bore`."""
    return "-".join(re.findall("[a-z0-9]+", fold(text)))[:50].strip("-") or "item"


Text = Annotated[str, AfterValidator(parse_line)]
Note = Annotated[str, AfterValidator(parse_note)]
