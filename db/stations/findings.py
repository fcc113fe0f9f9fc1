"""The accounts that a merge may have left wrong."""

from db.store import Store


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


def locations_to_review(store: Store) -> list[str]:
    """Where an account's status may not be what its inspections now allow."""
    rows = store.run(
        "SELECT location_id FROM accounts a WHERE status IN ('temporary', 'awaiting-inspection')"
        " AND EXISTS (SELECT 1 FROM certificates WHERE location_id = a.location_id)"
        " UNION SELECT a.location_id FROM clashes CROSS JOIN reports r ON r.id = record_id"
        " JOIN work_orders w ON w.id = r.order_id JOIN accounts a ON a.id = w.account_id"
    )
    return [row[0] for row in rows]
