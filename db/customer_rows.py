"""Every account with its customer, location and meter, for trading lists with other systems."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time

from db.rows import R, from_row
from db.store import Store
from rules.records.customers import Account, Customer, Location

_STEPS_BETWEEN_CHECKS = 10_000
_CHANGED = """
    WITH changed AS (SELECT record_id FROM changes WHERE at >= ?)
    SELECT id FROM accounts WHERE id IN changed OR customer_id IN changed OR location_id IN changed
        OR location_id IN (SELECT location_id FROM meters WHERE id IN changed)
        OR id IN (SELECT account_id FROM entries WHERE id IN changed
            AND refundable AND kind NOT IN ('charge', 'reversal'))
"""


def account_rows(store: Store) -> Iterator[tuple[Customer, Location, Account, str]]:
    """By account number. The last part is the number of the meter now set there, if any."""
    customers, locations = _by_id(store, Customer), _by_id(store, Location)
    in_place = "SELECT location_id, serial FROM meters WHERE removed_on IS NULL ORDER BY rowid"
    meters = {row[0]: row[1] for row in store.run(in_place)}
    for row in store.run("SELECT * FROM accounts ORDER BY number, rowid"):
        yield (
            from_row(Customer, customers[row["customer_id"]]),
            from_row(Location, locations[row["location_id"]]),
            from_row(Account, row),
            meters.get(row["location_id"], ""),
        )


def _by_id(store: Store, kind: type[R]) -> dict[str, sqlite3.Row]:
    return {row["id"]: row for row in store.run(f"SELECT * FROM {kind.table}")}


def accounts_changed_since(store: Store, day: date) -> set[str]:
    """From the start of that day on this computer's clock. The log is kept in UTC."""
    local = datetime.combine(max(day, date(1971, 1, 1)), time())  # Windows has no earlier clock.
    start = local.astimezone(UTC).isoformat(timespec="seconds")
    return {row[0] for row in store.run(_CHANGED, [start])}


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


@contextmanager
def stoppable(store: Store, check: Callable[[], None]) -> Iterator[None]:
    """Lets `check` raise during the indexing that ends a transaction, but never once committed."""
    sqlite = store.connection.sqlite
    raised: list[BaseException] = []

    def should_stop() -> bool:
        try:
            if sqlite.in_transaction and not raised:
                check()
        except BaseException as error:  # SQLite would swallow it.
            raised.append(error)
            return True
        return False

    sqlite.set_progress_handler(should_stop, _STEPS_BETWEEN_CHECKS)
    try:
        yield
    except sqlite3.DatabaseError:
        if raised:
            raise raised[0] from None
        raise
    finally:
        sqlite.set_progress_handler(None, 0)
