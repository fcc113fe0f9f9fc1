"""Every account with its customer, location and meter, for trading lists with other systems."""

import sqlite3
from collections.abc import Iterator
from datetime import UTC, date, datetime, time

from db.rows import R, from_row
from db.store import Store
from rules.core.text import number_order
from rules.customers.records import Account, Customer, Location

_CHANGED = """
    WITH changed AS (
        SELECT record_id FROM actions a JOIN changes c ON c.stamp BETWEEN a.stamp AND a.last
        WHERE c.action = a.stamp AND a.at >= ?
    )
    SELECT id FROM accounts WHERE id IN changed OR customer_id IN changed OR location_id IN changed
        OR id IN (SELECT account_id FROM roles WHERE id IN changed OR customer_id IN changed)
        OR location_id IN (SELECT location_id FROM meters WHERE id IN changed)
        OR id IN (SELECT account_id FROM entries WHERE id IN changed
            AND refundable AND kind NOT IN ('charge', 'reversal'))
"""


def account_rows(store: Store) -> Iterator[tuple[Customer, Location, Account, str]]:
    """By account number. The last part is the number of the meter now set there, if any."""
    customers, locations = _by_id(store, Customer), _by_id(store, Location)
    in_place = "SELECT location_id, serial FROM meters WHERE removed_on IS NULL ORDER BY rowid"
    meters = {row[0]: row[1] for row in store.run(in_place)}
    accounts = store.run("SELECT * FROM accounts ORDER BY rowid")
    for row in sorted(accounts, key=lambda row: number_order(row["number"])):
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
