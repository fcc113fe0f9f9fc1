"""An XLSX workbook's cells, as the text that a CSV file would hold."""

import io
import re
import warnings
from contextlib import closing
from datetime import date
from typing import Any
from zipfile import ZipFile

from office.core.progress import Cancelled, Progress
from rules.core.errors import BadInput
from rules.core.text import listed
from rules.importing import limits
from rules.importing.cells import NOT_CALCULATED
from rules.importing.grid import Row, has_known_headings
from rules.importing.remarks import Remark, shown

_LAST_ROW = 1_048_576
_FIRST_VALUE_IN_A_ROW = re.compile(rb"<(?:\w+:)?row\b[^>]*>(?:<[^>]*/>)*+<(?:\w+:)?c\b[^>]*[^/]>")
_NO_RESULT = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


def customer_worksheet(data: bytes, progress: Progress) -> tuple[list[Row], list[Remark]]:
    try:
        sheets = _worksheets(data, progress)
    except (BadInput, Cancelled):
        raise
    except Exception as error:  # openpyxl has no one error for a damaged file.
        raise BadInput("This file is damaged, or is not an XLSX workbook.") from error
    lists = [name for name, rows in sheets.items() if has_known_headings(rows)] or list(sheets)
    if len(lists) > 1:
        names = listed([f"“{shown(name)}”" for name in lists])
        raise BadInput(f"Customers could be on {names}. Save one sheet as a file of its own.")
    if not lists:
        return [], []
    others = [name for name in sheets if name != lists[0]]
    return sheets[lists[0]], [Remark(0, f"The sheet “{shown(n)}” is left out.") for n in others]


def _worksheets(data: bytes, progress: Progress) -> dict[str, list[Row]]:
    uncalculated = _look_inside(data)
    from openpyxl import load_workbook

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it passes over
        with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
            sheets = {
                page.title: _rows(page, uncalculated[page._worksheet_path], progress)
                for page in book.worksheets
                if page.sheet_state == "visible"
            }
    return {name: rows for name, rows in sheets.items() if rows}


def _look_inside(data: bytes) -> dict[str, dict[int, list[str]]]:
    """Check the limits before the slow reading, and find formulas that would read as empty."""
    found: dict[str, dict[int, list[str]]] = {}
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.LARGEST_UNZIPPED:
            megabytes = limits.LARGEST_UNZIPPED // limits.MEGABYTE
            raise limits.too_large(f"The workbook unpacks to more than {megabytes} MB.")
        for part in archive.infolist():
            with archive.open(part) as file:
                xml = file.read(part.file_size)  # no more than it declares, even if that is false
            rows = sum(1 for _ in _FIRST_VALUE_IN_A_ROW.finditer(xml))
            limits.check_row_count(rows - 1 - limits.HEADINGS_WITHIN)
            by_row = found.setdefault(part.filename, {})
            for column, row in _NO_RESULT.findall(xml) if b"<f" in xml else ():
                by_row.setdefault(int(row), []).append(column.decode())
    return found


def _rows(page: Any, uncalculated: dict[int, list[str]], progress: Progress) -> list[Row]:
    from openpyxl.utils import column_index_from_string

    page.reset_dimensions()  # Some programs declare too few rows, and the rest would be lost.
    rows = []
    for number, cells in enumerate(page.iter_rows(), 1):
        progress.check()
        texts = [_text(cell) for cell in cells]
        for column in uncalculated.get(number, ()):
            texts[column_index_from_string(column) - 1] = NOT_CALCULATED
        if number > _LAST_ROW or any(texts[limits.MOST_COLUMNS :]):
            raise limits.too_large(f"Row {number} is too long, or too far down.")
        if any(texts):
            rows.append(Row(number, texts[: limits.MOST_COLUMNS]))
            limits.check_row_count(len(rows) - 1 - limits.HEADINGS_WITHIN)
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    digits = f"{value:.15G}"  # all that Excel keeps
    pattern = re.sub(r'[\\"]', "", cell.number_format or "")
    if digits.isdigit() and re.fullmatch(r"0[0-]*0", pattern):  # shown with zeros, as 00-0123
        padded = iter(digits.zfill(pattern.count("0")))
        if len(digits) <= pattern.count("0"):
            return "".join(next(padded) if mark == "0" else mark for mark in pattern)
    return digits
