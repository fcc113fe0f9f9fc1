"""Questions about people, their notes and what happened to their accounts, across the office."""

from collections.abc import Iterable
from datetime import date

from db import log
from db.rows import to_json
from db.store import Store
from rules.customers.events import AccountEvent
from rules.customers.notes import DatedNote
from rules.customers.records import Account, Customer

_SERVING = "status NOT IN ('applied', 'closed')"


def notes_to_follow_up(store: Store, by: date, limit: int) -> list[DatedNote]:
    where = "followed_up_on IS NULL AND struck_because = '' AND follow_up_on <= ?"
    return store.select(DatedNote, where, by.isoformat(), limit, order="follow_up_on LIMIT ?")


def accounts_of_the_dead(store: Store, limit: int) -> list[Account]:
    where = f"{_SERVING} AND customer_id IN (SELECT id FROM customers WHERE died_on IS NOT NULL)"
    return store.select(Account, where, limit, order="+rowid LIMIT ?")


def suspended_accounts(store: Store, back_by: date, limit: int) -> list[Account]:
    where = f"suspended_on IS NOT NULL AND back_on <= ? AND {_SERVING}"
    return store.select(Account, where, back_by.isoformat(), limit, order="back_on LIMIT ?")


def accounts_paying_by_agreement(store: Store) -> list[str]:
    """The ids of those that have had an agreement, and owe something."""
    rows = store.run(
        "SELECT DISTINCT account_id FROM payment_agreements CROSS JOIN account_sums"
        " USING (account_id) WHERE canceled_on IS NULL AND due > 0"
    )
    return [row[0] for row in rows]


def accounts_with_roles(store: Store) -> set[str]:
    return {row[0] for row in store.run("SELECT account_id FROM roles WHERE NOT is_undone")}


def events_of(store: Store, account_id: str) -> list[AccountEvent]:
    return store.select(AccountEvent, "account_id = ?1 OR earlier_account_id = ?1", account_id)


def count_of_events(store: Store, topic: str) -> int:
    """How many different keys begin with the topic."""
    sql = "SELECT count(DISTINCT key) FROM events WHERE key > ? AND key < ?"
    return int(store.run(sql, [f"{topic} ", f"{topic}!"])[0][0])


def events_that_made(store: Store, stamps: Iterable[int]) -> list[AccountEvent]:
    where = (
        "EXISTS (SELECT 1 FROM json_each(changes) WHERE value IN (SELECT value FROM json_each(?)))"
    )
    return store.select(AccountEvent, where, to_json(list(stamps)))


def is_older(store: Store, one: Customer, other: Customer) -> bool:
    """The same answer on every computer."""
    return store.select(Customer, "id IN (?, ?)", one.id, other.id)[0].id == one.id


def events_in(store: Store, transaction: int) -> list[AccountEvent]:
    """Those that the transaction recorded."""
    action = log.action_of(transaction, AccountEvent.usual_part)
    where = (
        "made IN (SELECT c.stamp FROM actions a JOIN changes c"
        " ON c.stamp BETWEEN a.stamp AND a.last WHERE a.stamp = ? AND c.action = a.stamp)"
    )
    return store.select(AccountEvent, where, action)
