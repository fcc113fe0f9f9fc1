"""What a packet's body holds: gzipped lines of JSON, each an action, a change or a stored file."""

import base64
import gzip
import io
import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from pydantic import BaseModel

from db import log
from db.log import Action, Change
from db.rows import to_json
from db.store import Store
from rules.catalog import RECORD_TYPES
from rules.core.marks import Mark, fields_marked, model_within
from rules.core.record import Part

_ENOUGH = 16_000_000  # bytes, after which the next transaction starts another packet
_LONGEST_LINE = 200_000_000
_ROWS_AT_ONCE = 5_000
_ACTION_LINE = ("stamp", "station", "person", "at", "name", "follows", "count", "last")


@dataclass(frozen=True)
class Contents:
    after: set[int]
    through: set[int]
    data: bytes


def packed(store: Store, actions: log.Follows, parts: Collection[Part]) -> Iterator[Contents]:
    """In as many pieces as it takes. A transaction is never split."""
    latest = log.in_parts(log.heads(store.connection), parts)
    reached = latest.union(*actions.values()) - actions.keys()
    transactions = [list(own) for _, own in groupby(sorted(actions), log.transaction_of)][::-1]
    while transactions:
        after, buffer = set(reached), io.BytesIO()
        with gzip.GzipFile(fileobj=buffer, mode="wb", compresslevel=3, mtime=0) as file:
            while transactions and buffer.tell() < _ENOUGH:
                for stamp in transactions.pop():
                    file.writelines(_lines(store, log.action(store.connection, stamp)))
                    reached = reached.difference(actions[stamp]) | {stamp}
        yield Contents(after, reached, buffer.getvalue())


def _lines(store: Store, action: Action) -> Iterator[bytes]:
    yield to_json(["action", *(getattr(action, name) for name in _ACTION_LINE)]).encode() + b"\n"
    done, files = action.stamp - 1, set[str]()
    while rows := store.run(
        "SELECT stamp, record_table, record_id, based_on, fields FROM changes"
        " WHERE stamp > ? AND stamp <= ? AND action = ? ORDER BY stamp LIMIT ?",
        [done, action.last, action.stamp, _ROWS_AT_ONCE],
    ):
        yield "".join(
            f'["change",{stamp},"{table}",{to_json(record_id)},{based_on},{fields}]\n'
            for stamp, table, record_id, based_on, fields in rows
        ).encode()
        for row in rows:
            if _has_files(kind := RECORD_TYPES[row["record_table"]]):
                files.update(_files_in(kind, json.loads(row["fields"])))
        done = rows[-1]["stamp"]
    for name in sorted(files):
        yield b'["file","' + base64.b64encode(store.file(name)) + b'"]\n'


@cache
def _has_files(model: type[BaseModel]) -> bool:
    within = filter(None, map(model_within, model.model_fields.values()))
    return bool(fields_marked(model, Mark.STORED_FILE)) or any(map(_has_files, within))


def _files_in(model: type[BaseModel], values: dict[str, Any]) -> Iterator[str]:
    for name, value in values.items():
        if value and name in fields_marked(model, Mark.STORED_FILE):
            yield value
        elif value and (inner := model_within(model.model_fields[name])) and _has_files(inner):
            nested = json.loads(value) if isinstance(value, str) else value
            for each in nested if isinstance(nested, list) else [nested]:
                yield from _files_in(inner, each)


def unpacked(data: bytes) -> Iterator[Action | Change | bytes]:
    """A change belongs to the action before it."""
    action = 0
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        while line := file.readline(_LONGEST_LINE):
            match json.loads(line):
                case [
                    "change",
                    int(stamp),
                    str(table),
                    str(record_id),
                    list(based_on),
                    dict(fields),
                ]:
                    yield Change(stamp, action, table, record_id, based_on, fields)
                case ["action", int(action), *rest]:
                    values: list[Any] = [action, *rest]
                    yield Action(**dict(zip(_ACTION_LINE, values, strict=True)))
                case ["file", str(text)]:
                    yield base64.b64decode(text, validate=True)
                case _:
                    raise ValueError("Not a line of a packet")


def whole_part(store: Store, part: Part) -> list[Contents]:
    return list(packed(store, log.beyond(store.connection, (), [part]), [part]))
