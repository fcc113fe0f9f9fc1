"""A signature made with a pen, a finger or a mouse."""

from datetime import date
from typing import Annotated

from pydantic import Field

from rules.core.model import Frozen

PAD_WIDTH, PAD_HEIGHT = 1200, 300
MOST_POINTS = 20_000

# From the pad's top left corner.
Point = tuple[Annotated[int, Field(ge=0, le=PAD_WIDTH)], Annotated[int, Field(ge=0, le=PAD_HEIGHT)]]


class Signature(Frozen):
    strokes: tuple[tuple[Point, ...], ...] = Field(min_length=1)
    signed_on: date
