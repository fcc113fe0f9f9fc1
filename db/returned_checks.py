"""The accounts on which a returned check may still need following."""

from db.store import Store

_RETURNED_ON = "SELECT account_id FROM voids WHERE returned_tender IS NOT NULL"


def accounts_owing_after_a_return(store: Store) -> list[str]:
    sql = f"SELECT account_id FROM account_sums WHERE account_id IN ({_RETURNED_ON}) AND due > 0"
    return [row[0] for row in store.run(sql)]


def accounts_with_a_return_and_no_deposit(store: Store) -> list[str]:
    rows = store.run(
        f"SELECT id FROM accounts a WHERE id IN ({_RETURNED_ON}) AND status != 'closed'"
        " AND NOT EXISTS"
        " (SELECT 1 FROM held_sums WHERE account_id = a.id AND item = 'deposit' AND held > 0)"
    )
    return [row[0] for row in rows]


def accounts_with_a_return_and_a_job(store: Store) -> list[str]:
    rows = store.run(
        f"SELECT DISTINCT account_id FROM work_orders WHERE account_id IN ({_RETURNED_ON})"
        " AND status = 'open'"
    )
    return [row[0] for row in rows]
