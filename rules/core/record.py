"""What every record has."""

import time
from enum import IntEnum
from typing import ClassVar
from uuid import NAMESPACE_OID, UUID, uuid4, uuid5

from pydantic import Field

from rules.core.model import Frozen


class Part(IntEnum):
    """Which stations hold a record. A record refers only to its own part and to earlier ones."""

    SETTINGS = 0  # all hold them, and only the office changes them
    WORK = 1  # all hold and change it
    BOOKS = 2  # the office's alone, with the identity details


def new_id() -> str:
    """A version 7 UUID. Its start is the time only so that an index grows at its end."""
    digits = f"{time.time_ns() // 1_000_000 % 2**48:012x}7{uuid4().hex[13:]}"
    return str(UUID(digits))


def id_for(*words: str) -> str:
    """For a record of which there is only one, whichever station makes it."""
    return str(uuid5(NAMESPACE_OID, " ".join(words)))


class Record(Frozen):
    table: ClassVar[str]
    usual_part: ClassVar[Part] = Part.BOOKS
    noun: ClassVar[str] = ""  # what History calls one, if not by its table's name
    known_by: ClassVar[tuple[str, ...]] = ()  # the fields that History shows of a new one
    is_derived: ClassVar[bool] = False  # it follows another record, so it is never in conflict
    # Two stations may each store it as it was derived. That is no edit by the later of them.
    starts_derived: ClassVar[bool] = False

    id: str = Field(default_factory=new_id)

    @property
    def part(self) -> Part:
        return self.usual_part
