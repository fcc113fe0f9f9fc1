"""Tables of items and amounts, and the totals under them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Table

from forms.kit.styles import (
    CELL,
    DETAIL,
    HAIRLINE,
    INK,
    REGULAR,
    RULE,
    SEMIBOLD,
    TOTAL,
    WIDTH,
    Flowables,
    flush_right,
    varied,
)
from forms.kit.text import typeset
from rules.released_names import keep_released_names

keep_released_names(__name__)

Commands = list[tuple[Any, ...]]

# Every table starts from this. Without the font, reportlab names Helvetica in the file.
FLUSH: Commands = [
    ("FONTNAME", (0, 0), (-1, -1), REGULAR),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    *((f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
]

_RULED: Commands = [
    *FLUSH,
    ("TOPPADDING", (0, 0), (-1, -1), 3),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 4),
    ("LEFTPADDING", (1, 0), (-1, -1), 10),
]
_COLUMNS_TO_WRITE_IN: Commands = [
    ("LINEBEFORE", (1, 1), (-1, -1), HAIRLINE, RULE),
    ("RIGHTPADDING", (0, 0), (-2, 0), 5),
]
_COLUMN_TITLE = varied(DETAIL, fontName=SEMIBOLD)
_WRITING_HEIGHT = 24
SMALLEST_PIECE_OF_A_ROW = 40
_AMOUNT_WIDTH = 115


class RunOnTable(Table):
    """reportlab gives up on a row that is only a little taller than the page. Divide it sooner."""

    def split(self, width: float, height: float) -> list[Flowable]:
        sooner = height - SMALLEST_PIECE_OF_A_ROW
        pieces = super().split(width, height) or super().split(width, sooner)
        if len(pieces) == 2:  # or the rest could start on this page, under a second row of titles
            return [pieces[0], PageBreak(), pieces[1]]
        return pieces


@dataclass(frozen=True)
class TableColumn:
    title: str
    share: float = 1
    right: bool = False
    to_write_in: bool = False
    if_used: bool = False  # its title is left out where every row has nothing under it


# Text, text with a line of detail under it, or lines that are each styled or already typeset.
TableCell = str | tuple[str, str] | list[tuple[str, ParagraphStyle] | Flowable]


def table(
    columns: Sequence[TableColumn],
    rows: Sequence[Sequence[TableCell]],
    blank_rows: int = 0,
    blank_height: float = _WRITING_HEIGHT,
) -> Flowables:
    """The titles repeat on each page, and a row taller than a page runs on to the next."""
    titles = [
        [typeset("" if _unused(c, n, rows) else c.title, _aligned(_COLUMN_TITLE, c))]
        for n, c in enumerate(columns)
    ]
    filled = [[_cell(*pair) for pair in zip(row, columns, strict=True)] for row in rows]
    blank = [[_cell("", column) for column in columns] for _ in range(blank_rows)]
    whole = sum(column.share for column in columns)
    return [
        RunOnTable(
            [titles, *filled, *blank],
            [WIDTH * column.share / whole for column in columns],
            [None] * (1 + len(filled)) + [blank_height] * blank_rows,
            style=[
                *_RULED,
                ("LINEBELOW", (0, 1), (-1, -1), HAIRLINE, RULE),
                ("LINEBELOW", (0, 0), (-1, 0), 0.8, INK),
                *(_COLUMNS_TO_WRITE_IN if blank_rows else []),
                *_ruled_off(columns),
            ],
            repeatRows=1,
            splitInRow=SMALLEST_PIECE_OF_A_ROW,
        )
    ]


def totals(*rows: tuple[str, str], strong: Sequence[str] = ()) -> Flowables:
    """Labels and amounts, large if the label is in `strong`. No amount leaves a line for one."""
    cells = []
    style = [
        *_RULED,
        ("BOTTOMPADDING", (0, 0), (-1, -1), 0),
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
    ]
    for row, (label, amount) in enumerate(rows):
        lettering = flush_right(TOTAL if label in strong else CELL)
        cells.append([typeset(label, lettering), typeset(amount, lettering)])
        if not amount:
            style.append(("TOPPADDING", (0, row), (1, row), 9))
            style.append(("LINEBELOW", (1, row), (1, row), HAIRLINE, RULE))
    style.append(("RIGHTPADDING", (0, 0), (0, -1), 6))
    widths = [WIDTH - _AMOUNT_WIDTH, _AMOUNT_WIDTH]
    return [KeepTogether([Table(cells, widths, style=style, spaceBefore=2, spaceAfter=6)])]


def _unused(column: TableColumn, place: int, rows: Sequence[Sequence[TableCell]]) -> bool:
    return column.if_used and bool(rows) and not any(row[place] for row in rows)


def _ruled_off(columns: Sequence[TableColumn]) -> Iterator[tuple[Any, ...]]:
    for n, column in enumerate(columns):
        if column.to_write_in:
            yield "LINEBEFORE", (n, 1), (n, -1), HAIRLINE, RULE
            yield "RIGHTPADDING", (n - 1, 1), (n - 1, -1), 5


def _cell(cell: TableCell, column: TableColumn) -> Flowables:
    if not isinstance(cell, list):
        text, detail = (cell, "") if isinstance(cell, str) else cell
        cell = [(text, CELL), (detail, DETAIL)]
    return [
        line if isinstance(line, Flowable) else typeset(line[0], _aligned(line[1], column))
        for line in cell
        if isinstance(line, Flowable) or line[0]
    ]


def _aligned(style: ParagraphStyle, column: TableColumn) -> ParagraphStyle:
    return flush_right(style) if column.right else style
