"""Reports for any period. Each is one or more sheets."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db import lists, money
from office.core.open_office import Office
from office.money.settings import fee_names
from office.reports import register
from rules.core.dates import long_date, months_after
from rules.core.money import ZERO, total
from rules.money.sales import OTHER_SALE, SALE_NAMES, WATER_BILL
from rules.reports.sheets import BoardPage, Sheet, Value
from rules.tariff.fees import BUY_IN, DEPOSIT, MEMBERSHIP

_CHART_MONTHS = 12
_SALE_ROWS = SALE_NAMES | {WATER_BILL: "Water bill payments (not fee income)"}


@dataclass(frozen=True)
class Period:
    first: date
    last: date

    def __str__(self) -> str:
        return f"{long_date(self.first)} to {long_date(self.last)}"

    @property
    def end(self) -> str:
        return f"On {long_date(self.last)}"


def _with_totals(
    title: str,
    period: str,
    headings: tuple[str, ...],
    rows: list[tuple[Value, ...]],
    note: str = "",
) -> Sheet:
    sums: list[Value] = ["Total"]
    for column in range(1, len(headings)):
        amounts = [value for row in rows if isinstance(value := row[column], Decimal)]
        sums.append(total(amounts) if amounts else None)
    return Sheet(title, period, headings, rows, tuple(sums) if rows else (), note)


def receipts_by_fee(office: Office, period: Period) -> Sheet:
    by_fee, names = money.money_by_fee(office.store, period.first, period.last), fee_names(office)
    sold = money.sales_by_item(office.store, period.first, period.last)
    named = sorted(((names[item], own) for item, own in by_fee.items()), key=lambda pair: pair[0])
    named += [(_SALE_ROWS[item], sold[item]) for item in (OTHER_SALE, WATER_BILL) if item in sold]
    rows: list[tuple[Value, ...]] = [
        (
            name,
            *(own.get(kind, ZERO) for kind in ("payment", "unpaid", "moved", "refund")),
            total(own.values()),
        )
        for name, own in named
    ]
    headings = ("Fee", "Received", "Voided or returned", "Moved", "Refunded", "Net")
    return _with_totals(
        "Receipts by fee",
        str(period),
        headings,
        rows,
        "Moved is money paid on one fee and later put to another.",
    )


def receipt_register(office: Office, period: Period, *, net: bool = False) -> Sheet:
    """Its total is Received in Receipts by fee. With `net`, it is that report's Net.

    Each void, returned check and refund is then a line too, on its own day in the books.
    """
    lines = [*register.money_in(office, period.first, period.last)]
    if net:
        lines += register.money_out(office, period.first, period.last)
    rows: list[tuple[Value, ...]] = [
        (line.number, line.day, line.who, line.paid_by, line.amount, line.note, line.cashier)
        for line in sorted(lines, key=lambda line: (line.day, line.stamp))
    ]
    headings = ("Receipt", "Day", "From", "Paid by", "Amount", "Note", "Cashier")
    note = "A void, a returned check or a refund is taken off on its own day in the books."
    return _with_totals("Every receipt", str(period), headings, rows, note if net else "")


def money_held(office: Office, period: Period) -> Sheet:
    rows: list[tuple[Value, ...]] = [
        (
            held.number,
            held.name,
            held.street,
            held.since,
            *(
                held.amount if is_it else None
                for is_it in (held.item != MEMBERSHIP, held.item == MEMBERSHIP)
            ),
        )
        for held in money.held_on(office.store, period.last)
    ]
    headings = ("Account", "Customer", "Address", "Since", "Deposit", "Membership")
    return _with_totals(
        "Deposits and memberships held", period.end, headings, rows, "Interest is not included."
    )


def buy_in_collected(office: Office, period: Period) -> Sheet:
    rows: list[tuple[Value, ...]] = [
        *money.money_on_fee(office.store, BUY_IN, period.first, period.last)
    ]
    return _with_totals(
        "Equity buy-in collected",
        str(period),
        ("Day", "Account", "Customer", "Note", "Amount"),
        rows,
    )


def members(office: Office, period: Period) -> Sheet:
    rows: list[tuple[Value, ...]] = [
        (member.name, member.mailing, member.accounts, 1)
        for member in lists.members_on(office.store, period.last)
    ]
    note = "A member has one vote, however many memberships they hold."
    totals = ("Total", None, None, len(rows)) if rows else ()
    return Sheet(
        "Members",
        period.end,
        ("Member", "Mailing address", "Accounts", "Votes"),
        rows,
        totals,
        note,
    )


def board_page(office: Office, period: Period) -> BoardPage:
    store, receipts = office.store, receipts_by_fee(office, period)
    months = [months_after(period.last.replace(day=1), n) for n in range(1 - _CHART_MONTHS, 1)]
    taps = Counter(day.replace(day=1) for day in money.new_taps(store, months[0], period.last))
    held = money.held_on(store, period.last)
    by_fee = money.money_by_fee(store, period.first, period.last)
    by_fee |= money.sales_by_item(store, period.first, period.last)
    water_bills = by_fee.pop(WATER_BILL, {})
    figures: list[tuple[str, Value]] = [
        ("New connections", len(money.new_taps(store, period.first, period.last))),
        ("Customers in service", len(lists.members_on(store, period.last))),
        (
            "Collected, net, without water bills" if water_bills else "Collected, net",
            total(net for own in by_fee.values() for net in own.values()),
        ),
        ("Equity buy-in collected", total(by_fee.get(BUY_IN, {}).values())),
        ("Memberships held", total(each.amount for each in held if each.item == MEMBERSHIP)),
        ("Deposits held", total(each.amount for each in held if each.item == DEPOSIT)),
    ]
    return BoardPage(
        str(period), tuple(figures), tuple((month, taps[month]) for month in months), receipts
    )


def board_sheets(office: Office, period: Period) -> list[Sheet]:
    page = board_page(office, period)
    months: list[tuple[Value, ...]] = [
        (f"{month:%Y-%m}", count) for month, count in page.connections
    ]
    return [
        Sheet("For the board", page.period, ("Figure", "Value"), list(page.figures)),
        Sheet("New connections by month", period.end, ("Month", "Connections"), months),
        page.receipts,
    ]
