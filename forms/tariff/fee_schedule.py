"""The rates and fees in force, for the counter."""

from collections.abc import Iterator
from itertools import groupby

from forms.core.stationery import Stationery
from forms.kit.page import build_pdf
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import heading, paragraph
from rules.core.dates import long_date, short_date
from rules.tariff.describing import provisions
from rules.tariff.terms import Terms

_COLUMNS = (
    TableColumn("Item", 5),
    TableColumn("Amount", 5),
    TableColumn("Tariff section", 2, if_used=True),
)


def fee_schedule_pdf(paper: Stationery, terms: Terms, where: str = "") -> bytes:
    return build_pdf(paper, "Rates and fees", short_date(terms.on), _parts(terms, where))


def _parts(terms: Terms, where: str) -> Iterator[Flowables]:
    place = f" for {where}" if where else ""
    yield paragraph(
        f"In force{place} on {long_date(terms.on)}. The tariff itself has the last word."
    )
    for section, own in groupby(provisions(terms), lambda row: row.section):
        rows: list[list[TableCell]] = [
            [(row.label, row.when), row.value, row.source] for row in own
        ]
        yield heading(section) + table(_COLUMNS, rows)
