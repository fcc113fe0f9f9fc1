"""One flow's accuracy, drawn against its limits."""

from decimal import Decimal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from desktop.theme import tone_colour
from rules.core.money import figure

_MARGIN = 22
_ROOM_BEYOND_LIMITS = 4  # percent


class AccuracyBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(52)
        self._limits = (Decimal(100), Decimal(100))
        self._accuracy: Decimal | None = None
        self._passes = False

    def show_accuracy(
        self, limits: tuple[Decimal, Decimal], accuracy: Decimal | None, passes: bool
    ) -> None:
        self._limits, self._accuracy, self._passes = limits, accuracy, passes
        self.setAccessibleName(f"Limits {figure(limits[0])} to {figure(limits[1])} percent")
        self.update()

    def _x(self, percent: Decimal) -> float:
        """A figure off the scale is drawn at its end."""
        low, high = self._limits[0] - _ROOM_BEYOND_LIMITS, self._limits[1] + _ROOM_BEYOND_LIMITS
        share = min(max(float((percent - low) / (high - low)), 0), 1)
        return _MARGIN + share * (self.width() - 2 * _MARGIN)

    def paintEvent(self, event: QPaintEvent) -> None:
        left, right = map(self._x, self._limits)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            band, ink = tone_colour("good"), self.palette().text().color()
            band.setAlpha(110)
            painter.fillRect(QRectF(_MARGIN, 14, self.width() - 2 * _MARGIN, 2), ink)
            painter.fillRect(QRectF(left, 4, right - left, 22), band)
            painter.setPen(ink)
            for x, limit in zip((left, right), self._limits, strict=True):
                painter.drawText(
                    QRectF(x - 40, 28, 80, 24), Qt.AlignmentFlag.AlignCenter, f"{figure(limit)}%"
                )
            if self._accuracy is not None:
                painter.setBrush(tone_colour("good" if self._passes else "bad"))
                painter.drawEllipse(QPointF(self._x(self._accuracy), 15), 10, 10)
