"""The schema, as named steps that only go forward. A released step is never edited."""

import re

from sqlite_utils import Database, Migrations

from db import first_schema, second_schema
from db.format import APPLICATION_ID

migrations = Migrations("tapbook")


def _run(db: Database, script: str) -> None:
    # executescript() would commit the migration's transaction.
    for statement in filter(str.strip, script.split(";")):
        db.execute(" ".join(statement.split()))


def _refuse(db: Database, verb: str, tables: list[str]) -> None:
    for table in tables:
        db.execute(
            f"CREATE TRIGGER {table}_no_{verb} BEFORE {verb.upper()} ON {table} "
            f"BEGIN SELECT RAISE(ABORT, '{table} are permanent'); END"
        )


def _refuse_all_but(db: Database, table: str, correctable: tuple[str, ...]) -> None:
    columns = ("rowid", *db[table].columns_dict)
    fixed = ", ".join(name for name in columns if name not in correctable)
    db.execute(f"DROP TRIGGER IF EXISTS {table}_no_update")
    db.execute(
        f"CREATE TRIGGER {table}_no_update BEFORE UPDATE OF {fixed} ON {table} "
        f"BEGIN SELECT RAISE(ABORT, '{table} are permanent'); END"
    )


def _with_stamps(script: str) -> str:
    """A record's rowid is the stamp of the change that made it, so all stations sort alike."""
    keyed = script.replace(
        "id TEXT PRIMARY KEY", "made INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE"
    )
    return re.sub(r"REFERENCES (?!files)(\w+)", r"REFERENCES \1 (id)", keyed)


@migrations()
def first_format(db: Database) -> None:
    records = _with_stamps(
        first_schema.RECORD_TABLES + first_schema.BOOK_TABLES + first_schema.FIELD_TABLES
    )
    _run(
        db,
        first_schema.LOCAL_TABLES
        + first_schema.LOG_TABLES
        + records
        + first_schema.SEARCH_TABLES
        + first_schema.SUM_TABLES,
    )
    for trigger in (first_schema.SUM_TRIGGER, first_schema.CLOSE_TRIGGER):
        db.execute(" ".join(trigger.split()))
    posted = ["actions", "changes", "files", "quotes", "receipts", "entries", "adjustments"]
    posted += ["reports", "certificates", "voids", "day_closes", "releases"]
    _refuse(db, "update", posted)
    _refuse(
        db, "delete", [*posted, "customers", "locations", "accounts", "applications", "documents"]
    )
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute("PRAGMA user_version = 1")


@migrations()
def second_format(db: Database) -> None:
    for table, columns in second_schema.ADDED_COLUMNS.items():
        for name, column in columns.items():
            default = "" if column.before is None else f" DEFAULT {db.quote(str(column.before))}"
            db.execute(f"ALTER TABLE {table} ADD COLUMN {name} {column.sql}{default}")
    _run(db, _with_stamps(second_schema.RECORD_TABLES) + second_schema.LOCAL_TABLES)
    _refuse(db, "delete", second_schema.NEVER_DELETED)
    _refuse(db, "update", ["accesses"])
    for table, correctable in second_schema.CORRECTABLE.items():
        _refuse_all_but(db, table, correctable)
    for trigger in second_schema.SUM_TRIGGERS:
        db.execute(" ".join(trigger.split()))
    db.execute("PRAGMA user_version = 2")
