"""The statement of a bill adjustment, for the customer and for the billing system."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import served_grid
from forms.kit.signatures import Signer, signed
from forms.kit.styles import BODY, Part
from forms.kit.tables import Cell, Column, table, totals
from forms.kit.text import heading, paragraph
from forms.kit.wording import bullets
from forms.stationery import Stationery
from rules.dates import long_date
from rules.money import dollars
from rules.records.books import Adjustment
from rules.records.customers import Served

_COLUMNS = (Column("Item", 6), Column("Tariff section", 2), Column("Amount", 2, right=True))


def leak_adjustment_pdf(
    paper: Stationery, adjustment: Adjustment | None, served: Served | None
) -> bytes:
    number = adjustment.number if adjustment else ""
    return build_pdf(paper, "Leak adjustment", number, _parts(adjustment, served))


def _parts(adjustment: Adjustment | None, served: Served | None) -> Iterator[Part]:
    yield served_grid(
        served, Field("Asked for on", long_date(adjustment.requested_on if adjustment else None))
    )
    if adjustment is None:
        yield heading("The adjusted bill") + table(_COLUMNS, [], blank_rows=5)
        yield signed(totals(("Credit", "")), Signer("For the utility"))
        return
    facts = [Field(label, value) for label, value in adjustment.facts]
    yield grid(facts[start : start + 2] for start in range(0, len(facts), 2))
    if adjustment.unmet:
        yield heading("Not granted") + bullets(adjustment.unmet, BODY)
        closing = paragraph("The bill stands as it was sent.")
    else:
        rows: list[list[Cell]] = [
            [(line.label, line.working), line.source, dollars(line.amount)]
            for line in adjustment.lines
        ]
        yield heading("The adjusted bill") + table(_COLUMNS, rows)
        yield totals(("Credit", dollars(-adjustment.amount)), strong=["Credit"])
        closing = paragraph("This credit is on your account with us.")
    yield signed(closing, Signer("For the utility"))
