"""Reading and writing records. Every write is logged in the transaction that makes it."""

import hashlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from db import conflicts, indexing, log, numbers
from db.connection import Connection
from db.rows import Cell, R, from_stored, to_row
from rules.core.record import Record
from rules.stations.records import CHANGES, StationKind


class Store:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.run = connection.run
        own = self.run("SELECT id, letter, kind FROM station")[0]
        self.station_id: str = own["id"]
        self.station: str = own["letter"]
        self.station_kind: StationKind = own["kind"]
        self._log: log.Writer | None = None
        self._writing = False
        self._unindexed: list[Record] = []
        self._upcoming: dict[str, int] = {}
        self._stamps: list[int] = []  # of the changes in this transaction

    @contextmanager
    def writing(self) -> Iterator[None]:
        """All of it is saved or none."""
        if self._writing:
            yield
            return
        self._writing = True
        try:
            with self.connection.transaction():
                yield
            if self._upcoming:
                numbers.note(self.connection, self.station_id, self._upcoming)
        finally:
            self._writing, self._unindexed, self._upcoming = False, [], {}

    @contextmanager
    def transaction(self, name: str, person: str) -> Iterator[None]:
        """A logged action. One inside another is part of the outer one."""
        if self._log:
            yield
            self._reindex()  # so that the next inner action finds what this one wrote
            return
        with self.writing():
            self._log = log.Writer(self.connection, self.station, name, person)
            try:
                yield
                self._reindex()
                self._log.finish()
            finally:
                self._log, self._stamps = None, []

    @contextmanager
    def noting_changes(self) -> Iterator[list[int]]:
        """Inside an action. Afterwards the list holds the stamp of each change made meanwhile."""
        noted: list[int] = []
        start = len(self._stamps)
        yield noted
        noted += self._stamps[start:]

    @property
    def in_action(self) -> bool:
        return self._log is not None

    def _reindex(self) -> None:
        indexing.reindex(self.connection, self._unindexed)
        self._unindexed = []

    def get(self, kind: type[R], record_id: str) -> R:
        return self.find(kind, id=record_id)[0]

    def find(self, kind: type[R], /, **equal: Cell) -> list[R]:
        """The records whose columns have these values, oldest first."""
        return self.select(kind, " AND ".join(f"{name} = ?" for name in equal), *equal.values())

    def latest(self, kind: type[R], /, **equal: Cell) -> R | None:
        where = " AND ".join(f"{name} = ?" for name in equal)
        return next(
            iter(self.select(kind, where, *equal.values(), order="rowid DESC LIMIT 1")), None
        )

    def select(self, kind: type[R], where: str, *values: Cell, order: str = "rowid") -> list[R]:
        """For this package's own queries. `where` and `order` are never made of users' text."""
        sql = f"SELECT * FROM {kind.table} WHERE {where or 1} ORDER BY {order}"
        return [from_stored(kind, row) for row in self.run(sql, values)]

    def put(self, record: R, settling: Collection[str] = ()) -> R:
        """Add the record, or change those of its fields that differ.

        The fields in `settling` are logged even if they do not, which ends a conflict over them.
        """
        if self._log is None:
            raise RuntimeError("A record can only be written inside an action.")
        if record.part not in CHANGES[self.station_kind]:
            raise RuntimeError(f"A field station does not write {record.table}.")
        table, row = record.table, to_row(record)
        before = self.run(f"SELECT * FROM {table} WHERE id = ?", [record.id])
        fields = row
        if before:
            # As it reads now: an earlier format may have stored the same value in other words.
            was = to_row(from_stored(type(record), before[0]))
            fields = {
                name: cell for name, cell in row.items() if was[name] != cell or name in settling
            }
        if not fields:
            return record
        stamp = self._log.add(record.part, table, record.id, fields, new=not before)
        self._stamps.append(stamp)
        if before:
            self.update_row(table, record.id, fields)
            conflicts.note_after_edit(self.connection, record.id)
        else:
            self.insert_row(table, row | {"made": stamp})
        if indexing.is_indexed(record, fields):
            self._unindexed.append(record)
        return record

    def insert_row(self, table: str, row: dict[str, Cell]) -> None:
        marks = ", ".join("?" * len(row))
        self.run(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({marks})", [*row.values()])

    def update_row(self, table: str, record_id: str, cells: dict[str, Cell]) -> None:
        assignments = ", ".join(f"{name} = ?" for name in cells)
        self.run(f"UPDATE {table} SET {assignments} WHERE id = ?", [*cells.values(), record_id])

    def next_number(self, kind: type[Record]) -> str:
        """Take the next number. It is given back if the transaction fails, so none is skipped."""
        if not self._upcoming:
            numbers.skip_to(self.connection, numbers.noted(self.connection, self.station_id))
        [(upcoming,)] = self.run(
            "INSERT INTO counters VALUES (?, 1, 2) ON CONFLICT DO UPDATE SET next = next + 1"
            " RETURNING next",
            [kind.table],
        )
        self._upcoming[kind.table] = upcoming
        return f"{self.station}-{upcoming - 1:06}"

    def upcoming_number(self, kind: type[Record]) -> str:
        known = numbers.counters(self.connection), numbers.noted(self.connection, self.station_id)
        return f"{self.station}-{max(each.get(kind.table, 1) for each in known):06}"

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


@contextmanager
def one_view(store: Store) -> Iterator[None]:
    """Several queries that see the same records, whatever another program writes meanwhile."""
    if store.connection.sqlite.in_transaction:
        yield
        return
    store.run("BEGIN")
    try:
        yield
    finally:
        store.connection.sqlite.rollback()
