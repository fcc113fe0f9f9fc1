"""A meter's accuracies against their limits, legible from a black-and-white printer."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

from reportlab.platypus import Flowable

from forms.kit.styles import BOLD, HAIRLINE, REGULAR, SEMIBOLD, WIDTH

_LEFT, _RIGHT = 66, WIDTH - 14
_ROW = 29
_AXIS = 27  # above the bottom, leaving room for the figures and the key
_BAND = 11
_RADIUS = 3.6
_BEYOND_THE_LIMITS = 3  # percentage points, at least
_KEY = "Shaded: the limits. Solid dot: within them. Open dot: outside them. Arrow: off the scale."


@dataclass(frozen=True)
class ChartMark:
    name: str
    accuracy: float
    label: str
    limits: tuple[Decimal, Decimal]
    passes: bool


class AccuracyChart(Flowable):
    def __init__(self, marks: Sequence[ChartMark]) -> None:
        super().__init__()
        self._marks = marks
        self.width, self.height = WIDTH, _AXIS + _ROW * len(marks) + 8
        least = min(mark.limits[0] for mark in marks) - _BEYOND_THE_LIMITS
        most = max(mark.limits[1] for mark in marks) + _BEYOND_THE_LIMITS
        self._step = 2 if most - least <= 24 else 5 * ceil((most - least) / 60)
        self._least = floor(least / self._step) * self._step
        self._most = ceil(most / self._step) * self._step

    def draw(self) -> None:
        self._scale()
        for row, mark in enumerate(reversed(self._marks)):
            y = _AXIS + _ROW * row + _BAND
            self._band(mark, y)
            self._point(mark, y)

    def _x(self, accuracy: float) -> float:
        along = (accuracy - self._least) / (self._most - self._least)
        return _LEFT + (_RIGHT - _LEFT) * min(max(along, 0), 1)

    def _scale(self) -> None:
        canvas = self.canv
        canvas.setLineWidth(HAIRLINE)
        canvas.setFont(REGULAR, 8)
        canvas.line(_LEFT, _AXIS, _RIGHT, _AXIS)
        for tick in range(self._least, self._most + 1, self._step):
            canvas.line(self._x(tick), _AXIS, self._x(tick), _AXIS - 3)
            canvas.drawCentredString(self._x(tick), _AXIS - 12, f"{tick}%")
        canvas.drawString(_LEFT, 2, _KEY)

    def _band(self, mark: ChartMark, y: float) -> None:
        canvas = self.canv
        start, end = (self._x(float(limit)) for limit in mark.limits)
        canvas.setLineWidth(HAIRLINE)
        canvas.setStrokeGray(0.6)
        canvas.line(_LEFT, y, _RIGHT, y)
        canvas.setStrokeGray(0)
        canvas.setFillGray(0.85)
        canvas.rect(start, y - _BAND / 2, end - start, _BAND, fill=1)
        canvas.line(self._x(100), y - _BAND / 2, self._x(100), y + _BAND / 2)
        canvas.setFillGray(0)
        canvas.setFont(REGULAR, 9)
        canvas.drawString(0, y - 3, mark.name)

    def _point(self, mark: ChartMark, y: float) -> None:
        canvas, x = self.canv, self._x(mark.accuracy)
        above = y + _BAND / 2 + 3
        canvas.setFont(SEMIBOLD if mark.passes else BOLD, 9)
        canvas.setLineWidth(1.2)
        if self._least <= mark.accuracy <= self._most:
            canvas.drawCentredString(x, above, mark.label)
            canvas.setFillGray(0 if mark.passes else 1)
            canvas.circle(x, y, _RADIUS, fill=1)
            return
        too_high = mark.accuracy > self._most
        write = canvas.drawRightString if too_high else canvas.drawString
        write(x, above, f"{mark.label}, off the scale")
        base = x - 9 if too_high else x + 9
        arrow = canvas.beginPath()
        arrow.moveTo(x, y)
        arrow.lineTo(base, y + 4.5)
        arrow.lineTo(base, y - 4.5)
        arrow.close()
        canvas.drawPath(arrow, stroke=0, fill=1)
