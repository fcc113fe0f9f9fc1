"""Reading the change log back."""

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
        record = store.get(RECORD_TYPES[table], record_id)
        if account_id := getattr(record, "account_id", None):
            record = store.get(Account, account_id)
        if customer := store.latest(Customer, id=getattr(record, "customer_id", record.id)):
            return customer.name
    return ""
