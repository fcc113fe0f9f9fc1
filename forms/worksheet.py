"""A worksheet as a page for the board."""

from datetime import date

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import Signer, signed
from forms.kit.tables import Cell, Column, table, totals
from forms.kit.text import gap, heading, paragraph
from forms.stationery import Stationery
from rules.dates import short_date
from rules.money import dollars
from rules.worksheets import Figures, Worksheet

_COLUMNS = (Column("Item", 4), Column("Amount", 1, right=True))
_BLANK_COLUMNS = (Column("Item", 3), Column("Amount", 1, right=True, to_write_in=True))
_ROOM_TO_WRITE: Cell = [*gap(17)]


def worksheet_pdf(paper: Stationery, sheet: Worksheet, figures: Figures | None, on: date) -> bytes:
    given: list[list[Cell]] = [
        [each.label, each.written(figures[each.key]) if figures else _ROOM_TO_WRITE]
        for each in sheet.inputs
    ]
    columns = _COLUMNS if figures else _BLANK_COLUMNS
    parts = [paragraph(sheet.purpose), heading("Figures") + table(columns, given)]
    answer = (sheet.title, "")
    if figures:
        steps = sheet.work(figures)
        rows: list[list[Cell]] = [[(s.label, s.working), dollars(s.value)] for s in steps]
        parts.append(heading("Working") + table(_COLUMNS, rows))
        answer = (steps[-1].label, dollars(steps[-1].value))
    decision = heading("Decision") + grid([[Field("Adopted on"), Field("In force from")]])
    parts += [totals(answer, strong=[answer[0]]), gap()]
    parts.append(signed(decision, Signer("Prepared by"), Signer("For the board")))
    return build_pdf(paper, sheet.title, short_date(on) if figures else "", parts)
