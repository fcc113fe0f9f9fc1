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


_BLANK_LETTERS = "\u034f\u115f\u1160\u2800\u3164\uffa0"  # drawn as nothing, but not format codes
_JOINERS, _SHAPED = "\u200c\u200d", re.compile("[\u0600-\u0dff\u2600-\u27bf\U0001f000-\U0001faff]")
_VARIATION_SELECTORS = range(0xFE00, 0xFE10)
_PLAIN: dict[int, int | None] = {
    **dict.fromkeys((*map(ord, _BLANK_LETTERS), *_VARIATION_SELECTORS)),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2212"), ord("-")),
    **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)},  # full-width ASCII
}
# Letters that Unicode does not take apart, and Cyrillic and Greek ones that pass for ours.
_LOOK_ALIKES = str.maketrans(
    "đðøłħı\u0430\u0435\u043e\u0440\u0441\u0443\u0445\u0456\u0455\u0458\u03bf",
    "ddolhiaeopcyxisjo",
)


def as_it_looks(text: str) -> str:
    """Pasted text without what cannot be seen, and with ordinary spaces, hyphens and digits."""
    if text.isascii():
        return text
    seen: list[str] = []
    for letter in text.translate(_PLAIN):
        kind = unicodedata.category(letter)
        # A joiner changes how Persian, Indian scripts and emoji look, and nothing in ours.
        if kind != "Cf" or (letter in _JOINERS and seen and _SHAPED.match(seen[-1])):
            seen.append(" " if kind == "Zs" else letter)
    return "".join(seen)


def is_blank(text: str) -> bool:
    return not as_it_looks(text).strip()


def with_hyphens(text: str) -> str:
    """For a number, in which a word processor's dash means a hyphen."""
    return re.sub("[\u2012-\u2015]", "-", as_it_looks(text))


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


def parse_line(text: str) -> str:
    return _stored_line(as_it_looks(text))


def parse_note(text: str) -> str:
    return _stored_note(as_it_looks(text))


@lru_cache(4_096)
def _stored_line(text: str) -> str:
    """Records pass through this as they are read, so it never grows stricter."""
    return _checked(re.sub(r"[\t-\r\x85\u2028\u2029]+", " ", text), LONGEST_LINE)


def _stored_note(text: str) -> str:
    return _checked(text, LONGEST_NOTE)


def fold(text: str) -> str:
    """Lower case, with no accents or punctuation: `O'Neil` and `oneil` fold alike."""
    plain = unicodedata.normalize("NFKD", as_it_looks(text).casefold())
    if not plain.isascii():
        plain = "".join(c for c in plain if not unicodedata.combining(c))
        plain = plain.translate(_LOOK_ALIKES)
    return " ".join(_WORD.findall(_JOINING.sub("", plain)))


def listed(words: Sequence[str], joint: str = "and") -> str:
    """`a, b and c`."""
    return f" {joint} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def counted(number: Decimal | int, thing: str) -> str:
    """`1 month`, `2.5 months`."""
    return f"{figure(number)} {thing}{'' if number == 1 else 's'}"


def number_order(number: str) -> list[tuple[int, str]]:
    """A sort key that puts 2 before 10, and 1-20 before 1-100."""
    pieces = re.findall(r"([^0-9]*)([0-9]{0,30})", number.casefold())
    return [key for words, digits in pieces for key in ((0, words), (int(digits or -1), ""))]


def slug(text: str) -> str:
    """A key for a label: `Road bore` gives `road-bore`."""
    return "-".join(re.findall("[a-z0-9]+", fold(text)))[:50].strip("-") or "item"


Text = Annotated[str, AfterValidator(_stored_line)]
Note = Annotated[str, AfterValidator(_stored_note)]
