"""A connection to the file, with the settings that keep a commit safe from a power cut."""

import sqlite3
from collections.abc import Sequence
from pathlib import Path

from db.failures import plain_failures
from db.rows import Cell

_WAIT_FOR_LOCK_SECONDS = 2.0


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
            ):
                self.run(f"PRAGMA {pragma}")
        except BaseException:
            self.close()
            raise

    def run(self, sql: str, values: Sequence[Cell] = ()) -> list[sqlite3.Row]:
        if not all(isinstance(value, Cell) for value in values):
            raise TypeError(
                "Only text, whole numbers and bytes are stored. Convert money to cents."
            )
        with plain_failures():
            return self.sqlite.execute(sql, values).fetchall()

    def close(self) -> None:
        self.sqlite.close()
