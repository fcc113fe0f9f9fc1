"""The utility's own settings."""

from pydantic import Field

from rules.contact import Address, Email, Phone, PwsId
from rules.records.base import Record
from rules.text import Text


class Profile(Record):
    """The letterhead. An office has one."""

    table = "profiles"

    name: Text = Field(min_length=1)
    address: Address = Field(default_factory=Address)
    phone: Phone = ""
    email: Email = ""
    pws_id: PwsId = ""
    logo_file: str | None = None
    sample: bool = False


class TariffFile(Record):
    """The office's own copy of its tariff, which no update of Tapbook changes."""

    table = "tariff_files"

    text: str


class Wording(Record):
    """The utility's own text for one form, in place of the text that comes with Tapbook."""

    table = "wordings"

    form: str
    text: str
