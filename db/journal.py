"""The money of a period, sorted by how the bank sees it."""

from datetime import date
from decimal import Decimal

from db.rows import from_cents
from db.store import Store
from rules.money.entries import Entry
from rules.money.sales import Sale

_IN_THE_PERIOD = "posted_on BETWEEN ?1 AND ?2"
_OVER_THE_COUNTER = "kind IN ('payment', 'unpaid') AND refund_method IS NULL AND drawer != ''"


def counter_sums(store: Store, first: date, last: date) -> list[tuple[date, str, Decimal]]:
    """What each fee gained each day from the drawers' receipts and voids, and from other fees."""
    rows = store.run(
        "SELECT posted_on, item, sum(amount) FROM ("
        f" SELECT posted_on, item, -amount AS amount FROM entries WHERE {_IN_THE_PERIOD}"
        f" AND (kind = 'moved' OR ({_OVER_THE_COUNTER}))"
        f" UNION ALL SELECT posted_on, item, amount FROM sales WHERE {_IN_THE_PERIOD}"
        " AND returned_tender IS NULL AND drawer != '') GROUP BY 1, 2",
        [first.isoformat(), last.isoformat()],
    )
    return [(date.fromisoformat(day), item, from_cents(cents)) for day, item, cents in rows]


def entries_apart(store: Store, first: date, last: date) -> list[Entry]:
    """Refunds, returned checks, and payments that went through no drawer."""
    where = f"kind IN ('payment', 'unpaid', 'refund') AND NOT ({_OVER_THE_COUNTER})"
    return store.select(Entry, f"{_IN_THE_PERIOD} AND {where}", first.isoformat(), last.isoformat())


def sales_apart(store: Store, first: date, last: date) -> list[Sale]:
    where = f"{_IN_THE_PERIOD} AND (returned_tender IS NOT NULL OR drawer = '')"
    return store.select(Sale, where, first.isoformat(), last.isoformat())


def drawer_days_paid_electronically(
    store: Store, first: date, last: date
) -> list[tuple[str, date]]:
    """Each drawer and day that took or voided a card or a bank transfer."""
    electronic = (
        """drawer != '' AND (tenders LIKE '%"card"%' OR tenders LIKE '%"bank-transfer"%')"""
    )
    rows = store.run(
        "SELECT drawer, coalesce(posted_on, received_on) FROM receipts"
        f" WHERE coalesce(posted_on, received_on) BETWEEN ?1 AND ?2 AND {electronic}"
        f" UNION SELECT drawer, posted_on FROM sales WHERE {_IN_THE_PERIOD} AND {electronic}"
        f" UNION SELECT drawer, posted_on FROM voids WHERE {_IN_THE_PERIOD} AND drawer != ''",
        [first.isoformat(), last.isoformat()],
    )
    return [(drawer, date.fromisoformat(day)) for drawer, day in rows]
