"""Questions about the books, across all accounts."""

import sqlite3
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from db.rows import from_cents
from db.store import Store
from rules.core.text import number_order
from rules.money.entries import Entry, EntryFlag, Receipt

_PAID = "kind NOT IN ('charge', 'reversal')"
_MONEY_MOVED = "kind NOT IN ('charge', 'reversal', 'brought-forward')"
_WHOSE = (
    "a.id AS account_id, c.id AS customer_id, a.number, c.name, l.area,"
    " (SELECT label FROM location_index WHERE location_id = l.id) AS street,"
    " a.status = 'closed' AS closed,"
    " e.item, e.since, e.amount"
)
_JOINED = (
    "CROSS JOIN accounts a ON a.id = e.account_id JOIN customers c ON c.id = a.customer_id"
    " JOIN locations l ON l.id = a.location_id"
)
_DAY = "coalesce(posted_on, received_on)"


@dataclass(frozen=True)
class HeldMoney:
    account_id: str
    customer_id: str
    number: str
    name: str
    street: str
    closed: bool
    item: str
    since: date | None
    amount: Decimal
    area: str = ""


def _day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def took_a_payment(store: Store) -> bool:
    sql = "SELECT 1 FROM {} WHERE number GLOB ? LIMIT 1"
    return any(store.run(sql.format(t), [f"{store.station}-*"]) for t in ("receipts", "sales"))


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


def money_by_fee(store: Store, first: date, last: date) -> dict[str, dict[str, Decimal]]:
    """What came in on each fee, by kind of entry. What went out is negative."""
    found: dict[str, dict[str, Decimal]] = {}
    for item, kind, cents in store.run(
        f"SELECT item, kind, -sum(amount) FROM entries WHERE {_MONEY_MOVED}"
        " AND posted_on BETWEEN ? AND ? GROUP BY 1, 2",
        [first.isoformat(), last.isoformat()],
    ):
        found.setdefault(item, {})[kind] = from_cents(cents)
    return found


def sales_by_item(store: Store, first: date, last: date) -> dict[str, dict[str, Decimal]]:
    """As `money_by_fee`, for the money that is on no account."""
    found: dict[str, dict[str, Decimal]] = {}
    for item, kind, cents in store.run(
        "SELECT item, iif(reverses_id IS NULL, 'payment', 'unpaid'), sum(amount) FROM sales"
        " WHERE posted_on BETWEEN ? AND ? GROUP BY 1, 2",
        [first.isoformat(), last.isoformat()],
    ):
        found.setdefault(item, {})[kind] = from_cents(cents)
    return found


def money_on_fee(
    store: Store, item: str, first: date, last: date
) -> list[tuple[date, str, str, str, Decimal]]:
    """Each movement's day, account number, customer and reason, and what came in."""
    rows = store.run(
        "SELECT posted_on, a.number, c.name, reason, -amount FROM entries e"
        " CROSS JOIN accounts a ON a.id = e.account_id JOIN customers c ON c.id = a.customer_id"
        f" WHERE {_MONEY_MOVED} AND item = ? AND posted_on BETWEEN ? AND ?"
        " ORDER BY posted_on, e.rowid",
        [item, first.isoformat(), last.isoformat()],
    )
    return [(date.fromisoformat(r[0]), r[1], r[2], r[3], from_cents(r[4])) for r in rows]


def held_on(store: Store, day: date) -> list[HeldMoney]:
    """Refundable money that was paid and not given back, by account and kind.

    Money that came in from other records with no date counts on every day.
    """
    rows = store.run(
        f"""
        WITH days AS (
            SELECT account_id, item, posted_on, -sum(amount) AS net, max(working = ?1) AS undated
            FROM entries WHERE refundable AND {_PAID} AND (working = ?1 OR posted_on <= ?2)
            GROUP BY 1, 2, 3
        ), running AS (
            SELECT *, sum(net) OVER (PARTITION BY account_id, item ORDER BY posted_on) AS held
            FROM days
        ), e AS (  -- held since the last day that it rose from nothing
            SELECT account_id, item, sum(net) AS amount,
                max(CASE WHEN held = net AND net > 0 AND NOT undated THEN posted_on END) AS since
            FROM running GROUP BY 1, 2 HAVING sum(net) > 0
        )
        SELECT {_WHOSE} FROM e {_JOINED}
        """,
        [EntryFlag.DATE_NOT_KNOWN, day.isoformat()],
    )
    return _by_number(rows)


def held_to_review(
    store: Store, today: date, paid_by: date | None, limit: int, account_id: str | None = None
) -> list[HeldMoney]:
    """Money held for a closed account, and deposits first paid by that day whose review is due."""
    sums = "SELECT h.account_id, item, nullif(first_on, '') AS since, held AS amount"
    whose = "a.id = ?4" if account_id else "?4 IS NULL"
    rows = store.run(
        f"""
        WITH e AS (
            SELECT * FROM (
                {sums} FROM accounts a CROSS JOIN held_sums h ON h.account_id = a.id
                WHERE status = 'closed' AND coalesce(closed_on, '') <= ?1 AND held > 0
                AND {whose}
                ORDER BY closed_on DESC LIMIT ?3
            ) UNION ALL SELECT * FROM (
                {sums} FROM held_sums h CROSS JOIN accounts a ON h.account_id = a.id
                WHERE held > 0 AND item = 'deposit' AND first_on <= ?2 AND {whose}
                AND status NOT IN ('closed', 'applied') AND NOT EXISTS
                    (SELECT 1 FROM deposit_reviews WHERE account_id = a.id AND review_on > ?1)
                AND NOT EXISTS  -- what was given back and paid again is held only since then
                    (SELECT 1 FROM releases WHERE account_id = a.id AND released_on > ?2)
                AND 0 > (SELECT sum(amount) FROM entries WHERE account_id = a.id AND refundable
                    AND item = 'deposit' AND {_PAID} AND (posted_on <= ?2 OR first_on = ''))
                ORDER BY first_on LIMIT ?3
            )
        )
        SELECT {_WHOSE} FROM e {_JOINED}
        """,
        [today.isoformat(), paid_by.isoformat() if paid_by else None, limit, account_id],
    )
    return _by_number(rows)


def _by_number(rows: list[sqlite3.Row]) -> list[HeldMoney]:
    return sorted(map(_held, rows), key=lambda held: (number_order(held.number), held.item))


def _held(row: sqlite3.Row) -> HeldMoney:
    read: dict[str, Any] = {
        "closed": bool(row["closed"]),
        "since": _day(row["since"]),
        "amount": from_cents(row["amount"]),
    }
    return HeldMoney(**dict(row) | read)


def accounts_in_credit(store: Store, limit: int) -> list[tuple[str, Decimal]]:
    """The largest first."""
    sql = "SELECT account_id, -due FROM account_sums WHERE due < 0 ORDER BY due LIMIT ?"
    return [(account_id, from_cents(cents)) for account_id, cents in store.run(sql, [limit])]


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
