"""Records as rows: money in whole cents, dates in ISO form, anything nested as JSON."""

import json
import sqlite3
from decimal import Decimal
from functools import cache, lru_cache
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

from pydantic import BaseModel

from rules.core.contact import Address
from rules.core.record import Record

R = TypeVar("R", bound=Record)
Cell = str | int | bytes | None
_Stored = Literal["cents", "json", "plain"]
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False)
_RECORDS_KEPT = 1_000


def to_cents(amount: Decimal) -> int:
    cents = amount * 100
    if cents != int(cents):
        raise ValueError(f"{amount} is not a whole number of cents")
    return int(cents)


def from_cents(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def to_json(value: object) -> str:
    return _ENCODER.encode(value)


def _stored_as(annotation: Any) -> _Stored:
    origin = get_origin(annotation)
    if origin in (Union, UnionType, Annotated):
        return _stored_as(get_args(annotation)[0])
    if annotation is Decimal:
        return "cents"
    if origin in (tuple, dict) or (origin is None and issubclass(annotation, BaseModel)):
        return "json"
    return "plain"


@cache
def columns(kind: type[Record]) -> dict[str, _Stored]:
    return {name: _stored_as(field.annotation) for name, field in kind.model_fields.items()}


def to_row(record: Record) -> dict[str, Cell]:
    row: dict[str, Cell] = {}
    stored = columns(type(record))
    for name, value in record.model_dump(mode="json").items():
        if value is None or stored[name] == "plain":
            row[name] = int(value) if isinstance(value, bool) else value
        else:
            row[name] = to_cents(Decimal(value)) if stored[name] == "cents" else to_json(value)
    return row


def from_row(kind: type[R], row: sqlite3.Row | dict[str, Cell]) -> R:
    values = {}
    for name, stored in columns(kind).items():
        cell: Any = row[name]
        if cell is None or stored == "plain":
            values[name] = cell
        else:
            values[name] = from_cents(cell) if stored == "cents" else json.loads(cell)
    return kind.model_validate(values)


def from_stored(kind: type[R], row: sqlite3.Row) -> R:
    """Records are frozen, so a row that reads the same as before gives the same one."""
    return cast(R, _from_stored(kind, row))


_from_stored = lru_cache(_RECORDS_KEPT)(from_row)


def stored_address(cell: str | None) -> Address | None:
    """None for a cell that holds no address, such as mail that goes to the service address."""
    value = json.loads(cell) if cell else None
    return Address.model_validate(value) if isinstance(value, dict) else None
