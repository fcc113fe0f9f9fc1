"""Contract wording on the page, with short headings in the margin beside their terms."""

from collections.abc import Sequence

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from forms.kit.styles import BODY, SEMIBOLD, Flowables, varied
from forms.kit.text import printable, text_heading, typeset
from rules.core.wording import Block

# In multiples of the type size.
_MARGIN = 8.8
_MARKER = 1.7
_AFTER_A_MARKER = 0.7


def wording(blocks: Sequence[Block], style: ParagraphStyle = BODY) -> Flowables:
    has_headings = any(block.kind == "heading" for block in blocks)
    margin = _MARGIN * style.fontSize if has_headings else 0
    part: Flowables = []
    beside = ""
    for block, following in zip(blocks, (*blocks[1:], None), strict=False):
        if block.kind == "paragraph":
            part.append(typeset(block.text, varied(style, leftIndent=margin), beside))
            beside = ""
        elif block.kind == "item":
            part.append(typeset(block.text, _item(style, margin, block, following), block.marker))
        elif following and following.kind == "paragraph" and _width(block.text, style) <= margin:
            beside = block.text
        else:
            part += text_heading(block.text, varied(style, fontName=SEMIBOLD))
    return part


def bullets(items: Sequence[str], style: ParagraphStyle = BODY) -> Flowables:
    return wording([Block("item", item, "•") for item in items], style)


def _width(marker: str, style: ParagraphStyle) -> float:
    width = stringWidth(printable(marker), SEMIBOLD, style.fontSize)
    return width + _AFTER_A_MARKER * style.fontSize


def _item(
    style: ParagraphStyle, margin: float, item: Block, following: Block | None
) -> ParagraphStyle:
    hang = max(_MARKER * style.fontSize, _width(item.marker, style))
    is_last = following is None or following.kind != "item"
    space = style.spaceAfter if is_last else style.spaceAfter / 2
    return varied(style, bulletIndent=margin, leftIndent=margin + hang, spaceAfter=space)
