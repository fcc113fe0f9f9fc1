"""A worksheet as a page for the board."""

from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import gap, heading, paragraph
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.tariff.worksheets import Figures, Worksheet

_COLUMNS = (TableColumn("Item", 4), TableColumn("Amount", 1, right=True))
_BLANK_COLUMNS = (TableColumn("Item", 3), TableColumn("Amount", 1, right=True, to_write_in=True))
_ROOM_TO_WRITE: TableCell = [*gap(17)]


def worksheet_pdf(paper: Stationery, sheet: Worksheet, figures: Figures | None, on: date) -> bytes:
    given: list[list[TableCell]] = [
        [each.label, each.written(figures[each.key]) if figures else _ROOM_TO_WRITE]
        for each in sheet.inputs
    ]
    columns = _COLUMNS if figures else _BLANK_COLUMNS
    parts = [paragraph(sheet.purpose), heading("Figures") + table(columns, given)]
    answer = (sheet.title, "")
    if figures:
        steps = sheet.work(figures)
        rows: list[list[TableCell]] = [[(s.label, s.working), dollars(s.value)] for s in steps]
        parts.append(heading("Working") + table(_COLUMNS, rows))
        answer = (steps[-1].label, dollars(steps[-1].value))
    decision = heading("Decision") + grid([[Box("Adopted on"), Box("In force from")]])
    parts += [totals(answer, strong=[answer[0]]), gap()]
    parts.append(signed(decision, SignatureLine("Prepared by"), SignatureLine("For the board")))
    return build_pdf(paper, sheet.title, short_date(on) if figures else "", parts)
