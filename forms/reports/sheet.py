"""Any report that is a table."""

from decimal import Decimal

from forms.core.stationery import Stationery
from forms.kit.letterhead import Caption
from forms.kit.listing import listing
from forms.kit.page import build_pdf
from forms.kit.styles import SMALL_PRINT, Flowables
from forms.kit.text import gap, paragraph
from rules.reports.sheets import Sheet, written


def sheet_pdf(paper: Stationery, sheet: Sheet) -> bytes:
    return build_pdf(paper, sheet.title, Caption(sheet.period), [sheet_table(sheet)])


def sheet_table(sheet: Sheet) -> Flowables:
    note = gap() + paragraph(sheet.note, SMALL_PRINT) if sheet.note else []
    if not sheet.rows:
        return gap() + paragraph("Nothing in this period.") + note
    columns = range(len(sheet.headings))
    right = [any(isinstance(row[n], int | Decimal) for row in sheet.rows) for n in columns]
    rows = [[written(value) for value in row] for row in sheet.rows]
    return listing(sheet.headings, rows, [written(value) for value in sheet.totals], right) + note
