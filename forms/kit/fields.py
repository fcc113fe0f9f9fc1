"""Grids of labelled boxes: fields to write in, options to check, and room to draw."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TypeVar

from forms.kit.styles import (
    HAIRLINE,
    LABEL,
    OPTION,
    REGULAR,
    RULE,
    SEMIBOLD,
    STRONG,
    WIDTH,
    Flowables,
)
from forms.kit.tables import FLUSH, SMALLEST_PIECE_OF_A_ROW, RunOnTable
from forms.kit.text import height_of, typeset, typeset_options
from rules.released_names import keep_released_names

keep_released_names(__name__)

OptionKey = TypeVar("OptionKey")

_PADDING = 5
_ROW_HEIGHT = 28
_MOST_LINES_IN_A_SHARED_ROW = 3


@dataclass(frozen=True)
class Box:
    label: str
    value: str = ""
    share: float = 1  # of its row's width
    height: float = _ROW_HEIGHT  # the least


@dataclass(frozen=True)
class Checks:
    label: str
    options: Collection[str]
    checked: Collection[str] = ()
    share: float = 1
    height: float = _ROW_HEIGHT


BoxRow = Sequence[Box | Checks]


def one_of(
    label: str, options: Mapping[OptionKey, str], chosen: OptionKey | None, share: float = 1
) -> Checks:
    checked = [words for key, words in options.items() if key == chosen]
    return Checks(label, options.values(), checked, share)


def yes_or_no(label: str, answer: bool | None, share: float = 1) -> Checks:
    return one_of(label, {True: "Yes", False: "No"}, answer, share)


def grid(rows: Iterable[BoxRow], *, blank: bool = False) -> Flowables:
    """With `blank`, the same boxes with nothing written or checked in them."""
    shown = ([_emptied(box) for box in row] if blank else row for row in rows)
    return [_ruled(piece) for row in shown for piece in _with_long_answers_apart(row)]


def written_in(rows: Iterable[BoxRow]) -> Iterator[tuple[str, str]]:
    """Each box's label, with what is written or checked in it."""
    for row in rows:
        for box in row:
            yield box.label, box.value if isinstance(box, Box) else ", ".join(box.checked)


def _emptied(box: Box | Checks) -> Box | Checks:
    return replace(box, value="") if isinstance(box, Box) else replace(box, checked=())


def _widths(row: BoxRow) -> list[float]:
    whole = sum(box.share for box in row)
    return [WIDTH * box.share / whole for box in row]


def _with_long_answers_apart(row: BoxRow) -> Iterator[BoxRow]:
    """A long answer takes a row of its own, so that it does not run down a narrow column."""
    for long, boxes in groupby(zip(row, _widths(row), strict=True), lambda pair: _is_long(*pair)):
        run = [box for box, _ in boxes]
        yield from ([box] for box in run) if long else [run]


def _is_long(box: Box | Checks, width: float) -> bool:
    height = height_of(_contents(box)[-1], width - 2 * _PADDING)
    return height > _MOST_LINES_IN_A_SHARED_ROW * STRONG.leading


def _contents(box: Box | Checks) -> Flowables:
    label = typeset(box.label, LABEL)
    if isinstance(box, Box):
        return [label, typeset(box.value, STRONG)]
    options = [
        (f"☑ {option}", SEMIBOLD) if option in box.checked else (f"☐ {option}", REGULAR)
        for option in dict.fromkeys((*box.options, *filter(None, box.checked)))
    ]
    return [label, typeset_options(options, OPTION)]


def _ruled(row: BoxRow) -> RunOnTable:
    return RunOnTable(
        [[_contents(box) for box in row]],
        _widths(row),
        style=[
            *FLUSH,
            ("GRID", (0, 0), (-1, -1), HAIRLINE, RULE),
            ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
            ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
            ("TOPPADDING", (0, 0), (-1, -1), 2.5),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 3),
        ],
        minRowHeights=[max(box.height for box in row)],
        splitInRow=SMALLEST_PIECE_OF_A_ROW,
    )
