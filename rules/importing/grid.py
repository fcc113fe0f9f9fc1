"""Finding the table in a file: its headings, its rows, and the columns that may not be kept."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rules.core.errors import BadInput
from rules.core.text import fold, without_secrets
from rules.importing.columns import detail_of, recognized_in
from rules.importing.limits import HEADINGS_WITHIN, check_row_count
from rules.importing.remarks import Remark, shown

_SSN_HEADING = re.compile(r"ssn|\bsoc(ial)? ?sec|^social$|^ss( no| num| number)?$|^i?tin$|tax ?id")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\xad]")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'('*[=+\-@\t\r].*|\d+)""", re.DOTALL)
_SAMPLED = 500


class Row(NamedTuple):
    number: int
    cells: list[str]


@dataclass(frozen=True)
class Grid:
    headings: list[str]
    rows: list[Row]  # each with a cell for every heading
    remarks: list[Remark]
    misshapen: dict[int, Remark]  # by row number; of no concern if that row is not a customer

    def example(self, column: int) -> str:
        return shown(next(filter(None, (row.cells[column] for row in self.rows)), ""))


def has_known_headings(rows: Sequence[Row]) -> bool:
    return any(recognized_in(row.cells) >= 2 for row in rows[:HEADINGS_WITHIN])


def find_grid(rows: Sequence[Row]) -> Grid:
    rows = [Row(number, [_tidy(cell) for cell in cells]) for number, cells in rows]
    rows = [row for row in rows if any(row.cells)]
    if not rows:
        raise BadInput("The file is empty.")
    top = _headings_place(rows[:HEADINGS_WITHIN])
    header = rows[top].cells
    titles = [row.cells for row in rows[: top + 1]]  # a printed report repeats them on each page
    body = [row for row in rows[top + 1 :] if row.cells not in titles]
    check_row_count(len(body))
    remarks = [
        Remark(row.number, "It is above the headings, so it is left out.")
        for row in rows[:top]
        if _filled(row) > 2
    ]
    misshapen = _misshapen(body, len(header))
    for row in body:
        row.cells.extend([""] * (len(header) - len(row.cells)))
    kept = {}
    for place, heading in enumerate(header):
        cells = [row.cells[place] for row in body if row.cells[place]]
        name = shown(heading) or f"Column {place + 1}"
        if _holds_secrets(heading, cells[:_SAMPLED]):
            why = "Tapbook never keeps full Social Security or card numbers."
            remarks.append(Remark(0, f"The column “{name}” is dropped. {why}"))
        elif heading or cells:
            kept[place] = name
    body = [Row(number, [cells[place] for place in kept]) for number, cells in body]
    return Grid(list(kept.values()), body, remarks, misshapen)


def _tidy(cell: str) -> str:
    """Without padding, or the marks that stop a spreadsheet from changing it."""
    if not cell.isascii():
        cell = _INVISIBLE.sub("", cell).replace("\xa0", " ")
    cell = cell.strip()
    guarded = _KEPT_AS_TEXT.fullmatch(cell)
    return (guarded[1] or guarded[2] or "").strip() if guarded else cell


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _headings_place(rows: Sequence[Row]) -> int:
    if has_known_headings(rows):
        return max(range(len(rows)), key=lambda place: recognized_in(rows[place].cells))
    widest = max(map(_filled, rows))
    place = next(place for place, row in enumerate(rows) if _filled(row) > widest / 2)
    if widest < 2 or any(re.match(r"[$(]?\d", cell) for cell in rows[place].cells):
        raise BadInput(
            f"Row {rows[place].number}: The column headings were not found. Put a row of "
            "them above the customers, such as Account, Name and Service address."
        )
    return place


def _misshapen(body: Sequence[Row], width: int) -> dict[int, Remark]:
    lengths = Counter(len(row.cells) for row in body)
    usual = max(lengths, key=lambda length: (lengths[length], length == width), default=width)
    found = {}
    for number, cells in body:
        count = f"It has {len(cells)} cells under {width} headings."
        if any(cells[width:]) or len(cells) > max(width, usual):
            cause = "A comma in a name or an amount may have split a cell."
            found[number] = Remark(number, f"{count} {cause}", is_problem=True)
        elif len(cells) < width and number == body[-1].number and lengths[width] == len(body) - 1:
            found[number] = Remark(number, f"{count} The file may be cut short.", is_problem=True)
        elif len(cells) < min(width, usual):
            found[number] = Remark(number, f"{count} The last ones are read as empty.")
    return found


def _holds_secrets(heading: str, cells: Sequence[str]) -> bool:
    if detail_of(heading) is None and _SSN_HEADING.search(fold(heading)):
        return True
    # Under a known heading they are refused row by row, so that no account loses its number.
    secrets = sum(without_secrets(cell) != cell for cell in cells)
    return detail_of(heading) is None and secrets > len(cells) / 2
