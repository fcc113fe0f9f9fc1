"""Copying the records file while it is in use, and proving the copy sound."""

import os
import sqlite3
from contextlib import closing
from itertools import count
from pathlib import Path

from db.connection import Connection
from db.failures import DAMAGED, LOCKED, plain_failures
from rules.core.errors import DamagedRecords, StorageError

_PAGES_A_STEP, _TRIES_IN_STEPS = 8_000, 5


def verified_copy(connection: Connection, path: Path) -> None:
    """The copy gets its name only once it is whole and sound."""
    unfinished = path.with_name(f"{path.name}.partial")
    with plain_failures():
        unfinished.unlink(missing_ok=True)
        unfinished.touch(mode=0o600)
        try:
            if not _copied_soundly(connection, unfinished):
                if connection.run("PRAGMA integrity_check(1)")[0][0] != "ok":
                    raise DamagedRecords(DAMAGED)
                raise StorageError(
                    f"The copy in {path.parent} came out damaged. Try another drive."
                )
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)


def _copied_soundly(connection: Connection, path: Path) -> bool:
    # Checking reads all over the copy. One on a stick is not mapped: pulling that would crash.
    same_disk = path.stat().st_dev == connection.path.stat().st_dev
    reading = f"mmap_size = {2**31}" if same_disk else "cache_size = -256000"
    try:
        with plain_failures(), closing(sqlite3.connect(path)) as copy:
            # It is flushed below, once the records are no longer locked.
            for pragma in (reading, "synchronous = OFF", "journal_mode = OFF"):
                copy.execute(f"PRAGMA {pragma}")
            _copy_in_steps(connection.sqlite, copy)
            with path.open("r+b") as file:
                os.fsync(file.fileno())
            return copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    except DamagedRecords:
        return False


class _Restarted(Exception):
    pass


def _copy_in_steps(source: sqlite3.Connection, target: sqlite3.Connection) -> None:
    """A payment can be saved between two steps. That starts the copy again, so in the end it
    goes in one."""
    steps = count()

    def watch(status: int, _remaining: int, total: int) -> None:
        _give_up_if_locked(status)
        if next(steps) > _TRIES_IN_STEPS * (total // _PAGES_A_STEP + 1):
            raise _Restarted

    try:
        source.backup(target, pages=_PAGES_A_STEP, progress=watch)
    except _Restarted:
        copy_over(source, target)


def _give_up_if_locked(status: int, *_: int) -> None:
    """Left to itself, the backup API would wait on a lock for ever."""
    if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        raise StorageError(LOCKED)


def copy_over(source: sqlite3.Connection, target: sqlite3.Connection) -> None:
    """In one transaction."""
    source.backup(target, progress=_give_up_if_locked)
