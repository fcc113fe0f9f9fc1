"""Typed text on paper. Every string is escaped here, and nowhere else."""

import re
import unicodedata
from collections.abc import Iterable
from html import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Spacer

from forms.kit.styles import BODY, HEADING, PAGE_HEIGHT, PRINTABLE, WIDTH, Flowables

_ROOM_FOR_A_FIRST_ROW = 105
_ROOM_FOR_A_FEW_LINES = 60


def printable(text: str) -> str:
    """A character that the font lacks is shown by its number: `[U+674E]`."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if unicodedata.category(character) == "Cf":  # invisible by design, like a soft hyphen
        return ""
    if character.isspace():
        return " "
    if character in PRINTABLE and character.isprintable():
        return character
    plain = unicodedata.normalize("NFKC", character).replace("\u2010", "-")
    if plain != character and PRINTABLE.issuperset(plain):
        return plain
    return f"[U+{ord(character):04X}]"


def _markup(text: str) -> str:
    lines = "\n".join(escape(printable(line).strip(), quote=False) for line in text.splitlines())
    return re.sub(r"\n{3,}", "\n\n", lines.strip()).replace("\n", "<br/>")


def typeset(text: str, style: ParagraphStyle, marker: str = "") -> Paragraph:
    """The text as typed, line breaks included. A `marker` hangs in the indent."""
    return Paragraph(_markup(text), style, bulletText=printable(marker) or None)


def typeset_options(options: list[tuple[str, str]], style: ParagraphStyle) -> Paragraph:
    """Short phrases, each with its font, set side by side and never broken within a phrase."""
    phrases = (
        f'<font name="{font}">{_markup(phrase).replace(" ", "&nbsp;")}</font>'
        for phrase, font in options
    )
    return Paragraph("&nbsp;&nbsp; ".join(phrases), style)


def tick_boxes(options: Iterable[str], style: ParagraphStyle) -> Paragraph:
    return typeset_options([(f"☐ {option}", style.fontName) for option in options], style)


def height_of(flowable: Flowable, width: float = WIDTH) -> float:
    return flowable.wrap(width, PAGE_HEIGHT)[1]


def paragraph(text: str, style: ParagraphStyle = BODY) -> Flowables:
    return [typeset(text, style)] if text.strip() else []


def heading(text: str) -> Flowables:
    """Over a grid or a table. keepWithNext would move the whole of a long one to the next page."""
    return [CondPageBreak(_ROOM_FOR_A_FIRST_ROW), typeset(text, HEADING)]


def text_heading(text: str, style: ParagraphStyle = HEADING) -> Flowables:
    return [CondPageBreak(_ROOM_FOR_A_FEW_LINES), typeset(text, style)]


def gap(height: float = 8) -> Flowables:
    return [Spacer(0, height)]
