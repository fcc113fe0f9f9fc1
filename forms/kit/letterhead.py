"""The top of the first page, and the shorter top of the pages after it."""

from io import BytesIO
from typing import Self

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable, Image, Spacer, Table

from forms.core.stationery import Stationery
from forms.kit.styles import (
    CELL,
    DETAIL,
    INK,
    NAME,
    STRONG,
    TITLE,
    WIDTH,
    Flowables,
    flush_right,
    varied,
)
from forms.kit.tables import FLUSH
from forms.kit.text import height_of, typeset

_TITLE_WIDTH = 210
_SMALLEST_TITLE = 13
_GUTTER = 10

_Lines = list[tuple[str, ParagraphStyle]]


class Caption(str):
    """Words that stand in place of a document's number, like a report's period."""


class Numbered(str):
    """A number with what it numbers, since each kind of record counts from 1."""

    what: str

    def __new__(cls, what: str, number: str) -> Self:
        numbered = super().__new__(cls, number)
        numbered.what = what
        return numbered


def letterhead(paper: Stationery, title: str, number: str) -> Flowable:
    profile = paper.profile
    pws_id = f"PWS ID {profile.pws_id}" if profile.pws_id else ""
    contact = " · ".join(filter(None, (profile.phone, profile.email, pws_id)))
    utility = [(profile.name, NAME), (str(profile.address), DETAIL), (contact, DETAIL)]
    document: Flowables = [
        typeset(title, flush_right(_on_one_line(title))),
        Spacer(0, 3 if number else 8),
        typeset(_numbered(number), flush_right(CELL)),
    ]
    return _head(_logo(paper, 84, 42), utility, document, tallest=130)


def running_head(paper: Stationery, title: str, number: str) -> Flowable:
    name = " · ".join(filter(None, (title, _numbered(number))))
    document: Flowables = [typeset(name, flush_right(DETAIL))]
    return _head(_logo(paper, 44, 16), [(paper.profile.name, STRONG)], document, tallest=50)


def _on_one_line(title: str) -> ParagraphStyle:
    """A long title is set a little smaller. One that still does not fit wraps."""
    fitting = (
        TITLE.fontSize * (_TITLE_WIDTH - 1) / stringWidth(title, TITLE.fontName, TITLE.fontSize)
    )
    return varied(TITLE, fontSize=fitting) if _SMALLEST_TITLE <= fitting < TITLE.fontSize else TITLE


def _numbered(number: str) -> str:
    if isinstance(number, Numbered) and number:
        return f"{number.what} No. {number}"
    is_a_date = "/" in number
    return number if is_a_date or isinstance(number, Caption) else f"No. {number or '_' * 12}"


def _logo(paper: Stationery, width: float, height: float) -> Image | None:
    if not paper.logo:
        return None
    return Image(BytesIO(paper.logo), width, height, kind="proportional", hAlign="LEFT")


def _head(logo: Image | None, utility: _Lines, document: Flowables, tallest: float) -> Flowable:
    logo_width = logo.wrap(WIDTH, tallest)[0] + _GUTTER if logo else 0
    width = WIDTH - logo_width - _TITLE_WIDTH - _GUTTER
    return Table(
        [[[logo] if logo else [], _fitted(utility, width, tallest), [], document]],
        [logo_width, width, _GUTTER, _TITLE_WIDTH],
        style=[
            *FLUSH,
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 6),
            ("LINEBELOW", (0, 0), (-1, -1), 1.2, INK),
        ],
    )


def _fitted(lines: _Lines, width: float, tallest: float) -> Flowables:
    """The lines, in smaller type if they would otherwise crowd out the form."""
    part: Flowables = [typeset(text, style) for text, style in lines if text]
    if sum(height_of(line, width) for line in part) <= tallest:
        return part
    smaller = [
        (text, varied(style, fontSize=style.fontSize * 0.9, leading=style.leading * 0.9))
        for text, style in lines
    ]
    return _fitted(smaller, width, tallest)
