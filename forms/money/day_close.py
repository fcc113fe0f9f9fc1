"""The papers of a closed day: the cash report for the file, and the deposit slip for the bank."""

from collections.abc import Iterator, Sequence
from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import heading, paragraph
from rules.core.choices import METHODS
from rules.core.dates import long_date, span_of_days
from rules.core.money import ZERO, dollars, total
from rules.money.corrections import BookCorrection
from rules.money.drawer import DayClose, Taking

_AMOUNT = TableColumn("Amount", 2, right=True)
_TAKINGS = (TableColumn("Receipt", 2), TableColumn("Name", 4.5), TableColumn("Method", 4), _AMOUNT)
_COUNT = (TableColumn("Bill or coin", 8), TableColumn("How many", 2, right=True), _AMOUNT)
_CHECKS = (TableColumn("From", 5), TableColumn("Number", 2.5), TableColumn("Receipt", 2), _AMOUNT)
_TAKEN, _DEPOSIT = "Total for the day", "Total deposit"
_CASH = ("Cash counted", "Less the cash at opening", "Cash taken", "Cash by the books")


def cash_report_pdf(
    paper: Stationery,
    close: DayClose | None,
    corrections: Sequence[BookCorrection] = (),
    first: date | None = None,
) -> bytes:
    return build_pdf(
        paper,
        "Daily cash report",
        Numbered("Closing", close.number if close else ""),
        _report(close, corrections, _days(close, first)),
    )


def deposit_slip_pdf(paper: Stationery, close: DayClose | None, first: date | None = None) -> bytes:
    number = close.number if close else ""
    return build_pdf(
        paper,
        "Bank deposit slip",
        Numbered("Closing", number),
        _slip(paper, close, _days(close, first)),
    )


def _days(close: DayClose | None, first: date | None) -> str:
    """`first` is the earliest day whose money the close counted."""
    return span_of_days(first or close.day, close.day) if close else ""


def _report(
    close: DayClose | None, corrections: Sequence[BookCorrection], days: str
) -> Iterator[Flowables]:
    day = Box("Day", days)
    yield grid([[day, Box("To the bank", dollars(close.bank_deposit) if close else "")]])
    yield heading("Totals by method") + _by_method(close)
    yield heading("Money in and out")
    if close and not close.takings:
        yield paragraph("No money was taken or paid out.")
    else:
        rows = [_taking(taking) for taking in close.takings] if close else []
        yield table(_TAKINGS, rows, 0 if close else 6, 20)
    yield heading("The count") + _count(close)
    if close and close.note:
        yield paragraph(f"Note: {close.note}")
    for each in corrections:
        yield paragraph(
            f"Corrected on {long_date(each.made_on)}: {each.reason}. Before: {each.was}."
        )
    counted = f"{dollars(close.counted)} in cash" if close else "the cash shown above"
    yield signed(
        paragraph(f"The drawer was counted, and held {counted}."),
        SignatureLine("Counted by"),
        SignatureLine("Checked by"),
    )


def _by_method(close: DayClose | None) -> Flowables:
    sums = [
        Box(name, dollars(close.by_method(method)) if close else "")
        for method, name in METHODS.items()
    ]
    taken = dollars(total(taking.amount for taking in close.takings)) if close else ""
    return grid([sums[:3], sums[3:]]) + totals((_TAKEN, taken), strong=[_TAKEN])


def _taking(taking: Taking) -> list[TableCell]:
    who = f"{taking.note}: {taking.who}" if taking.note else taking.who
    method = f"{METHODS[taking.method]} {taking.reference}"
    return [taking.receipt, who, method, dollars(taking.amount)]


def _count(close: DayClose | None) -> Flowables:
    if close is None:
        return totals(*((label, "") for label in (*_CASH, "Over or short")))
    rows: list[list[TableCell]] = [
        [name, f"{count:,}" if count and name.startswith("$") else "", dollars(worth)]
        for name, count, worth in close.counts
        if count or worth
    ]
    amounts = (
        close.counted,
        close.began_with,
        close.counted - close.began_with,
        close.by_method("cash"),
    )
    result = "Over" if close.over > 0 else "Short" if close.over else "Neither over nor short"
    return (table(_COUNT, rows) if rows else []) + totals(
        *zip(_CASH, map(dollars, amounts), strict=True),
        (result, dollars(abs(close.over))),
        strong=[result],
    )


def _slip(paper: Stationery, close: DayClose | None, days: str) -> Iterator[Flowables]:
    day = Box("For the day of", days)
    yield grid(
        [
            [Box("Deposit to the account of", paper.profile.name, 2), day],
            [Box("Bank", share=2), Box("Bank account number")],
        ]
    )
    if close is None:
        yield heading("Checks and money orders") + table(_CHECKS, [], blank_rows=14)
        yield totals(("Checks", ""), ("Cash", ""), (_DEPOSIT, ""), strong=[_DEPOSIT])
    else:
        rows: list[list[TableCell]] = [
            [check.who, check.reference, check.receipt, dollars(check.amount)]
            for check in close.checks
        ]
        yield heading("Checks and money orders")
        yield table(_CHECKS, rows) if rows else paragraph("There are none in this deposit.")
        yield totals(
            (f"Checks ({len(rows):,})", dollars(total(check.amount for check in close.checks))),
            ("Cash", dollars(max(close.cash_to_bank, ZERO))),
            (_DEPOSIT, dollars(close.bank_deposit)),
            strong=[_DEPOSIT],
        )
    yield signed(
        paragraph("Attach the bank’s receipt to the office’s copy."),
        SignatureLine("Prepared by"),
        SignatureLine("Taken to the bank by"),
    )
