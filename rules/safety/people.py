"""The people who may sign in."""

from typing import Annotated, Literal

from pydantic import Field

from rules.core.marks import Mark
from rules.core.record import Part, Record
from rules.core.text import Text

StaffRole = Literal["manager", "clerk", "tech"]
STAFF_ROLES: dict[StaffRole, str] = {"manager": "Manager", "clerk": "Clerk", "tech": "Field tech"}


class StaffMember(Record):
    table = "people"
    noun = "StaffMember"
    known_by = ("name",)
    usual_part = Part.SETTINGS

    name: Text = Field(min_length=1)
    role: StaffRole
    active: bool = Field(True, title="in use")
    password: Annotated[str, Mark.SECRET] = ""  # both are scrypt hashes
    recovery: Annotated[str, Mark.SECRET] = Field("", title="recovery code")
