"""Which page goes on each side of the paper."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

Side = int | None  # a page counted from 0, or a blank back


def chosen_pages(lengths: Sequence[int], wanted: Callable[[int], bool]) -> list[list[int]]:
    """The pages to print of each document. `wanted` is asked page numbers, counted from 1."""
    bounds = pairwise(accumulate(lengths, initial=0))
    return [[page for page in range(start, end) if wanted(page + 1)] for start, end in bounds]


def sides(
    documents: Sequence[Sequence[int]],
    *,
    two_sided: bool = False,
    backwards: bool = False,
    copies: int = 1,
    collated: bool = True,
) -> list[Side]:
    """Every document starts on a sheet of its own, so each can go to a different person."""
    faces = 2 if two_sided else 1
    sheets: list[list[Side]] = [
        [*pages[first : first + faces], None][:faces]
        for pages in documents
        for first in range(0, len(pages), faces)
    ]
    if backwards:
        sheets.reverse()
    sheets = sheets * copies if collated else [sheet for sheet in sheets for _ in range(copies)]
    return [side for sheet in sheets for side in sheet]
