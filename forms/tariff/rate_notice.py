"""The notice that tells customers of a change in rates."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, heading, paragraph
from rules.core.dates import long_date, short_date
from rules.tariff.describing import Difference
from rules.tariff.rate_notice import RateNotice

_COLUMNS = (TableColumn("Item", 4), TableColumn("Old", 3), TableColumn("New", 3))


def rate_notice_pdf(
    paper: Stationery, notice: RateNotice | None, rows: Sequence[Difference] = ()
) -> bytes:
    number = short_date(notice.effective) if notice else ""
    return build_pdf(paper, "Notice of rate change", number, _parts(notice, rows))


def _parts(notice: RateNotice | None, rows: Sequence[Difference]) -> Iterator[Flowables]:
    where = f" in {notice.where}" if notice and notice.where else ""
    yield paragraph(
        f"To our customers{where}: our rates and fees are changing as shown below. "
        "The new ones apply from the billing cycle that begins on the effective date."
    )
    days = (notice.dated, notice.authorized_on, notice.effective) if notice else (None,) * 3
    labels = ("Date of this notice", "Authorized on", "Effective date")
    contact = (notice.contact, notice.phone) if notice else ("", "")
    yield gap() + grid(
        [
            [Box(label, long_date(day)) for label, day in zip(labels, days, strict=True)],
            [Box("For questions, ask for", contact[0], 2), Box("Phone", contact[1])],
        ]
    )
    for section, own in groupby(rows, lambda row: row.section):
        cells: list[list[TableCell]] = [[row.label, row.old, row.new] for row in own]
        yield heading(section) + table(_COLUMNS, cells)
    if notice is None:
        yield heading("Rates and fees") + table(_COLUMNS, [], blank_rows=14)
