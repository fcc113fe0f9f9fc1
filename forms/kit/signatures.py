"""Lines to sign on, kept on one page with the end of what is being signed."""

from dataclasses import dataclass

from reportlab.platypus import CondPageBreak, KeepTogether, Paragraph, Table

from forms.kit.ink import Ink
from forms.kit.styles import INK, LABEL, OPTION, STRONG, WIDTH, Flowables
from forms.kit.tables import FLUSH
from forms.kit.text import height_of, typeset
from rules.core.dates import short_date
from rules.core.signatures import Signature
from rules.released_names import keep_released_names

keep_released_names(__name__)

_ROOM_TO_SIGN = 30
_DATE_WIDTH = 62
_GAP = 8
_GUTTER = 22
_HALF = (WIDTH - _GUTTER) / 2
_LINES_KEPT = 4


@dataclass(frozen=True)
class SignatureLine:
    role: str
    name: str = ""
    dated: bool = True
    signature: Signature | None = None  # None leaves the line for ink


def signed(text: Flowables, *signers: SignatureLine) -> Flowables:
    """`text`, then a line for each signer, two to a row. They never start a page without it."""
    before, kept = _ending(text)
    rows = [_row(signers[start : start + 2]) for start in range(0, len(signers), 2)]
    return [*before, KeepTogether([*kept, *rows])]


def _ending(text: Flowables) -> tuple[Flowables, Flowables]:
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


def _row(signers: tuple[SignatureLine, ...]) -> Table:
    spaces = _spaces(signers[0])
    for signer in signers[1:]:
        spaces += [([], [], _GUTTER), *_spaces(signer)]
    above, below, widths = map(list, zip(*spaces, strict=True))
    style = [
        *FLUSH,
        ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
        ("BOTTOMPADDING", (0, 0), (-1, 0), 1.5),
        ("TOPPADDING", (0, 1), (-1, 1), 2),
        *(("LINEABOVE", (n, 1), (n, 1), 0.7, INK) for n, caption in enumerate(below) if caption),
    ]
    heights = [_ROOM_TO_SIGN, None]
    return Table([above, below], widths, heights, style=style, hAlign="LEFT", splitInRow=1)


def _spaces(signer: SignatureLine) -> list[tuple[Flowables, Flowables, float]]:
    """What goes above each stretch of line, what goes below it, and its width."""
    signature = signer.signature
    width = _HALF - _GAP - _DATE_WIDTH if signer.dated else _HALF
    ink: Flowables = [Ink(signature, width, _ROOM_TO_SIGN - 2)] if signature else []
    caption: Flowables = [typeset(signer.role, LABEL), typeset(signer.name, OPTION)]
    if not signer.dated:
        return [(ink, caption, width)]
    day: Flowables = [typeset(short_date(signature.signed_on), STRONG)] if signature else []
    return [(ink, caption, width), ([], [], _GAP), (day, [typeset("Date", LABEL)], _DATE_WIDTH)]
