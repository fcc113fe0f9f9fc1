"""Photos, two to a row, each over its caption."""

from collections.abc import Mapping, Sequence
from io import BytesIO

from reportlab.platypus import CondPageBreak, Image, Table

from forms.kit.styles import HEADING, OPTION, WARNING, WIDTH, Flowables
from forms.kit.tables import FLUSH
from forms.kit.text import height_of, typeset
from rules.field.records import Photo

_GUTTER = 14
_HALF = (WIDTH - _GUTTER) / 2
_TALLEST = 193


def photo_sheet(photos: Sequence[Photo], files: Mapping[str, bytes]) -> Flowables:
    if not photos:
        return []
    shown = [_captioned(n, photo, files.get(photo.file)) for n, photo in enumerate(photos, 1)]
    rows = [_row(shown[start : start + 2]) for start in range(0, len(shown), 2)]
    with_its_heading = height_of(rows[0]) + 2 * HEADING.leading
    return [CondPageBreak(with_its_heading), typeset("Photos", HEADING), *rows]


def _captioned(number: int, photo: Photo, data: bytes | None) -> Flowables:
    caption = ". ".join(filter(None, (f"Photo {number}", photo.caption)))
    picture = (
        Image(BytesIO(data), _HALF, _TALLEST, kind="proportional", hAlign="LEFT")
        if data
        else typeset("This photo’s file is missing.", WARNING)
    )
    return [picture, typeset(caption, OPTION)]


def _row(pair: Sequence[Flowables]) -> Table:
    cells = [pair[0], [], pair[1] if len(pair) > 1 else []]
    style = [*FLUSH, ("BOTTOMPADDING", (0, 0), (-1, -1), 9)]
    return Table([cells], [_HALF, _GUTTER, _HALF], style=style)
