"""What every record has."""

from typing import ClassVar
from uuid import uuid4

from pydantic import Field

from rules.model import Frozen


def new_id() -> str:
    return str(uuid4())


class Record(Frozen):
    table: ClassVar[str]

    id: str = Field(default_factory=new_id)
