"""A connection to the file, with the settings that keep a commit safe from a power cut."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from db.failures import plain_failures
from db.rows import Cell

_WAIT_FOR_LOCK_SECONDS = 2.0
_CELL_TYPES = (str, int, bytes, type(None))


class Connection:
    def __init__(self, path: Path) -> None:
        self.path = path
        with plain_failures():
            self.sqlite = sqlite3.connect(
                f"{path.resolve().as_uri()}?mode=rw",
                uri=True,
                timeout=_WAIT_FOR_LOCK_SECONDS,
                isolation_level=None,
            )
        self.sqlite.row_factory = sqlite3.Row
        try:
            for pragma in (
                "foreign_keys = ON",
                "recursive_triggers = ON",
                "journal_mode = DELETE",
                "synchronous = EXTRA",
                "fullfsync = ON",
                "cache_size = -64000",  # in KB, and taken only as it is needed
            ):
                self.run(f"PRAGMA {pragma}")
        except BaseException:
            self.close()
            raise

    def run(self, sql: str, values: Sequence[Cell] = ()) -> list[sqlite3.Row]:
        if not all(isinstance(value, _CELL_TYPES) for value in values):
            raise TypeError(
                "Only text, whole numbers and bytes are stored. Convert money to cents."
            )
        try:
            return self.sqlite.execute(sql, values).fetchall()
        except sqlite3.DatabaseError:
            with plain_failures():  # entered only now, since this runs for every query
                raise

    def each(self, sql: str) -> Iterator[sqlite3.Row]:
        """For more rows than should be in memory at once."""
        with plain_failures():
            yield from self.sqlite.execute(sql)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All of it is saved or none."""
        self.run("BEGIN IMMEDIATE")
        try:
            yield
            self.run("COMMIT")
        except BaseException:
            self.sqlite.rollback()
            raise

    def close(self) -> None:
        self.sqlite.close()
