"""Questions about one counter's drawer, and the days that are closed."""

import json
import sqlite3
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from db.rows import from_cents, from_row, to_json
from db.store import Store
from rules.money.drawer import DayClose, Void
from rules.money.entries import Entry, Tender
from rules.money.sales import Sale

# A returned check or a refund by check is the bank's affair, and not the drawer's.
IN_THE_DRAWER = (
    "kind IN ('payment', 'unpaid', 'refund')"
    " AND coalesce(refund_method, 'cash') IN ('cash', 'card')"
)


_IN_THE_RUN = "drawer = ? AND posted_on BETWEEN ? AND ?"


class DrawerRun(NamedTuple):
    """One drawer's days, from the first through the last."""

    drawer: str
    first: date
    last: date

    @property
    def cells(self) -> list[str]:
        return [self.drawer, self.first.isoformat(), self.last.isoformat()]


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
        "SELECT min(posted_on) FROM (SELECT * FROM ("
        " SELECT posted_on FROM entries WHERE kind IN ('payment', 'unpaid', 'refund')"
        " AND drawer = ?1 AND posted_on > ?2 ORDER BY 1 LIMIT 1"
        ") UNION ALL SELECT * FROM ("
        " SELECT posted_on FROM sales WHERE drawer = ?1 AND posted_on > ?2 ORDER BY 1 LIMIT 1))"
    )
    days = [str(last_closed_day(store, drawer) or "")]
    while following := store.run(sql, [drawer, days[-1]])[0][0]:  # a day may have thousands
        days.append(following)
    return list(map(date.fromisoformat, days[1:]))


def run_ending(store: Store, drawer: str, last: date) -> DrawerRun:
    """What a close on that day covers: every day since the close before it."""
    sql = "SELECT max(day) FROM day_closes WHERE drawer = ? AND day < ?"
    [(before,)] = store.run(sql, [drawer, last.isoformat()])
    return DrawerRun(
        drawer, date.fromisoformat(before) + timedelta(1) if before else date.min, last
    )


def first_day_counted(store: Store, close: DayClose) -> date:
    counted = "id IN (SELECT value FROM json_each(?1))"
    [(day,)] = store.run(
        f"SELECT min(posted_on) FROM (SELECT posted_on FROM entries WHERE {counted}"
        f" UNION SELECT posted_on FROM sales WHERE {counted})",
        [to_json(close.entry_ids)],
    )
    return date.fromisoformat(day) if day else close.day


def close_covering(store: Store, drawer: str, day: date) -> DayClose | None:
    found = store.select(
        DayClose,
        "drawer = ? AND day >= ?",
        drawer,
        day.isoformat(),
        order="day, number DESC LIMIT 1",
    )
    return next(iter(found), None)


def entry_ids(store: Store, drawer: str, day: date) -> tuple[str, ...]:
    return ids_in(store, DrawerRun(drawer, day, day))


def ids_in(store: Store, run: DrawerRun) -> tuple[str, ...]:
    """Of the entries and the sales that went through the drawer."""
    sql = (
        f"SELECT id FROM entries WHERE {IN_THE_DRAWER} AND {_IN_THE_RUN} UNION ALL"
        f" SELECT id FROM sales WHERE returned_tender IS NULL AND {_IN_THE_RUN}"
    )
    return tuple(row[0] for row in store.run(sql, run.cells * 2))


def voids_in(store: Store, run: DrawerRun) -> list[Void]:
    return store.select(Void, f"returned_tender IS NULL AND {_IN_THE_RUN}", *run.cells)


def sales_in(store: Store, run: DrawerRun) -> list[Sale]:
    return store.select(Sale, f"returned_tender IS NULL AND {_IN_THE_RUN}", *run.cells)


def refunds_and_undoings(store: Store, drawer: str, day: date) -> list[Entry]:
    return loose_money_in(store, DrawerRun(drawer, day, day))


def loose_money_in(store: Store, run: DrawerRun) -> list[Entry]:
    """The money that is on no receipt and no void."""
    where = f"{IN_THE_DRAWER} AND (kind = 'refund' OR reverses_id IS NOT NULL)"
    return store.select(Entry, f"{where} AND {_IN_THE_RUN}", *run.cells)


def tenders_on(
    store: Store, drawer: str, day: date
) -> Iterator[tuple[str, str, list[Tender], Decimal]]:
    return tenders_in(store, DrawerRun(drawer, day, day))


def tenders_in(store: Store, run: DrawerRun) -> Iterator[tuple[str, str, list[Tender], Decimal]]:
    """Each receipt's number, payer, tenders and change."""
    for number, payer, tenders, change in store.run(
        "SELECT number, payer, tenders, change FROM receipts"
        " WHERE drawer = ? AND coalesce(posted_on, received_on) BETWEEN ? AND ? ORDER BY rowid",
        run.cells,
    ):
        yield number, payer, [Tender(**each) for each in json.loads(tenders)], from_cents(change)
