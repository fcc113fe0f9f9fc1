"""Reports for any period. Each is one or more sheets."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db import lists, money
from office.core.open_office import Office
from office.money.settings import fee_names
from rules.core.dates import long_date, months_after
from rules.core.money import ZERO, total
from rules.money.drawer import Void
from rules.reports.sheets import BoardPage, Sheet, Value
from rules.tariff.fees import BUY_IN, DEPOSIT, MEMBERSHIP

_CHART_MONTHS = 12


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
    rows: list[tuple[Value, ...]] = [
        (
            names[item],
            *(own.get(kind, ZERO) for kind in ("payment", "unpaid", "moved", "refund")),
            total(own.values()),
        )
        for item, own in sorted(by_fee.items(), key=lambda pair: names[pair[0]])
    ]
    headings = ("Fee", "Received", "Voided or returned", "Moved", "Refunded", "Net")
    return _with_totals(
        "Receipts by fee",
        str(period),
        headings,
        rows,
        "Moved is money paid on one fee and later put to another.",
    )


def receipt_register(office: Office, period: Period) -> Sheet:
    rows: list[tuple[Value, ...]] = []
    taken_back: dict[str, list[Void]] = {}
    for void in office.store.find(Void):
        taken_back.setdefault(void.receipt_id, []).append(void)
    for receipt in money.receipts_between(office.store, period.first, period.last):
        voids = taken_back.get(receipt.id, ())
        note = "; ".join(
            f"{'Void' if v.returned_tender is None else 'Returned'}: {v.reason}" for v in voids
        )
        rows.append(
            (receipt.number, receipt.day, receipt.payer, receipt.paid_by, receipt.amount, note)
        )
    return _with_totals(
        "Every receipt", str(period), ("Receipt", "Day", "From", "Paid by", "Amount", "Note"), rows
    )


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
    figures: list[tuple[str, Value]] = [
        ("New connections", len(money.new_taps(store, period.first, period.last))),
        ("Customers in service", len(lists.members_on(store, period.last))),
        ("Collected, net", total(net for own in by_fee.values() for net in own.values())),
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
