"""Tables as the files that a spreadsheet opens. No text in them is ever run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from rules.reports.sheets import Sheet, Value, written

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
MONEY_FORMAT = '"$"#,##0.00;-"$"#,##0.00'
DATE_FORMAT = "mm/dd/yyyy"
NARROWEST, WIDEST = 9, 60
LONGEST_TAB_NAME = 31

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TAB_NAME = re.compile(r"[\\/*?:\[\]\s]+")


def csv_text(rows: Iterable[Sequence[Value]]) -> str:
    """Lines end in CRLF, so write the result without translating newlines."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue()


def _csv_cell(value: Value) -> str:
    if isinstance(value, str):
        # Text that already looks guarded is guarded again, so that reading it back is exact.
        return f"'{value}" if value.lstrip("'").startswith(FORMULA_STARTS) else value
    if isinstance(value, Decimal):
        return f"{value:z.2f}"
    return "" if value is None else str(value)


def xlsx_bytes(sheets: Sequence[Sheet]) -> bytes:
    """Headings are in row 1, for sorting and for other programs. Period and note go last."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for sheet in sheets:
        _fill(book.create_sheet(_tab_name(sheet.title, book.sheetnames)), sheet)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _tab_name(title: str, taken: Sequence[str]) -> str:
    plain = _NOT_IN_TAB_NAME.sub(" ", _NOT_IN_XML.sub(" ", title))
    name = stem = plain[:LONGEST_TAB_NAME].strip("' ") or "Sheet"
    copy = 1
    while name.casefold() in map(str.casefold, taken):
        copy += 1
        name = f"{stem[: LONGEST_TAB_NAME - 4]} {copy}"
    return name


def _fill(page: Any, sheet: Sheet) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    table = [sheet.headings, *sheet.rows[:1000], sheet.totals]
    for column in range(len(sheet.headings)):
        longest = max(len(written(row[column])) for row in table if column < len(row))
        width = min(max(longest + 3, NARROWEST), WIDEST)
        page.column_dimensions[get_column_letter(column + 1)].width = width
    page.freeze_panes = "A2"

    bold = Font(name="Calibri", size=11, bold=True)
    page.append([_cell(page, heading, bold) for heading in sheet.headings])
    for row in sheet.rows:
        page.append([_cell(page, value) for value in row])
    if sheet.totals:
        page.append([_cell(page, value, bold) for value in sheet.totals])
    if remarks := [remark for remark in (sheet.period, sheet.note) if remark]:
        page.append([])
        for remark in remarks:
            page.append([_cell(page, remark)])


def _cell(page: Any, value: Value, font: Any = None) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if value is None or value == "":
        return None
    if isinstance(value, str):
        cell = WriteOnlyCell(page, _NOT_IN_XML.sub(" ", value))
        cell.data_type = "s"  # openpyxl takes "=..." for a formula and "#N/A" for an error.
        cell.number_format = "@"  # So does Excel, once the cell is edited.
    else:
        cell = WriteOnlyCell(page, value)
        if isinstance(value, Decimal):
            cell.number_format = MONEY_FORMAT
        elif isinstance(value, date):
            cell.number_format = DATE_FORMAT
    if font:
        cell.font = font
    return cell
