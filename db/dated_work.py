"""What one computer did, in the order that it did it, and the dates that it gave to that."""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby

from db import log
from db.rows import to_json
from db.store import Store
from rules.core.record import Part, Record

_FIRST_MONEY_AFTER = """
    SELECT posted_on FROM {table} WHERE posted_on > ?2 AND drawer = ?1 AND +made < ?3
    AND NOT EXISTS (SELECT 1 FROM day_closes WHERE drawer = ?1 AND day = date(posted_on, '-1 day'))
    ORDER BY posted_on LIMIT 1
"""
_FIRST_CLOSE_AFTER = "SELECT min(day) FROM day_closes WHERE drawer = ?1 AND day > ?2 AND +made < ?3"


@dataclass(frozen=True)
class LoggedWork:
    """One transaction."""

    name: str
    logged_on: date  # by the system's clock
    changes: list[log.Change]


def _local_day(at: str) -> date:
    moment = datetime.fromisoformat(at)
    try:
        return moment.astimezone().date()
    except (OSError, OverflowError):  # Windows has no local time before 1970
        return moment.date()


def last_logged_day(store: Store, apart_from: Collection[str]) -> date | None:
    """Of this computer's latest action, other than those so named."""
    rows = store.run(
        "SELECT at FROM actions WHERE station = ? AND name NOT IN (SELECT value FROM json_each(?))"
        " ORDER BY stamp DESC LIMIT 1",
        [store.station, to_json(sorted(apart_from))],
    )
    return _local_day(rows[0][0]) if rows else None


def made_at(store: Store, record: Record) -> int:
    """The stamp of the change that made it."""
    return int(store.run(f"SELECT made FROM {record.table} WHERE id = ?", [record.id])[0][0])


def first_mention(store: Store, letter: str, day: date) -> int | None:
    """The stamp at which the first of that computer's transactions to write the date begins."""
    rows = store.run(
        "SELECT action FROM changes c CROSS JOIN actions a ON a.stamp = c.action"
        " WHERE instr(fields, ?) AND station = ? ORDER BY c.stamp LIMIT 1",
        [f'"{day}"', letter],
    )
    return log.action_of(log.transaction_of(rows[0][0]), min(Part)) if rows else None


def work_since(store: Store, letter: str, stamp: int) -> Iterator[LoggedWork]:
    rows = store.run(
        "SELECT c.*, name, at FROM changes c CROSS JOIN actions a ON a.stamp = c.action"
        " WHERE c.stamp >= ? AND station = ? ORDER BY c.stamp",
        [stamp, letter],
    )
    for _, group in groupby(rows, lambda row: log.transaction_of(row["action"])):
        own = list(group)
        changes = [change for row in own for change in log.read_history([row])]
        yield LoggedWork(own[0]["name"], _local_day(own[0]["at"]), changes)


def changed_since(store: Store, change: log.Change, apart_from: str) -> set[str]:
    """The record's fields that were changed later, other than by actions of that name."""
    rows = store.run(
        "SELECT fields FROM changes c CROSS JOIN actions a ON a.stamp = c.action"
        " WHERE record_id = ? AND c.stamp > ? AND name != ?",
        [change.record_id, change.stamp, str(apart_from)],
    )
    return {name for (fields,) in rows for name in json.loads(fields)}


def first_day_after(
    store: Store, drawer: str, day: date, before: int = log.LAST_STAMP
) -> date | None:
    """With a close or money, made before that stamp. Money pushed past a close does not count."""
    queries = [_FIRST_MONEY_AFTER.format(table=table) for table in ("entries", "sales")]
    found = (
        row[0]
        for sql in (*queries, _FIRST_CLOSE_AFTER)
        for row in store.run(sql, [drawer, day.isoformat(), before])
    )
    return min(map(date.fromisoformat, filter(None, found)), default=None)


def closes_of(store: Store, drawer: str) -> dict[int, date]:
    """The day of each, by its stamp."""
    rows = store.run("SELECT made, day FROM day_closes WHERE drawer = ?", [drawer])
    return {made: date.fromisoformat(day) for made, day in rows}


def days_ever_closed(store: Store, drawer: str) -> dict[date, int]:
    """Each day that a close has had, with the first stamp at which one did."""
    rows = store.run(
        "SELECT json_extract(fields, '$.day') AS was, min(stamp) FROM day_closes d"
        " CROSS JOIN changes ON record_id = d.id WHERE drawer = ? AND was NOTNULL GROUP BY was",
        [drawer],
    )
    return {date.fromisoformat(day): stamp for day, stamp in rows}


def last_receipt_day(store: Store, drawer: str, before: int) -> date | None:
    sql = (
        "SELECT received_on FROM receipts WHERE made < ? AND drawer = ? ORDER BY made DESC LIMIT 1"
    )
    return next((date.fromisoformat(row[0]) for row in store.run(sql, [before, drawer])), None)
