"""The computers that share an office's records."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from rules.core.marks import Mark
from rules.core.record import Part, Record
from rules.core.text import Text

StationKind = Literal["office", "field"]
STATION_KINDS: dict[StationKind, str] = {"office": "Office computer", "field": "Field laptop"}
JOINING_SUFFIX = ".tapbook-join"
HOLDS: dict[StationKind, tuple[Part, ...]] = {
    "office": tuple(Part),
    "field": (Part.SETTINGS, Part.WORK),
}
CHANGES: dict[StationKind, tuple[Part, ...]] = {"office": tuple(Part), "field": (Part.WORK,)}


def parts_sent(sender: StationKind, reader: StationKind) -> set[Part]:
    return set(CHANGES[sender]) & set(HOLDS[reader])


class Station(Record):
    table = "stations"
    noun = "Computer"
    known_by = ("letter", "name")
    usual_part = Part.SETTINGS

    letter: str = Field(pattern="^[A-Z]$")
    kind: StationKind
    name: Text = ""
    reading_key: Annotated[str, Mark.INTERNAL]  # both are the public halves
    signing_key: Annotated[str, Mark.INTERNAL]
    joined_with: tuple[int, ...] = ()  # the heads of the log that it was given
    added_on: date
    added_by: str
    voucher: Annotated[str, Mark.INTERNAL] = ""  # that station's signature of `identity`
    retired_on: date | None = None

    @property
    def identity(self) -> bytes:
        return f"station {self.id} {self.letter} {self.kind} {self.signing_key}".encode()

    @property
    def title(self) -> str:
        return f"{self.letter} ({self.name or STATION_KINDS[self.kind].lower()})"
