"""Making the records file, and opening it safely."""

import hashlib
import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from datetime import datetime
from functools import cache
from itertools import count
from pathlib import Path

from db.connection import Connection
from db.failures import DAMAGED, LOCKED, plain_failures
from db.format import APPLICATION_ID, FORMAT, SCHEMA_DIGEST
from db.local import OwnStation, make_home, set_own_station
from db.placement import require_own_disk
from db.store import Store
from rules.core.errors import BadInput, DamagedRecords, StorageError
from rules.core.record import new_id

FILE_NAME = "tapbook.sqlite"
FIRST_STATION = "A"
_PAGES_A_STEP, _TRIES_IN_STEPS = 8_000, 5


def holds_records(folder: Path) -> bool:
    return (folder / FILE_NAME).exists()


def create_store(
    folder: Path, fill: Callable[[Store], None], station: OwnStation | None = None
) -> None:
    """The file gets its name only once it is filled, so a failed set-up leaves nothing behind."""
    require_own_disk(folder / FILE_NAME)
    if holds_records(folder):
        raise BadInput(f"{folder} already holds Tapbook records.")
    unfinished = folder / f"{FILE_NAME}.new"
    with plain_failures():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for leftover in folder.glob(f"{unfinished.name}*"):
            leftover.unlink()
        unfinished.touch(mode=0o600)
        try:
            with closing(Connection(unfinished)) as connection:
                _migrate(connection.sqlite)
                set_own_station(
                    connection, station or OwnStation(new_id(), FIRST_STATION, "office")
                )
                store = Store(connection)
                fill(store)
                make_home(store)
            unfinished.rename(folder / FILE_NAME)
        finally:
            unfinished.unlink(missing_ok=True)


def open_store(folder: Path) -> Store:
    require_own_disk(folder / FILE_NAME)
    if not holds_records(folder):
        raise BadInput(f"There are no Tapbook records in {folder}.")
    connection = Connection(folder / FILE_NAME)
    try:
        _bring_up_to_date(connection)
        return Store(connection)
    except BaseException:
        connection.close()
        raise


def _bring_up_to_date(connection: Connection) -> None:
    if connection.run("PRAGMA application_id")[0][0] != APPLICATION_ID:
        raise DamagedRecords(DAMAGED)
    found = connection.run("PRAGMA user_version")[0][0]
    if found > FORMAT:
        raise StorageError("These records were saved by a newer Tapbook. Install it to open them.")
    with plain_failures():
        if found < FORMAT:
            stamp = f"{datetime.now():%Y%m%d-%H%M%S}"
            verified_copy(connection, connection.path.with_name(f"format-{found}-{stamp}.sqlite"))
            _migrate(connection.sqlite)
        schema = schema_digest(connection.sqlite)
        if schema != SCHEMA_DIGEST and schema != _migrated_digest():
            raise DamagedRecords(
                "The records file was altered by another program. Restore a backup."
            )


def require_sound(store: Store, *, wholly: bool) -> None:
    """Every page, or else the end of every table, where the latest writes went."""
    if wholly and store.run("PRAGMA quick_check(1)")[0][0] != "ok":
        raise DamagedRecords(DAMAGED)
    tables = (
        "SELECT name FROM pragma_table_list WHERE type = 'table' AND NOT wr AND schema = 'main'"
    )
    for (table,) in () if wholly else store.run(tables):
        store.run(f'SELECT rowid FROM "{table}" NOT INDEXED ORDER BY rowid DESC LIMIT 1')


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


def _migrate(sqlite: sqlite3.Connection) -> None:
    from sqlite_utils import Database

    from db.migrations import migrations

    migrations.apply(Database(sqlite, execute_plugins=False))


def schema_digest(sqlite: sqlite3.Connection) -> str:
    """Leaves out the tables that SQLite and sqlite-utils define, which vary with their versions."""
    rows = sqlite.execute(
        "SELECT name, sql FROM sqlite_master"
        " WHERE name NOT GLOB '*sqlite_*' AND name NOT GLOB 'customer_words_*' ORDER BY name"
    )
    return hashlib.sha256(repr([tuple(row) for row in rows]).encode()).hexdigest()


@cache
def _migrated_digest() -> str:
    with closing(sqlite3.connect(":memory:")) as sqlite:
        _migrate(sqlite)
        return schema_digest(sqlite)
