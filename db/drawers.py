"""Questions about one counter's drawer, and the days that are closed."""

import json
import sqlite3
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from db.rows import from_cents, from_row, to_json
from db.store import Store
from rules.money.drawer import DayClose
from rules.money.entries import Entry, Tender

# A returned check or a refund by check is the bank's affair, and not the drawer's.
IN_THE_DRAWER = (
    "kind IN ('payment', 'unpaid', 'refund')"
    " AND coalesce(refund_method, 'cash') IN ('cash', 'card')"
)


def last_close(store: Store, drawer: str) -> DayClose | None:
    return next(iter(store.select(DayClose, "drawer = ?", drawer, order="day DESC LIMIT 1")), None)


def last_closed_day(store: Store, drawer: str) -> date | None:
    [(day,)] = store.run("SELECT max(day) FROM day_closes WHERE drawer = ?", [drawer])
    return date.fromisoformat(day) if day else None


def closes_page(store: Store, offset: int, limit: int) -> list[DayClose]:
    """For a list. Each has one taking for all its cash, one for all the rest, and one check."""
    rows = store.run(
        "SELECT id, number, day, drawer, counted, change_fund, opening, note, taken, cash, paper"
        " FROM day_closes CROSS JOIN close_sums ON close_id = id"
        " ORDER BY day DESC, drawer LIMIT ? OFFSET ?",
        [limit, offset],
    )
    return list(map(_summed, rows))


def _summed(row: sqlite3.Row) -> DayClose:
    def takings(**cents: int) -> str:
        blank = {"receipt": "", "who": ""}
        return to_json(
            [blank | {"method": m, "amount": str(from_cents(n))} for m, n in cents.items()]
        )

    lists = {
        "takings": takings(cash=row["cash"], check=row["taken"] - row["cash"]),
        "checks": takings(check=row["paper"]),
    }
    return from_row(DayClose, dict(row) | lists | {"counts": "[]", "entry_ids": "[]"})


def closes_between(store: Store, first: date, last: date) -> list[DayClose]:
    return store.select(DayClose, "day BETWEEN ? AND ?", first.isoformat(), last.isoformat())


def open_days(store: Store, drawer: str) -> list[date]:
    """The days after the drawer's last close on which money came in or went out."""
    sql = (
        "SELECT posted_on FROM entries WHERE kind IN ('payment', 'unpaid', 'refund')"
        " AND drawer = ? AND posted_on > ? ORDER BY 1 LIMIT 1"
    )
    days = [str(last_closed_day(store, drawer) or "")]
    while following := store.run(sql, [drawer, days[-1]]):  # a day may have thousands of entries
        days.append(following[0][0])
    return list(map(date.fromisoformat, days[1:]))


def entry_ids(store: Store, drawer: str, day: date) -> tuple[str, ...]:
    sql = f"SELECT id FROM entries WHERE {IN_THE_DRAWER} AND drawer = ? AND posted_on = ?"
    return tuple(row[0] for row in store.run(sql, [drawer, day.isoformat()]))


def refunds_and_undoings(store: Store, drawer: str, day: date) -> list[Entry]:
    """The day's money that is on no receipt and no void."""
    where = f"{IN_THE_DRAWER} AND (kind = 'refund' OR reverses_id IS NOT NULL)"
    return store.select(Entry, f"{where} AND drawer = ? AND posted_on = ?", drawer, day.isoformat())


def tenders_on(
    store: Store, drawer: str, day: date
) -> Iterator[tuple[str, str, list[Tender], Decimal]]:
    """Each receipt's number, payer, tenders and change."""
    for number, payer, tenders, change in store.run(
        "SELECT number, payer, tenders, change FROM receipts"
        " WHERE coalesce(posted_on, received_on) = ? AND drawer = ? ORDER BY rowid",
        [day.isoformat(), drawer],
    ):
        yield number, payer, [Tender(**each) for each in json.loads(tenders)], from_cents(change)
