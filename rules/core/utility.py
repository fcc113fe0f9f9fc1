"""The utility's own settings."""

from typing import Annotated

from pydantic import Field

from rules.core.contact import Address, Email, Phone, PwsId
from rules.core.marks import Mark, StoredFile
from rules.core.record import Part, Record
from rules.core.text import Text
from rules.tariff.policy import HIGHEST_DROUGHT_STAGE


class Profile(Record):
    """The letterhead and the office's settings. An office has one."""

    table = "profiles"
    noun = "Letterhead"
    known_by = ("name",)
    usual_part = Part.SETTINGS

    name: Text = Field(min_length=1)
    address: Address = Field(default_factory=Address)
    phone: Phone = ""
    email: Email = ""
    pws_id: PwsId = Field("", title="PWS ID")
    logo_file: StoredFile | None = Field(None, title="logo")
    sample: bool = False
    restored: Annotated[str, Mark.NEVER_IN_CONFLICT] = (
        ""  # which backup was last restored, and when
    )
    drought_stage: int = Field(0, ge=0, le=HIGHEST_DROUGHT_STAGE)


class TariffFile(Record):
    """The office's own copy of its tariff, which no update of Tapbook changes."""

    table = "tariff_files"
    noun = "Tariff"
    usual_part = Part.SETTINGS

    text: str = Field(title="")


class Wording(Record):
    """The utility's own text for one form, in place of the text that comes with Tapbook."""

    table = "wordings"
    known_by = ("form",)
    usual_part = Part.SETTINGS

    form: str
    text: str = Field(title="")
