"""Pages of records for the window's lists, newest first."""

from db.store import Store
from rules.records.applications import Application, IssuedQuote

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
