"""Addresses, phone numbers and the other details that reach or identify a person."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from rules.core.errors import BadInput
from rules.core.model import Frozen
from rules.core.text import Text, fold, is_blank, parse_line, with_hyphens

_PHONE = re.compile(
    r"(?:tel:)?([\d\s().+/-]+?)(?:[\s,;]*\(?(?:x|ext|extn|extension|#)[.:=]?\s*(\d{1,6})\)?)?"
)


def parse_phone(text: str) -> str:
    if is_blank(text):
        return ""
    match = _PHONE.fullmatch(with_hyphens(text).strip().lower())
    digits = re.sub(r"[^0-9]", "", match[1]).removeprefix("1") if match else ""
    if not match or len(digits) != 10:
        raise BadInput("Type all ten digits, like 254-555-0142.")
    extension = f" ext. {match[2]}" if match[2] else ""
    return f"({digits[:3]}) {digits[3:6]}-{digits[6:]}{extension}"


def phone_digits(phone: str) -> str:
    """The ten of a phone that `parse_phone` wrote, without its extension."""
    return re.sub(r"\D", "", phone)[:10]


def _matching(pattern: str, text: str, advice: str) -> str:
    if text.strip() and not re.fullmatch(pattern, text.strip()):
        raise BadInput(advice)
    return text.strip()


def parse_email(text: str) -> str:
    return _stored_email(parse_line(text))


def _stored_email(text: str) -> str:
    advice = "An email address looks like name@example.com."
    return _matching(r"[^@\s,;]+@[^@\s,;.]+(\.[^@\s,;.]+)+", text, advice)


def parse_zip(text: str) -> str:
    return _matching(
        r"[0-9]{5}(-[0-9]{4})?", with_hyphens(text), "Type five digits, or 76513-1234."
    )


def parse_state(text: str) -> str:
    return _matching(r"[A-Z]{2}", text.upper(), "Two letters, like TX.")


def parse_last_four(text: str) -> str:
    return _matching(r"[0-9]{4}", text, "Type only the last four digits.")


def parse_pws_id(text: str) -> str:
    digits = text.strip().upper().removeprefix("TX")
    return _matching(r"[0-9]{7}", digits, "A PWS ID has seven digits, like 0140123.")


Phone = Annotated[str, AfterValidator(parse_phone)]
Email = Annotated[Text, AfterValidator(_stored_email)]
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


def name_key(name: str) -> str:
    """The same for `Nguyễn, Mai` and `mai nguyen`."""
    return " ".join(sorted(fold(name).split()))


_BUSINESS_WORDS = {
    *("llc", "inc", "corp", "corporation", "company", "ltd", "lp", "llp", "pllc", "isd"),
    *("association", "enterprises", "holdings", "properties", "partners"),
}


def looks_like_a_business(name: str) -> bool:
    """Only to tick a box that the clerk can untick."""
    return not _BUSINESS_WORDS.isdisjoint(fold(name).split()[1:])
