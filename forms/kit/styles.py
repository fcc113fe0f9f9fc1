"""The measures, fonts and text styles of every form. Lengths are in points."""

from threading import Lock
from typing import Any

from font_source_sans_pro import font_files_ttf
from reportlab.lib.colors import Color, black
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable

from rules.released_names import keep_released_names

keep_released_names(__name__)

Flowables = list[Flowable]

PAGE_WIDTH, PAGE_HEIGHT = LETTER
MARGIN = 42
WIDTH = PAGE_WIDTH - 2 * MARGIN

INK = black
SOFT_INK = Color(0.25, 0.25, 0.25)
RULE = Color(0.55, 0.55, 0.55)
HAIRLINE = 0.5

REGULAR, SEMIBOLD, BOLD = "SourceSansPro", "SourceSansProSemibold", "SourceSansProBold"
_FONTS = [TTFont(name, font_files_ttf[name]) for name in (REGULAR, SEMIBOLD, BOLD)]
for _font in _FONTS:
    registerFont(_font)

PRINTABLE = frozenset.intersection(*(frozenset(map(chr, f.face.charToGlyph)) for f in _FONTS))

# reportlab embeds a font by seeking in one shared copy of it, so one PDF is written at a time.
EMBEDDING = Lock()


def _style(font: str, size: float, leading: float, **more: Any) -> ParagraphStyle:
    return ParagraphStyle(
        font,
        fontName=font,
        fontSize=size,
        leading=leading,
        bulletFontName=SEMIBOLD,
        bulletFontSize=size,
        allowWidows=0,
        **more,
    )


def varied(style: ParagraphStyle, **changes: Any) -> ParagraphStyle:
    return ParagraphStyle(style.name, parent=style, **changes)


def flush_right(style: ParagraphStyle) -> ParagraphStyle:
    return varied(style, alignment=TA_RIGHT)


TITLE = _style(BOLD, 16, 19)
NAME = _style(BOLD, 12.5, 15)
HEADING = _style(BOLD, 10.5, 13, spaceBefore=9, spaceAfter=3)
LETTER_BODY = _style(REGULAR, 11, 15, spaceAfter=9)
BODY = _style(REGULAR, 10, 13, spaceAfter=5)
SMALL_PRINT = _style(REGULAR, 9.5, 11.8, spaceAfter=4.5)
CELL = _style(REGULAR, 10, 12.5)
STRONG = _style(SEMIBOLD, 10, 12)
WARNING = _style(BOLD, 10, 12.5)
TOTAL = _style(BOLD, 12.5, 15)
OPTION = _style(REGULAR, 9, 12)
DETAIL = _style(REGULAR, 8.5, 11, textColor=SOFT_INK)
LABEL = _style(REGULAR, 7.5, 9, textColor=SOFT_INK)
