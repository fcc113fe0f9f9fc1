"""A table of plain text that may run to thousands of rows.

reportlab's Table measures every remaining row again for each page. This measures each row once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportlab.platypus import Flowable, PageBreak

from forms.kit.columns import GUTTER, fit_columns, wrapped
from forms.kit.styles import BOLD, HAIRLINE, INK, REGULAR, RULE, WIDTH, Flowables
from forms.kit.text import printable

_LEADING = 1.22
_PADDING = 5
_MOST_LINES = 30  # a taller row goes on in the next, so that any row fits on a page


@dataclass(frozen=True)
class _Row:
    cells: Sequence[Sequence[str]]  # the lines of each
    height: float
    strong: bool


@dataclass(frozen=True)
class _Layout:
    size: float
    widths: Sequence[float]
    right: Sequence[bool]

    def rows(self, texts: Sequence[str], strong: bool = False) -> Iterator[_Row]:
        font = BOLD if strong else REGULAR
        cells = [
            wrapped(text, font, self.size, width)
            for text, width in zip(texts, self.widths, strict=True)
        ]
        for start in range(0, max(map(len, cells)), _MOST_LINES):
            piece = [lines[start : start + _MOST_LINES] for lines in cells]
            yield _Row(piece, max(map(len, piece)) * self.size * _LEADING + _PADDING, strong)


def listing(
    titles: Sequence[str],
    rows: Sequence[Sequence[str]],
    last: Sequence[str],
    right: Sequence[bool],
) -> Flowables:
    """The titles repeat on each page. `last`, a row of totals, may be empty."""
    titles, last, *rows = ([_plain(text) for text in row] for row in (titles, last, *rows))
    layout = _Layout(*fit_columns(titles, rows, last, right), right)
    body = [piece for row in rows for piece in layout.rows(row)]
    body += layout.rows(last, strong=True) if last else []
    return [_Listing(layout, next(layout.rows(titles, strong=True)), body)]


def _plain(text: str) -> str:
    return " ".join((text if text.isascii() and text.isprintable() else printable(text)).split())


class _Listing(Flowable):
    def __init__(self, layout: _Layout, titles: _Row, rows: Sequence[_Row]) -> None:
        super().__init__()
        self._layout, self._titles, self._rows = layout, titles, rows
        self.width = WIDTH
        self.height = titles.height + sum(row.height for row in rows)

    def split(self, width: float, height: float) -> list[Flowable]:
        room, count = height - self._titles.height, 0
        while count < len(self._rows) and (room := room - self._rows[count].height) >= 0:
            count += 1
        if 1 < count < len(self._rows) and self._rows[count].strong:
            count -= 1  # the totals never start a page alone
        if not count:
            return []
        first, rest = (
            _Listing(self._layout, self._titles, rows)
            for rows in (self._rows[:count], self._rows[count:])
        )
        return [first, PageBreak(), rest]

    def draw(self) -> None:
        rows, top = [self._titles, *self._rows], self.height
        for row, below in zip(rows, (*rows[1:], None), strict=True):
            self._draw_row(row, top)
            top -= row.height
            heavy = row.strong or (below is not None and below.strong)
            self.canv.setStrokeColor(INK if heavy else RULE)
            self.canv.setLineWidth(0.8 if heavy else HAIRLINE)
            self.canv.line(0, top, WIDTH, top)

    def _draw_row(self, row: _Row, top: float) -> None:
        size, left = self._layout.size, 0.0
        self.canv.setFont(BOLD if row.strong else REGULAR, size)
        for lines, width, right in zip(
            row.cells, self._layout.widths, self._layout.right, strict=True
        ):
            for number, line in enumerate(lines):
                y = top - _PADDING / 2 - size * (0.92 + number * _LEADING)
                if right:
                    self.canv.drawRightString(left + width, y, line)
                else:
                    self.canv.drawString(left, y, line)
            left += width + GUTTER
