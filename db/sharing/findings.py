"""What merging left for a person to look at."""

from dataclasses import dataclass

from db.store import Store


@dataclass(frozen=True)
class Clash:
    what: str
    detail: str


def clashes(store: Store) -> list[Clash]:
    return [Clash(*row) for row in store.run("SELECT what, detail FROM clashes WHERE NOT seen")]


def mark_seen(store: Store, detail: str) -> None:
    store.run("UPDATE clashes SET seen = 1 WHERE detail = ?", [detail])


def accounts_to_check(store: Store) -> list[str]:
    return [row[0] for row in store.run("SELECT account_id FROM accounts_to_check")]


def is_to_check(store: Store, account_id: str) -> bool:
    return bool(store.run("SELECT 1 FROM accounts_to_check WHERE account_id = ?", [account_id]))


def mark_checked(store: Store, account_id: str) -> None:
    store.run("DELETE FROM accounts_to_check WHERE account_id = ?", [account_id])


def posting_actions(store: Store, account_id: str) -> dict[str, int]:
    """The action that posted each of the account's entries."""
    sql = "SELECT id, action FROM entries JOIN changes ON stamp = made WHERE account_id = ?"
    return {row[0]: row[1] for row in store.run(sql, [account_id])}


def certified_but_waiting(store: Store) -> list[str]:
    """The locations of accounts that still await an inspection, where a certificate is on file."""
    rows = store.run(
        "SELECT location_id FROM accounts a WHERE status IN ('temporary', 'awaiting-inspection')"
        " AND EXISTS (SELECT 1 FROM certificates WHERE location_id = a.location_id)"
    )
    return [row[0] for row in rows]
