"""Reading the change log back."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from db import log
from db.conflicts import ancestry, replay
from db.rows import Cell
from db.store import Store
from rules.catalog import RECORD_TYPES
from rules.customers.records import Account, Customer


@dataclass(frozen=True)
class Edit:
    action: log.Action
    table: str
    old: dict[str, Cell]  # empty where the record was made
    new: dict[str, Cell]


def edits_to(store: Store, record_id: str) -> Iterator[Edit]:
    """`old` is the value as the station that made the change knew it."""
    history = log.changes_to(store.connection, record_id)
    knew = ancestry(history)
    for change in history:
        old = {k: v for k, v in replay(history, knew[change.stamp]).items() if k in change.fields}
        yield Edit(log.action(store.connection, change.action), change.table, old, change.fields)


def edits_in(store: Store, action: log.Action) -> Iterator[tuple[str, Edit]]:
    """Each with its record's id."""
    rows = store.run(
        "SELECT * FROM changes WHERE stamp BETWEEN ? AND ? AND action = ?",
        [action.stamp, action.last, action.stamp],
    )
    edited = dict.fromkeys(row["record_id"] for row in rows if json.loads(row["based_on"]))
    for row in rows:
        if row["record_id"] not in edited:
            yield row["record_id"], Edit(action, row["record_table"], {}, json.loads(row["fields"]))
    for record_id in edited:
        yield from ((record_id, e) for e in edits_to(store, record_id) if e.action == action)


def latest_actions(
    store: Store, person: str, name: str, since: str | None, until: str | None, limit: int
) -> list[log.Action]:
    """What is blank narrows nothing. Work under a date that has not come is listed last."""
    rows = store.run(
        "SELECT stamp FROM actions WHERE ?1 IN ('', person) AND ?2 IN ('', name)"
        " AND at BETWEEN coalesce(?3, at) AND coalesce(?4, at)"
        " ORDER BY substr(at, 1, 10) > date('now', '+1 day'), at DESC, stamp DESC LIMIT ?5",
        [person, name, since, until, limit],
    )
    return [log.action(store.connection, row[0]) for row in rows]


def people_and_actions(store: Store) -> tuple[list[str], list[str]]:
    """Everyone in the log, and the name of every kind of action there."""
    pairs = store.run("SELECT DISTINCT person, name FROM actions")
    return sorted({row[0] for row in pairs}), sorted({row[1] for row in pairs})


def without_accesses(store: Store, actions: set[int]) -> set[int]:
    """Less the sign-ins and exports, which are no work that could be lost."""
    rows = store.run(
        "SELECT value FROM json_each(?) CROSS JOIN actions a ON a.stamp = value"
        " CROSS JOIN changes c ON c.stamp = a.last WHERE a.count = 1 AND record_table = 'accesses'",
        [json.dumps(list(actions))],
    )
    return actions - {row[0] for row in rows}


def log_state(store: Store) -> str:
    """Differs whenever the records do."""
    return " ".join(map(str, sorted(log.heads(store.connection))))


def customer_named_in(store: Store, action: log.Action) -> str:
    """The first customer whose records it changed, if any."""
    for table, record_id in store.run(
        "SELECT record_table, record_id FROM changes WHERE stamp BETWEEN ? AND ? AND action = ?"
        " LIMIT 20",
        [action.stamp, action.last, action.stamp],
    ):
        if name := customer_of(store, table, record_id):
            return name
    return ""


def customer_of(store: Store, table: str, record_id: str) -> str:
    """The name of the customer whose record it is, if any."""
    record = store.get(RECORD_TYPES[table], record_id)
    if account_id := getattr(record, "account_id", None):
        record = store.get(Account, account_id)
    customer = store.latest(Customer, id=getattr(record, "customer_id", record.id))
    return customer.name if customer else ""
