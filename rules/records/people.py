"""The people who may sign in."""

from typing import Literal

from pydantic import Field

from rules.records.base import Part, Record
from rules.text import Text

Role = Literal["manager", "clerk", "tech"]
ROLES: dict[Role, str] = {"manager": "Manager", "clerk": "Clerk", "tech": "Field tech"}


class Person(Record):
    table = "people"
    usual_part = Part.SETTINGS

    name: Text = Field(min_length=1)
    role: Role
    active: bool = True
    password: str = ""  # both are scrypt hashes
    recovery: str = ""
