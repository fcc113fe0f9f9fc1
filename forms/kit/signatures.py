"""Lines to sign on, kept on one page with the end of what is being signed."""

from dataclasses import dataclass

from reportlab.platypus import CondPageBreak, KeepTogether, Paragraph, Table

from forms.kit.styles import INK, LABEL, OPTION, WIDTH, Part
from forms.kit.tables import FLUSH
from forms.kit.text import height_of, typeset

_ROOM_TO_SIGN = 30
_DATE_WIDTH = 62
_GAP = 8
_GUTTER = 22
_HALF = (WIDTH - _GUTTER) / 2
_LINES_KEPT = 4


@dataclass(frozen=True)
class Signer:
    role: str
    name: str = ""
    dated: bool = True


def signed(text: Part, *signers: Signer) -> Part:
    """`text`, then a line for each signer, two to a row. They never start a page without it."""
    before, kept = _ending(text)
    rows = [_row(signers[start : start + 2]) for start in range(0, len(signers), 2)]
    return [*before, KeepTogether([*kept, *rows])]


def _ending(text: Part) -> tuple[Part, Part]:
    """Divide off the last paragraph with its heading, or the last lines of a long one."""
    last = text[-1]
    if isinstance(last, Paragraph):
        kept = _LINES_KEPT * last.style.leading
        if (height := height_of(last)) > 3 * kept:
            start, end = last.split(WIDTH, height - kept)
            start.spaceAfter = 0
            return [*text[:-1], start], [end]
    under_a_heading = len(text) > 2 and isinstance(text[-3], CondPageBreak)
    cut = -2 if under_a_heading else -1
    return text[:cut], text[cut:]


def _row(signers: tuple[Signer, ...]) -> Table:
    cells: list[Part] = []
    widths: list[float] = []
    style = [*FLUSH, ("TOPPADDING", (0, 1), (-1, 1), 2)]
    for signer in signers:
        caption: Part = [typeset(signer.role, LABEL), typeset(signer.name, OPTION)]
        spaces: list[tuple[Part, float]] = [(caption, _HALF)]
        if signer.dated:
            date: Part = [typeset("Date", LABEL)]
            spaces = [(caption, _HALF - _GAP - _DATE_WIDTH), ([], _GAP), (date, _DATE_WIDTH)]
        for contents, width in ([([], _GUTTER)] if cells else []) + spaces:
            if contents:
                style.append(("LINEABOVE", (len(cells), 1), (len(cells), 1), 0.7, INK))
            cells.append(contents)
            widths.append(width)
    room: list[Part] = [[] for _ in cells]
    heights = [_ROOM_TO_SIGN, None]
    return Table([room, cells], widths, heights, style=style, hAlign="LEFT", splitInRow=1)
