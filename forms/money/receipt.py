"""A receipt: what each fee came to, what was paid on it, and how."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import gap, heading, paragraph
from rules.core.choices import METHODS
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.money.entries import Receipt, ReceiptLine
from rules.money.sales import Sale

_AMOUNTS = [
    TableColumn(t, 2, right=True) for t in ("Charged", "Paid before", "Paid now", "Still due")
]
_TENDERS = (
    TableColumn("Method", 4),
    TableColumn("Check or reference number", 7),
    TableColumn("Amount", 2, True),
)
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
            [Box("Received from", payer, 3), Box("Date", long_date(day))],
            [Box("Service address", service_address, 3), Box("Account", account_number)],
        ]
    )
    parts = [particulars, *(_filled(receipt) if receipt else _blank())]
    return build_pdf(
        paper, "Receipt", Numbered("Receipt", receipt.number if receipt else ""), parts
    )


def sale_receipt_pdf(paper: Stationery, sale: Sale) -> bytes:
    what = [Box("For", sale.label, 3)]
    if sale.billing_account:
        what.append(Box("Billing account", sale.billing_account))
    who = [Box("Received from", sale.payer, 3), Box("Date", long_date(sale.received_on))]
    parts = [
        grid([who, what]),
        totals((_PAID, dollars(sale.amount)), strong=[_PAID]),
        *_how_paid(sale),
    ]
    return build_pdf(paper, "Receipt", Numbered("Receipt", sale.number), parts)


def _filled(receipt: Receipt) -> Iterator[Flowables]:
    subtotals, balance = [], "Refund due" if receipt.still_due < 0 else _DUE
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
        (balance, dollars(abs(receipt.still_due))),
        strong=[_PAID, balance],
    )
    yield from _how_paid(receipt)


def _how_paid(receipt: Receipt | Sale) -> Iterator[Flowables]:
    tenders = [[METHODS[t.method], t.reference, dollars(t.amount)] for t in receipt.tenders]
    yield heading("Paid by") + table(_TENDERS, tenders)
    if receipt.change:
        yield totals(("Change given", dollars(receipt.change)))
    if receipt.taken_with_id:
        yield gap(8) + paragraph("This is a part of one payment. The rest is on another receipt.")
    if receipt.paper_number:
        yield gap(8) + paragraph(f"This stands for receipt {receipt.paper_number}.")
    yield gap(8) + paragraph(_THANKS)


def _blank() -> Iterator[Flowables]:
    yield _items(_FEES, [], blank_rows=5) + _items(_REFUNDABLE, [], blank_rows=2)
    labels = (f"{_FEES} paid now", f"{_REFUNDABLE} paid now", _PAID, _DUE)
    yield totals(*((label, "") for label in labels), strong=[_PAID, _DUE])
    yield heading("Paid by") + table(_TENDERS, [], blank_rows=2) + totals(("Change given", ""))
    yield signed(paragraph(_THANKS), SignatureLine("Received by", dated=False))


def _items(title: str, rows: list[list[TableCell]], blank_rows: int = 0) -> Flowables:
    return heading(title) + table([TableColumn("Item", 5), *_AMOUNTS], rows, blank_rows)


def _row(line: ReceiptLine) -> list[TableCell]:
    amounts = (line.charged, line.paid_before, line.paid_now, line.still_due)
    return [line.label, *map(dollars, amounts)]
