"""What general code needs to know of a field. It is said beside the field, in its annotation."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from typing import Annotated, Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo


class Mark(Enum):
    BY_OFFICE = auto()  # the application form does not ask for it, so saving one keeps it
    REFERENCE = auto()  # another record's id
    STORED_FILE = auto()  # a stored file's name. The file travels with the record
    SECRET = auto()  # History says only that it changed, and the full export leaves it out
    INTERNAL = auto()  # History says nothing of it
    NEVER_IN_CONFLICT = auto()  # the later of two values stands, and nobody is asked
    DECIDES_THE_REST = auto()  # in a conflict, what was changed with it is chosen with it


RecordId = Annotated[str, Mark.REFERENCE]
StoredFile = Annotated[str, Mark.STORED_FILE]


def annotations_of(field: FieldInfo) -> Iterator[Any]:
    """Every type and mark in its annotation, however deep in a union or a tuple."""
    waiting = [field.annotation, *field.metadata]
    while waiting:
        part = waiting.pop(0)
        yield part
        waiting += get_args(part)


def has_mark(field: FieldInfo, mark: Mark) -> bool:
    return any(part is mark for part in annotations_of(field))


@cache
def fields_marked(model: type[BaseModel], mark: Mark) -> frozenset[str]:
    return frozenset(name for name, field in model.model_fields.items() if has_mark(field, mark))


def model_within(field: FieldInfo) -> type[BaseModel] | None:
    """The model that the field holds one or several of, if any."""
    models = (p for p in annotations_of(field) if isinstance(p, type) and issubclass(p, BaseModel))
    return next(models, None)
