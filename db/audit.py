"""What an auditor asks of the books, with who did it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from sqlite3 import Row
from typing import Generic

from db.rows import Cell, R, from_cents, from_stored, to_json
from db.store import Store
from rules.applications.records import IssuedQuote
from rules.core.text import number_order
from rules.money.corrections import BookCorrection
from rules.money.drawer import Release, Void
from rules.money.entries import Entry, EntryFlag, EntryKind, Receipt
from rules.money.sales import Sale

_HELD = "refundable AND kind NOT IN ('charge', 'reversal')"


@dataclass(frozen=True)
class Logged(Generic[R]):
    """A record, with the action that made it."""

    record: R
    stamp: int
    action: int
    action_name: str
    person: str


@dataclass(frozen=True)
class HeldMovement:
    """One day's movements of one kind, on one account's held money. What left is negative."""

    item: str
    kind: EntryKind
    to_water_bill: bool
    amount: Decimal


@dataclass(frozen=True)
class UnpaidAccount:
    number: str
    name: str
    status: str
    fees: list[str]
    last_charged: date | None
    amount: Decimal


def _logged(store: Store, kind: type[R], where: str, *values: Cell) -> list[Logged[R]]:
    rows = store.run(
        "SELECT r.*, c.action AS by_action, a.name AS by_name, a.person AS by_person"
        f" FROM (SELECT * FROM {kind.table} WHERE {where}) r"
        " CROSS JOIN changes c ON c.stamp = r.made CROSS JOIN actions a ON a.stamp = c.action"
        " ORDER BY r.made",
        values,
    )
    return [
        Logged(from_stored(kind, r), r["made"], r["by_action"], r["by_name"], r["by_person"])
        for r in rows
    ]


def _between(
    store: Store, kind: type[R], day: str, first: date, last: date, also: str = "1"
) -> list[Logged[R]]:
    where = f"{day} BETWEEN ? AND ? AND {also}"
    return _logged(store, kind, where, first.isoformat(), last.isoformat())


def receipts(store: Store, first: date, last: date) -> list[Logged[Receipt]]:
    return _between(store, Receipt, "coalesce(posted_on, received_on)", first, last)


def sales(store: Store, first: date, last: date) -> list[Logged[Sale]]:
    return _between(store, Sale, "posted_on", first, last)


def voids(store: Store, first: date, last: date) -> list[Logged[Void]]:
    """Those made in the period, and those that changed its books."""
    where = "posted_on BETWEEN ?1 AND ?2 OR voided_on BETWEEN ?1 AND ?2"
    return _logged(store, Void, where, first.isoformat(), last.isoformat())


def corrections(store: Store, first: date, last: date) -> list[Logged[BookCorrection]]:
    return _between(store, BookCorrection, "made_on", first, last)


def money_out(store: Store, first: date, last: date) -> list[Logged[Entry]]:
    """Payments taken back, and refunds."""
    return _between(store, Entry, "posted_on", first, last, "kind IN ('unpaid', 'refund')")


def reversals(store: Store, first: date, last: date) -> list[Logged[Entry]]:
    """Those of a quote are left out."""
    also = "kind = 'reversal' AND quote_id IS NULL"
    return _between(store, Entry, "posted_on", first, last, also)


def counter_charges_with_reasons(store: Store, first: date, last: date) -> list[Logged[Entry]]:
    also = "kind = 'charge' AND quote_id IS NULL AND reason != ''"
    return _between(store, Entry, "posted_on", first, last, also)


def releases(store: Store) -> list[Logged[Release]]:
    return _logged(store, Release, "1")


def changed_quotes(store: Store) -> list[Logged[IssuedQuote]]:
    """Every quote on which someone asked for a fee to be waived or changed."""
    return _logged(store, IssuedQuote, "json_array_length(request, '$.changes') > 0")


def accounts_charged(store: Store, quote_ids: Iterable[str]) -> dict[str, str]:
    """The account that each quote was charged to, if any."""
    rows = store.run(
        "SELECT quote_id, min(account_id) FROM entries"
        " WHERE quote_id IN (SELECT value FROM json_each(?)) GROUP BY 1",
        [to_json(list(quote_ids))],
    )
    return {row[0]: row[1] for row in rows}


def held_movements(store: Store, first: date, last: date) -> list[HeldMovement]:
    """Money with no date is held on every day, so it never moves."""
    rows = store.run(
        "SELECT item, kind, coalesce(refund_method, '') = 'water-bill', -sum(amount) FROM entries"
        f" WHERE {_HELD} AND working != ? AND posted_on BETWEEN ? AND ?"
        " GROUP BY 1, 2, 3, account_id, posted_on",
        [EntryFlag.DATE_NOT_KNOWN, first.isoformat(), last.isoformat()],
    )
    return [HeldMovement(row[0], row[1], bool(row[2]), from_cents(row[3])) for row in rows]


def held_totals(
    store: Store, day: date, *, at_its_start: bool
) -> list[tuple[str, Decimal, Decimal]]:
    """Each fee, what accounts hold of it, and what others were paid beyond what they held."""
    rows = store.run(
        f"""
        SELECT item, sum(max(net, 0)), sum(max(-net, 0)) FROM (
            SELECT item, -sum(amount) AS net FROM entries
            WHERE {_HELD} AND (working = ? OR posted_on {"<" if at_its_start else "<="} ?)
            GROUP BY account_id, item
        ) GROUP BY item
        """,
        [EntryFlag.DATE_NOT_KNOWN, day.isoformat()],
    )
    return [(row[0], from_cents(row[1]), from_cents(row[2])) for row in rows]


def unpaid_on(store: Store, day: date) -> list[UnpaidAccount]:
    """The accounts that owed anything at the end of that day.

    Money brought forward is taken back under its first date, and its charge on the day that this
    is done. Until that day both count as standing, since the charge was never owed.
    """
    rows = store.run(
        """
        WITH fees AS (
            SELECT account_id, label, sum(amount) AS due, min(made) AS made,
                max(iif(kind = 'charge', posted_on, NULL)) AS charged_on
            FROM entries e WHERE posted_on <= ?1 AND NOT (kind = 'brought-forward' AND EXISTS (
                SELECT 1 FROM entries later CROSS JOIN changes c ON c.stamp = later.made
                WHERE later.account_id = e.account_id AND later.item = e.item
                AND later.posted_on > ?1 AND later.kind IN ('charge', 'reversal')
                AND c.action = (SELECT action FROM changes WHERE stamp = e.made)
            ))
            GROUP BY account_id, item, label HAVING sum(amount) != 0
        )
        SELECT a.id, a.number, c.name, label, due, charged_on, iif(EXISTS (
            SELECT 1 FROM applications WHERE account_id = a.id AND coalesce(decided_on > ?1, 1)
        ), 'applied', a.status) AS status FROM fees
        CROSS JOIN accounts a ON a.id = fees.account_id JOIN customers c ON c.id = a.customer_id
        ORDER BY fees.made
        """,
        [day.isoformat()],
    )
    by_account: dict[str, list[Row]] = {}
    for row in rows:
        by_account.setdefault(row["id"], []).append(row)
    owing = [_unpaid(own) for own in by_account.values() if sum(row["due"] for row in own) > 0]
    return sorted(owing, key=lambda each: number_order(each.number))


def _unpaid(fees: list[Row]) -> UnpaidAccount:
    due = [row for row in fees if row["due"] > 0]
    charged = max((row["charged_on"] for row in due if row["charged_on"]), default=None)
    return UnpaidAccount(
        fees[0]["number"],
        fees[0]["name"],
        fees[0]["status"],
        [row["label"] for row in due],
        date.fromisoformat(charged) if charged else None,
        from_cents(sum(row["due"] for row in fees)),
    )
