"""Reading and writing records. Every write is logged in the transaction that makes it."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime

from db import search
from db.connection import Connection
from db.rows import Cell, R, from_row, to_json, to_row
from rules.records.base import Record


@dataclass
class _Action:
    name: str
    person: str
    at: str
    written: list[Record] = field(default_factory=list)


class Store:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.run = connection.run
        self.station: str = self.run("SELECT letter FROM station")[0][0]
        self._action: _Action | None = None

    @contextmanager
    def transaction(self, name: str, person: str) -> Iterator[None]:
        """All of it is saved or none. An action inside another is part of the outer one."""
        if self._action:
            yield
            self._reindex(self._action)  # so that the next inner action finds what this one wrote
            return
        self.run("BEGIN IMMEDIATE")
        self._action = _Action(name, person, datetime.now(UTC).isoformat(timespec="seconds"))
        try:
            yield
            self._reindex(self._action)
            self.run("COMMIT")
        except BaseException:
            self.connection.sqlite.rollback()
            raise
        finally:
            self._action = None

    @property
    def in_action(self) -> bool:
        return self._action is not None

    def _reindex(self, action: _Action) -> None:
        search.reindex(self.connection, action.written)
        action.written.clear()

    def get(self, kind: type[R], record_id: str) -> R:
        return self.find(kind, id=record_id)[0]

    def find(self, kind: type[R], /, **equal: Cell) -> list[R]:
        """The records whose columns have these values, oldest first."""
        return self.select(kind, " AND ".join(f"{name} = ?" for name in equal), *equal.values())

    def latest(self, kind: type[R], /, **equal: Cell) -> R | None:
        found = self.find(kind, **equal)
        return found[-1] if found else None

    def select(self, kind: type[R], where: str, *values: Cell, order: str = "rowid") -> list[R]:
        """For this package's own queries. `where` and `order` are never made of users' text."""
        sql = f"SELECT * FROM {kind.table} WHERE {where or 1} ORDER BY {order}"
        return [from_row(kind, row) for row in self.run(sql, values)]

    def put(self, record: R) -> R:
        """Add the record, or change those of its fields that differ."""
        if self._action is None:
            raise RuntimeError("A record can only be written inside an action.")
        table, row = record.table, to_row(record)
        before = self.run(f"SELECT * FROM {table} WHERE id = ?", [record.id])
        fields = {k: v for k, v in row.items() if not before or before[0][k] != v}
        if not fields:
            return record
        if before:
            assignments = ", ".join(f"{name} = ?" for name in fields)
            self.run(
                f"UPDATE {table} SET {assignments} WHERE id = ?", [*fields.values(), record.id]
            )
        else:
            marks = ", ".join("?" * len(row))
            self.run(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({marks})", [*row.values()])
        self._log(self._action, record, fields)
        return record

    def _log(self, action: _Action, record: Record, fields: dict[str, Cell]) -> None:
        based_on = self.run(
            "SELECT station, sequence FROM changes WHERE record_id = ? ORDER BY rowid DESC LIMIT 1",
            [record.id],
        )
        self.run(
            "INSERT INTO changes SELECT ?, coalesce(max(sequence), 0) + 1, ?, ?, ?, ?, ?, ?, ?"
            " FROM changes WHERE station = ?",
            [
                self.station,
                action.person,
                action.at,
                action.name,
                record.table,
                record.id,
                to_json([tuple(change) for change in based_on]),
                to_json(fields),
                self.station,
            ],
        )
        action.written.append(record)

    def next_number(self, kind: type[Record]) -> str:
        """Take the next number. It is given back if the transaction fails, so none is skipped."""
        self.run("INSERT OR IGNORE INTO counters VALUES (?, 1, 1)", [kind.table])
        number = self.upcoming_number(kind)
        self.run("UPDATE counters SET next = next + 1 WHERE name = ?", [kind.table])
        return number

    def upcoming_number(self, kind: type[Record]) -> str:
        counter = self.run("SELECT next FROM counters WHERE name = ?", [kind.table])
        return f"{self.station}-{counter[0][0] if counter else 1:06}"

    def start_numbers_at(self, kind: type[Record], first: int) -> None:
        self.run("INSERT OR REPLACE INTO counters VALUES (?, ?, ?)", [kind.table, first, first])

    def has_any(self, kind: type[Record]) -> bool:
        return bool(self.run(f"SELECT 1 FROM {kind.table} LIMIT 1"))

    def put_file(self, data: bytes) -> str:
        """Keep these bytes, and return the name that a record refers to them by."""
        name = file_name(data)
        self.run("INSERT OR IGNORE INTO files VALUES (?, ?)", [name, data])
        return name

    def file(self, name: str) -> bytes:
        return bytes(self.run("SELECT data FROM files WHERE hash = ?", [name])[0][0])

    def close(self) -> None:
        self.connection.close()


def file_name(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
