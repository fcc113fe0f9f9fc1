"""Questions about the books, across all accounts."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db.rows import Cell, from_cents
from db.store import Store
from rules.records.books import DATE_NOT_KNOWN, Entry, Receipt
from rules.records.drawer import DayClose

_PAID = "kind NOT IN ('charge', 'reversal')"
_MONEY_MOVED = "kind NOT IN ('charge', 'reversal', 'brought-forward')"
# A returned check or a refund by check is the bank's affair, and not the drawer's.
IN_THE_DRAWER = (
    "kind IN ('payment', 'unpaid', 'refund')"
    " AND coalesce(refund_method, 'cash') IN ('cash', 'card')"
)
_DAY = "coalesce(posted_on, received_on)"


@dataclass(frozen=True)
class Held:
    account_id: str
    number: str
    name: str
    street: str
    closed: bool
    item: str
    since: date | None
    amount: Decimal


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def last_close(store: Store, drawer: str) -> DayClose | None:
    return next(iter(store.select(DayClose, "drawer = ?", drawer, order="day DESC LIMIT 1")), None)


def last_closed_day(store: Store, drawer: str) -> date | None:
    return _day(store.run("SELECT max(day) FROM day_closes WHERE drawer = ?", [drawer])[0][0])


def closes_page(store: Store, offset: int, limit: int) -> list[DayClose]:
    return store.select(DayClose, "", limit, offset, order="day DESC, drawer LIMIT ? OFFSET ?")


def closes_between(store: Store, first: date, last: date) -> list[DayClose]:
    return store.select(DayClose, "day BETWEEN ? AND ?", first.isoformat(), last.isoformat())


def open_days(store: Store, drawer: str) -> list[date]:
    """The days after the drawer's last close on which money came in or went out."""
    rows = store.run(
        "SELECT DISTINCT posted_on FROM entries WHERE kind IN ('payment', 'unpaid', 'refund')"
        " AND drawer = ? AND posted_on > ? ORDER BY 1",
        [drawer, str(last_closed_day(store, drawer) or "")],
    )
    return [date.fromisoformat(row[0]) for row in rows]


def drawer_entries(store: Store, drawer: str, day: date) -> list[Entry]:
    return store.select(
        Entry, f"{IN_THE_DRAWER} AND drawer = ? AND posted_on = ?", drawer, day.isoformat()
    )


def took_a_payment(store: Store) -> bool:
    return bool(
        store.run("SELECT 1 FROM receipts WHERE number GLOB ? LIMIT 1", [f"{store.station}-*"])
    )


def receipts_between(store: Store, first: date, last: date) -> list[Receipt]:
    return store.select(
        Receipt,
        f"{_DAY} BETWEEN ? AND ?",
        first.isoformat(),
        last.isoformat(),
        order=f"{_DAY}, rowid",
    )


def receipts_page(store: Store, offset: int, limit: int) -> list[Receipt]:
    return store.select(
        Receipt, "", limit, offset, order=f"{_DAY} DESC, rowid DESC LIMIT ? OFFSET ?"
    )


def money_entries(store: Store, first: date, last: date) -> list[Entry]:
    """Payments and all that later took them back, moved them or refunded them."""
    where = f"{_MONEY_MOVED} AND posted_on BETWEEN ? AND ?"
    return store.select(Entry, where, first.isoformat(), last.isoformat(), order="posted_on, rowid")


def held_on(store: Store, day: date) -> list[Held]:
    """Refundable money that was paid and not given back, by account and kind.

    Money that came in from other records with no date counts on every day.
    """
    return _held(store, "1", [day.isoformat(), -1])


def held_to_review(store: Store, today: date, paid_by: date | None, limit: int) -> list[Held]:
    """Money held for a closed account, and deposits paid by that day whose review is due."""
    where = (
        "CASE a.status WHEN 'closed' THEN coalesce(a.closed_on, '') <= ? WHEN 'applied' THEN 0"
        " ELSE e.item = 'deposit' AND coalesce(e.since, '') <= ?"
        " AND NOT EXISTS (SELECT 1 FROM deposit_reviews WHERE account_id = a.id AND review_on > ?)"
        " END"
    )
    now, cutoff = today.isoformat(), paid_by.isoformat() if paid_by else None
    return _held(store, where, [date.max.isoformat(), now, cutoff, now, limit])


def _held(store: Store, where: str, values: list[Cell]) -> list[Held]:
    """`values` are the day, then those of `where`, then the most rows."""
    rows = store.run(
        f"""
        WITH days AS (
            SELECT account_id, item, posted_on, -sum(amount) AS net, max(working = ?) AS undated
            FROM entries WHERE refundable AND {_PAID} AND (working = ? OR posted_on <= ?)
            GROUP BY 1, 2, 3
        ), running AS (
            SELECT *, sum(net) OVER (PARTITION BY account_id, item ORDER BY posted_on) AS held
            FROM days
        ), e AS (  -- held since the last day that it rose from nothing
            SELECT account_id, item, sum(net) AS amount,
                max(CASE WHEN held = net AND net > 0 AND NOT undated THEN posted_on END) AS since
            FROM running GROUP BY 1, 2 HAVING sum(net) > 0
        )
        SELECT a.id, a.number, c.name, json_extract(l.address, '$.street'), a.status = 'closed',
            e.item, e.since, e.amount
        FROM e JOIN accounts a ON a.id = e.account_id JOIN customers c ON c.id = a.customer_id
            JOIN locations l ON l.id = a.location_id
        WHERE {where} ORDER BY a.number, e.item LIMIT ?
        """,
        [DATE_NOT_KNOWN, DATE_NOT_KNOWN, *values],
    )
    return [
        Held(r[0], r[1], r[2], r[3], bool(r[4]), r[5], _day(r[6]), from_cents(r[7])) for r in rows
    ]


def accounts_in_credit(store: Store) -> list[tuple[str, Decimal]]:
    rows = store.run(
        "SELECT account_id, -sum(amount) FROM entries GROUP BY 1 HAVING sum(amount) < 0"
    )
    return [(account_id, from_cents(cents)) for account_id, cents in rows]


def fee_labels(store: Store) -> dict[str, str]:
    """Every fee that has ever been posted."""
    return {row[0]: row[1] for row in store.run("SELECT item, min(label) FROM entries GROUP BY 1")}


def new_taps(store: Store, first: date, last: date) -> list[date]:
    """The day on which each new tap was approved."""
    rows = store.run(
        "SELECT decided_on FROM applications WHERE status = 'approved'"
        " AND decided_on BETWEEN ? AND ? AND json_extract(request, '$.kind') = 'new-tap'",
        [first.isoformat(), last.isoformat()],
    )
    return [date.fromisoformat(row[0]) for row in rows]
