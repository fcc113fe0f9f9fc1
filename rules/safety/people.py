"""The people who may sign in."""

from typing import Literal

from pydantic import Field

from rules.core.record import Part, Record
from rules.core.text import Text

StaffRole = Literal["manager", "clerk", "tech"]
STAFF_ROLES: dict[StaffRole, str] = {"manager": "Manager", "clerk": "Clerk", "tech": "Field tech"}


class StaffMember(Record):
    table = "people"
    usual_part = Part.SETTINGS

    name: Text = Field(min_length=1)
    role: StaffRole
    active: bool = True
    password: str = ""  # both are scrypt hashes
    recovery: str = ""
