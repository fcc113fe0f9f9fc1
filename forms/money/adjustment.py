"""The statement of a bill adjustment, for the customer and for the billing system."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.particulars import served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import BODY, Flowables
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import heading, paragraph
from forms.kit.wording import bullets
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Served
from rules.money.entries import Adjustment

_COLUMNS = (
    TableColumn("Item", 6),
    TableColumn("Tariff section", 2, if_used=True),
    TableColumn("Amount", 2, right=True),
)


def adjustment_pdf(
    paper: Stationery, adjustment: Adjustment | None, served: Served | None
) -> bytes:
    title, number = (adjustment.title, adjustment.number) if adjustment else ("Bill adjustment", "")
    return build_pdf(paper, title, Numbered("Adjustment", number), _parts(adjustment, served))


def _parts(adjustment: Adjustment | None, served: Served | None) -> Iterator[Flowables]:
    if adjustment is None:
        yield served_grid(served, Box("Date"))
        yield grid([[Box("Reason for the adjustment", height=56)]])
        yield heading("The adjusted bills") + table(_COLUMNS, [], blank_rows=6)
        yield totals(("Credit", ""), ("Or amount owed", ""))
        yield signed(
            paragraph("This adjustment is on your account with us."),
            SignatureLine("Signed for the utility"),
        )
        return
    for_a_meter = adjustment.report_id is not None
    day = long_date(adjustment.requested_on)
    yield served_grid(served, Box("Date" if for_a_meter else "Asked for on", day))
    facts = [Box(label, value) for label, value in adjustment.facts]
    yield grid(facts[start : start + 2] for start in range(0, len(facts), 2))
    if adjustment.unmet:
        yield heading("Not granted") + bullets(adjustment.unmet, BODY)
        closing = "The bill stands as it was sent."
    else:
        rows: list[list[TableCell]] = [
            [(line.label, line.working), line.source, dollars(line.amount)]
            for line in adjustment.lines
        ]
        title = "The adjusted bills, month by month" if for_a_meter else "The adjusted bill"
        label, closing = _outcome(adjustment)
        yield heading(title) + table(_COLUMNS, rows)
        yield totals((label, dollars(abs(adjustment.amount))), strong=[label])
    yield signed(paragraph(closing), SignatureLine("Signed for the utility"))


def _outcome(adjustment: Adjustment) -> tuple[str, str]:
    if adjustment.amount < 0:
        return "Credit", "This credit is on your account with us."
    if adjustment.amount > 0:
        return "Amount owed", "You were billed too little. This amount is owed on your account."
    return "Adjustment", "Nothing is credited, and nothing more is owed."
