"""The deferred payment agreement, with its schedule."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, name_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import heading, text_heading
from forms.kit.wording import wording
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Served
from rules.money.payment_plan import PaymentPlan

_COLUMNS = (
    TableColumn("Payment"),
    TableColumn("Due on"),
    TableColumn("Amount", right=True),
    TableColumn("Balance after it", right=True),
)


def payment_plan_pdf(paper: Stationery, served: Served | None, plan: PaymentPlan | None) -> bytes:
    parts = _parts(paper, served, plan)
    return build_pdf(paper, "Deferred payment agreement", by_account(served), parts)


def _parts(
    paper: Stationery, served: Served | None, plan: PaymentPlan | None
) -> Iterator[Flowables]:
    what_for, owed = (plan.what_for, dollars(plan.owed)) if plan else ("", "")
    yield served_grid(served, Box("Date of agreement", long_date(plan.made_on if plan else None)))
    yield grid([[Box("Owed for", what_for, 3), Box("Amount owed", owed)]])
    yield heading("Schedule")
    yield table(_COLUMNS, list(_schedule(plan))) if plan else table(_COLUMNS, [], 12, 21)
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("payment-plan")),
        SignatureLine("Customer’s signature", name_of(served)),
        SignatureLine("Signed for the utility", paper.profile.name),
    )


def _schedule(plan: PaymentPlan) -> Iterator[list[TableCell]]:
    payments = [("Down payment", plan.made_on, plan.down_payment)] if plan.down_payment else []
    for number, installment in enumerate(plan.installments, 1):
        payments.append((f"Installment {number}", installment.due_on, installment.amount))
    balance = plan.owed
    for name, day, amount in payments:
        balance -= amount
        yield [name, long_date(day), dollars(amount), dollars(balance)]
