"""The month on one page, for the board's meeting."""

from collections.abc import Iterator, Sequence
from datetime import date

from reportlab.platypus import KeepInFrame, Table

from forms.core.stationery import Stationery
from forms.kit.bars import Bars
from forms.kit.letterhead import Caption
from forms.kit.page import build_pdf
from forms.kit.styles import DETAIL, HAIRLINE, HEADING, RULE, TITLE, WIDTH, Flowables
from forms.kit.tables import FLUSH
from forms.kit.text import gap, paragraph, typeset
from forms.reports.sheet import sheet_table
from rules.core.dates import long_date
from rules.reports.sheets import BoardPage, Value, written

_CHART_HEIGHT = 140


def board_page_pdf(paper: Stationery, page: BoardPage) -> bytes:
    whole = [flowable for part in _parts(page) for flowable in part]
    one_page = KeepInFrame(0, 0, whole, mode="shrink")
    return build_pdf(paper, "Report to the board", Caption(page.period), [[one_page]])


def _parts(page: BoardPage) -> Iterator[Flowables]:
    if page.figures:
        yield _headlines(page.figures)
    if page.connections:
        yield paragraph("New connections by month", HEADING) + gap() + _chart(page.connections)
    yield paragraph(page.receipts.title, HEADING) + sheet_table(page.receipts)


def _headlines(figures: Sequence[tuple[str, Value]]) -> Flowables:
    across = 3 if len(figures) in (3, 5, 6, 9) else 4
    boxes = [[typeset(written(value), TITLE), typeset(label, DETAIL)] for label, value in figures]
    style = [
        *FLUSH,
        ("GRID", (0, 0), (-1, -1), HAIRLINE, RULE),
        *((f"{side}PADDING", (0, 0), (-1, -1), 6) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
    ]
    rows = [boxes[start : start + across] for start in range(0, len(boxes), across)]
    return [Table([row], [WIDTH / len(row)] * len(row), style=style, hAlign="LEFT") for row in rows]


def _chart(months: Sequence[tuple[date, int]]) -> Flowables:
    bars = [
        (long_date(month)[:3], str(month.year) if month.month == 1 or n == 0 else "", count)
        for n, (month, count) in enumerate(months)
    ]
    return [Bars(bars, _CHART_HEIGHT)]
