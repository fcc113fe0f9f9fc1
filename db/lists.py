"""Pages of records for the window's lists, newest first."""

from datetime import date

from db.store import Store
from rules.records.applications import Application, IssuedQuote
from rules.records.field import Assembly, WorkOrder

_WAITING = (
    "id IN (SELECT id FROM applications WHERE status = 'open' UNION"
    " SELECT p.id FROM accounts a JOIN applications p ON p.account_id = a.id"
    " WHERE a.status IN ('temporary', 'awaiting-inspection'))"
)


def applications_page(store: Store, waiting: bool, offset: int, limit: int) -> list[Application]:
    order = "applied_on DESC, rowid DESC LIMIT ? OFFSET ?"
    return store.select(Application, _WAITING if waiting else "", limit, offset, order=order)


def caller_quotes_page(store: Store, offset: int, limit: int) -> list[IssuedQuote]:
    """A quote with no address was given to a caller."""
    order = "issued_on DESC, rowid DESC LIMIT ? OFFSET ?"
    return store.select(IssuedQuote, "address = ''", limit, offset, order=order)


def areas_in_use(store: Store) -> list[str]:
    rows = store.run(
        "SELECT DISTINCT area FROM locations l WHERE area != ''"
        " AND EXISTS (SELECT 1 FROM accounts WHERE location_id = l.id AND status != 'closed')"
    )
    return [row[0] for row in rows]


def work_orders_page(
    store: Store, is_open: bool, worker_id: str | None, offset: int, limit: int
) -> list[WorkOrder]:
    """Open ones by due date, or the rest with the latest first."""
    where = "status = 'open'" if is_open else "status != 'open'"
    order = "due_on IS NULL, due_on, rowid" if is_open else "done_on DESC, rowid DESC"
    where += " AND (? IS NULL OR worker_id = ? OR worker_id IS NULL)"
    values = (worker_id, worker_id, limit, offset)
    return store.select(WorkOrder, where, *values, order=f"{order} LIMIT ? OFFSET ?")


def assemblies_page(store: Store, due_by: date | None, offset: int, limit: int) -> list[Assembly]:
    day = due_by.isoformat() if due_by else None
    where = "removed_on IS NULL AND (? IS NULL OR next_test_on <= ?)"
    order = "next_test_on IS NULL, next_test_on, rowid LIMIT ? OFFSET ?"
    return store.select(Assembly, where, day, day, limit, offset, order=order)
