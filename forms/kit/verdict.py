"""A report's result, boxed so that it is found at a glance."""

from reportlab.platypus import Table

from forms.kit.styles import CELL, INK, TOTAL, WIDTH, Flowables
from forms.kit.tables import FLUSH
from forms.kit.text import tick_boxes, typeset


def verdict(passed: bool | None, meaning: str) -> Flowables:
    """With None, both words to choose between."""
    if passed is None:
        word, width = tick_boxes(("Passed", "Failed"), TOTAL), 135
    else:
        word, width = typeset("Passed" if passed else "Failed", TOTAL), 62
    style = [
        *FLUSH,
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("BOX", (0, 0), (-1, -1), 1.2, INK),
        *((f"{side}PADDING", (0, 0), (-1, -1), 6) for side in ("LEFT", "RIGHT", "BOTTOM")),
        ("TOPPADDING", (0, 0), (-1, -1), 4),
    ]
    cells = [[word, typeset(meaning, CELL)]]
    return [Table(cells, [width, WIDTH - width], style=style, spaceBefore=7, spaceAfter=7)]
