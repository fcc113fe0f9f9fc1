"""The rates and fees in force, for the counter."""

from collections.abc import Iterator
from itertools import groupby

from forms.kit.page import build_pdf
from forms.kit.styles import Part
from forms.kit.tables import Cell, Column, table
from forms.kit.text import heading, paragraph
from forms.stationery import Stationery
from rules.dates import long_date, short_date
from rules.tariff.describing import provisions
from rules.tariff.terms import Terms

_COLUMNS = (Column("Item", 5), Column("Amount", 5), Column("Tariff section", 2, if_used=True))


def fee_schedule_pdf(paper: Stationery, terms: Terms, where: str = "") -> bytes:
    return build_pdf(paper, "Rates and fees", short_date(terms.on), _parts(terms, where))


def _parts(terms: Terms, where: str) -> Iterator[Part]:
    place = f" for {where}" if where else ""
    yield paragraph(
        f"In force{place} on {long_date(terms.on)}. The tariff itself has the last word."
    )
    for section, own in groupby(provisions(terms), lambda row: row.section):
        rows: list[list[Cell]] = [[(row.label, row.when), row.value, row.source] for row in own]
        yield heading(section) + table(_COLUMNS, rows)
