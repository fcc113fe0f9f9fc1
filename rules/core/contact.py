"""Addresses, phone numbers and the other details that reach or identify a person."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from rules.core.errors import BadInput
from rules.core.model import Frozen
from rules.core.text import Text, fold, parse_line

_STREET_WORDS = {
    "avenue": "ave", "boulevard": "blvd", "circle": "cir", "court": "ct", "cove": "cv",
    "drive": "dr", "highway": "hwy", "lane": "ln", "parkway": "pkwy", "place": "pl",
    "road": "rd", "street": "st", "trail": "trl", "north": "n", "south": "s", "east": "e",
    "west": "w", "apartment": "", "apt": "", "unit": "", "suite": "", "ste": "",
}  # fmt: skip


def parse_phone(text: str) -> str:
    if not text.strip():
        return ""
    match = re.fullmatch(r"([\d\s().+-]+?)(?:\s*(?:x|ext\.?)\s*(\d{1,6}))?", text.strip().lower())
    digits = re.sub(r"[^0-9]", "", match[1]).removeprefix("1") if match else ""
    if not match or len(digits) != 10:
        raise BadInput("Type all ten digits, like 254-555-0142.")
    extension = f" ext. {match[2]}" if match[2] else ""
    return f"({digits[:3]}) {digits[3:6]}-{digits[6:]}{extension}"


def _matching(pattern: str, text: str, advice: str) -> str:
    if text.strip() and not re.fullmatch(pattern, text.strip()):
        raise BadInput(advice)
    return text.strip()


def parse_email(text: str) -> str:
    advice = "An email address looks like name@example.com."
    return _matching(r"[^@\s,;]+@[^@\s,;.]+(\.[^@\s,;.]+)+", parse_line(text), advice)


def parse_zip(text: str) -> str:
    return _matching(r"[0-9]{5}(-[0-9]{4})?", text, "Type five digits, or 76513-1234.")


def parse_state(text: str) -> str:
    return _matching(r"[A-Z]{2}", text.upper(), "Two letters, like TX.")


def parse_last_four(text: str) -> str:
    return _matching(r"[0-9]{4}", text, "Type only the last four digits.")


def parse_pws_id(text: str) -> str:
    digits = text.strip().upper().removeprefix("TX")
    return _matching(r"[0-9]{7}", digits, "A PWS ID has seven digits, like 0140123.")


Phone = Annotated[str, AfterValidator(parse_phone)]
Email = Annotated[str, AfterValidator(parse_email)]
LastFour = Annotated[str, AfterValidator(parse_last_four)]
PwsId = Annotated[str, AfterValidator(parse_pws_id)]


class Address(Frozen):
    street: Text = ""
    city: Text = ""
    state: Annotated[str, AfterValidator(parse_state)] = "TX"
    zip: Annotated[str, AfterValidator(parse_zip)] = Field("", title="ZIP code")

    @property
    def last_line(self) -> str:
        if not (self.city or self.zip):
            return ""
        return ", ".join(filter(None, (self.city, f"{self.state} {self.zip}".strip())))

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.street, self.last_line)))


def street_key(street: str) -> str:
    """The same for every common spelling of one street address."""
    short = " ".join(filter(None, (_STREET_WORDS.get(w, w) for w in fold(street).split())))
    return short.replace("county rd", "cr").replace("farm to market", "fm")


def name_key(name: str) -> str:
    """The same for `Nguyễn, Mai` and `mai nguyen`."""
    return " ".join(sorted(fold(name).split()))
