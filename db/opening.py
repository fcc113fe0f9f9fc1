"""Making the records file, and opening it safely."""

import hashlib
import sqlite3
from collections.abc import Callable
from contextlib import closing
from datetime import datetime
from functools import cache
from pathlib import Path

from db.connection import Connection
from db.copying import verified_copy
from db.failures import DAMAGED, plain_failures
from db.format import APPLICATION_ID, FORMAT, SCHEMA_DIGEST
from db.indexing import rebuild_index
from db.local import OwnStation, make_home, set_own_station
from db.placement import require_own_disk
from db.store import Store
from rules.core.errors import BadInput, DamagedRecords, StorageError
from rules.core.record import new_id
from rules.released_names import keep_released_names

keep_released_names(__name__)

FILE_NAME = "tapbook.sqlite"
FIRST_STATION = "A"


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
            _upgrade(connection, found)
        else:
            _require_our_schema(connection)


def _upgrade(connection: Connection, found: int) -> None:
    """Every step, the search index and the check of the result are one transaction."""
    copy = connection.path.with_name(f"format-{found}-{datetime.now():%Y%m%d-%H%M%S}.sqlite")
    try:
        verified_copy(connection, copy)
        with plain_failures(), connection.transaction():
            _migrate(connection.sqlite)
            _require_our_schema(connection)
            rebuild_index(connection)
    except DamagedRecords:
        raise
    except Exception as error:  # whatever it was, the office needs to know that nothing is lost
        if isinstance(error, StorageError):
            cause = str(error)
        else:
            cause = f"For support, the cause was {type(error).__name__}."
        raise StorageError(
            f"The records could not be upgraded for this version of Tapbook. {cause} "
            "They are as they were, and the earlier version still opens them."
        ) from error


def _require_our_schema(connection: Connection) -> None:
    schema = schema_digest(connection.sqlite)
    if schema != SCHEMA_DIGEST and schema != _migrated_digest():
        raise DamagedRecords("The records file was altered by another program. Restore a backup.")


def require_sound(store: Store, *, wholly: bool) -> None:
    """Every page, or else the end of every table, where the latest writes went."""
    if wholly and store.run("PRAGMA quick_check(1)")[0][0] != "ok":
        raise DamagedRecords(DAMAGED)
    tables = (
        "SELECT name FROM pragma_table_list WHERE type = 'table' AND NOT wr AND schema = 'main'"
    )
    for (table,) in () if wholly else store.run(tables):
        store.run(f'SELECT rowid FROM "{table}" NOT INDEXED ORDER BY rowid DESC LIMIT 1')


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
