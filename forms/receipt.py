"""A receipt: what each fee came to, what was paid on it, and how."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.tables import Cell, Column, table, totals
from forms.kit.text import gap, heading, paragraph
from forms.stationery import Stationery
from rules.choices import METHODS
from rules.dates import long_date
from rules.money import dollars
from rules.records.books import Receipt, ReceiptLine

_AMOUNTS = [Column(t, 2, right=True) for t in ("Charged", "Paid before", "Paid now", "Still due")]
_TENDERS = (Column("Method", 4), Column("Check or reference number", 7), Column("Amount", 2, True))
_FEES, _REFUNDABLE = "Fees", "Refundable money"
_PAID, _DUE = "Total paid now", "Still due"
_THANKS = "Thank you. Please keep this receipt."


def receipt_pdf(
    paper: Stationery,
    receipt: Receipt | None,
    *,
    account_number: str = "",
    service_address: str = "",
) -> bytes:
    payer, day = (receipt.payer, receipt.received_on) if receipt else ("", None)
    particulars = grid(
        [
            [Field("Received from", payer, 3), Field("Date", long_date(day))],
            [Field("Service address", service_address, 3), Field("Account", account_number)],
        ]
    )
    parts = [particulars, *(_filled(receipt) if receipt else _blank())]
    return build_pdf(paper, "Receipt", receipt.number if receipt else "", parts)


def _filled(receipt: Receipt) -> Iterator[Part]:
    subtotals = []
    for title, refundable, paid in (
        (_FEES, False, receipt.fees),
        (_REFUNDABLE, True, receipt.refundable),
    ):
        if rows := [_row(line) for line in receipt.lines if line.refundable == refundable]:
            yield _items(title, rows)
            subtotals.append((f"{title} paid now", dollars(paid)))
    yield totals(
        *subtotals,
        (_PAID, dollars(receipt.amount)),
        (_DUE, dollars(receipt.still_due)),
        strong=[_PAID, _DUE],
    )
    tenders = [[METHODS[t.method], t.reference, dollars(t.amount)] for t in receipt.tenders]
    yield heading("Paid by") + table(_TENDERS, tenders)
    if receipt.change:
        yield totals(("Change given", dollars(receipt.change)))
    yield gap(8) + paragraph(_THANKS)


def _blank() -> Iterator[Part]:
    yield _items(_FEES, [], blank_rows=5) + _items(_REFUNDABLE, [], blank_rows=2)
    labels = (f"{_FEES} paid now", f"{_REFUNDABLE} paid now", _PAID, _DUE)
    yield totals(*((label, "") for label in labels), strong=[_PAID, _DUE])
    yield heading("Paid by") + table(_TENDERS, [], blank_rows=2) + totals(("Change given", ""))
    yield signed(paragraph(_THANKS), Signer("Received by", dated=False))


def _items(title: str, rows: list[list[Cell]], blank_rows: int = 0) -> Part:
    return heading(title) + table([Column("Item", 5), *_AMOUNTS], rows, blank_rows)


def _row(line: ReceiptLine) -> list[Cell]:
    amounts = (line.charged, line.paid_before, line.paid_now, line.still_due)
    return [line.label, *map(dollars, amounts)]
