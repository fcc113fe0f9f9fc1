"""An account's statement, to hand to the customer."""

from collections.abc import Iterator, Sequence
from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.listing import listing
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of, served_grid
from forms.kit.styles import SMALL_PRINT, Flowables
from forms.kit.text import gap, heading, paragraph
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Served
from rules.money.agreements import Deferral
from rules.money.balances import FeeBalance, amount_due
from rules.money.statement import StatementLine
from rules.reports.sheets import written

_NOTE = "Monthly water and sewer bills are kept in the billing system, and are not shown here."


def statement_pdf(
    paper: Stationery,
    served: Served,
    on: date,
    lines: Sequence[StatementLine],
    fees: Sequence[FeeBalance],
    deferral: Deferral | None,
) -> bytes:
    parts = _parts(served, on, lines, fees, deferral)
    return build_pdf(paper, "Statement of account", by_account(served), parts)


def _parts(
    served: Served,
    on: date,
    lines: Sequence[StatementLine],
    fees: Sequence[FeeBalance],
    deferral: Deferral | None,
) -> Iterator[Flowables]:
    yield served_grid(served, Box("Date", long_date(on)))
    yield grid([[Box("Mailing address", mailing_of(served))]])
    yield heading("Charges and payments")
    due = amount_due(fees)
    rows = [
        [written(value) for value in (line.day, line.what, line.charge, line.payment, line.balance)]
        for line in lines
    ]
    last = ["", "Refund due" if due < 0 else "Balance due", "", "", dollars(abs(due))]
    titles = ("Date", "What", "Charge", "Payment", "Balance")
    yield listing(titles, rows, last, [False, False, True, True, True])
    if deferral:
        following = deferral.next_due
        yield gap() + paragraph(
            f"{dollars(deferral.remaining)} of this is under a deferred payment agreement. "
            f"The next payment is {dollars(following.amount)}, "
            f"due on {long_date(following.due_on)}."
        )
    if fees:
        rows = [
            [
                f"{fee.label} (refundable)" if fee.refundable else fee.label,
                *map(dollars, (fee.charged, fee.paid, fee.due)),
            ]
            for fee in fees
        ]
        yield heading("Fee by fee")
        yield listing(("Fee", "Charged", "Paid", "Due"), rows, [], [False, True, True, True])
    yield gap() + paragraph(_NOTE, SMALL_PRINT)
