"""Text split into rows and cells, by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from rules.core.errors import BadInput
from rules.importing.columns import recognized_in
from rules.importing.grid import Row
from rules.importing.limits import HEADINGS_WITHIN, MOST_COLUMNS, check_row_count, too_large

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_QUOTATION_MARK = "A quotation mark is out of place or never closed, so the cells run together."


def split_rows(text: str) -> list[Row]:
    declared = _DECLARED.match(text)
    if declared and declared[1] in _SEPARATORS:
        separator = declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(text[:200_000], each))
    rows = []
    for row in _rows(text, separator):
        rows.append(row)
        check_row_count(len(rows) - 1 - HEADINGS_WITHIN)
    return rows


def _fit(text: str, separator: str) -> tuple[int, int]:
    rows: list[Row] = []
    with suppress(BadInput):
        for row in islice(_rows(text, separator), HEADINGS_WITHIN):
            rows.append(row)
    known = max((recognized_in(row.cells) for row in rows), default=0)
    return known, sum(len(row.cells) - 1 for row in rows)


def _rows(text: str, separator: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    number = 0
    try:
        for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True):
            number += 1
            if any(map(str.strip, cells[MOST_COLUMNS:])):
                raise too_large(f"Row {number} has more than {MOST_COLUMNS} columns.")
            if any("\n" in c and c.count(separator) >= max(len(cells) - 1, 3) for c in cells):
                raise BadInput(f"Row {number}: {_QUOTATION_MARK}")
            if any(map(str.strip, cells)):
                yield Row(number, cells[:MOST_COLUMNS])
    except csv.Error:
        raise BadInput(f"Row {number + 1}: {_QUOTATION_MARK}") from None
