"""A pad to sign on with a pen, a finger or a mouse. Qt turns the first two into mouse events."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import link_about
from desktop.widgets.field import Field
from desktop.widgets.layout import column, row
from rules.core.errors import BadInput
from rules.core.signatures import MOST_POINTS, PAD_HEIGHT, PAD_WIDTH, Signature

_SCALE = 0.4
_SMALLEST_SIGNATURE = 25  # across, in the pad's own units


class Pad(QWidget):
    drawn = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.strokes: list[list[tuple[int, int]]] = []
        self.setFixedSize(round(PAD_WIDTH * _SCALE), round(PAD_HEIGHT * _SCALE))
        self.setCursor(Qt.CursorShape.CrossCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.strokes.append([])
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.strokes and sum(map(len, self.strokes)) < MOST_POINTS:
            spot = event.position() / _SCALE
            x, y = min(max(spot.x(), 0), PAD_WIDTH), min(max(spot.y(), 0), PAD_HEIGHT)
            self.strokes[-1].append((round(x), round(y)))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        self.drawn.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Black on white in either theme, as it will print."""
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor("white"))
            painter.setPen(QColor("gray"))
            painter.drawRoundedRect(self.rect().adjusted(1, 1, -1, -1), 6, 6)
            painter.drawLine(20, self.height() - 24, self.width() - 20, self.height() - 24)
            painter.scale(_SCALE, _SCALE)
            painter.setPen(QPen(QColor("black"), 5, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
            for stroke in self.strokes:
                painter.drawPolyline([QPointF(*point) for point in stroke])


class SignatureField(Field):
    """Left empty, its value is None and the paper is signed in ink."""

    def __init__(self, caption: str, today: Callable[[], date]) -> None:
        self.pad, self._today = Pad(), today
        again = link_about("Clear", caption, lambda: self.set_typed([]))
        super().__init__(caption, self.pad, row(self.pad, column(None, again), None))
        self.pad.drawn.connect(self.changed)

    def focus(self) -> None:
        """The pad takes no keys."""

    def value(self) -> Signature | None:
        strokes = tuple(tuple(stroke) for stroke in self.pad.strokes if stroke)
        across = [x for stroke in strokes for x, _ in stroke]
        if across and max(across) - min(across) < _SMALLEST_SIGNATURE:
            raise BadInput("That is only a dot. Sign, or press Clear to sign in ink.")
        return Signature(strokes=strokes, signed_on=self._today()) if strokes else None

    def typed(self) -> Any:
        return [[list(point) for point in stroke] for stroke in self.pad.strokes]

    def set_typed(self, typed: Sequence[Sequence[Sequence[int]]]) -> None:
        self.pad.strokes = [[(x, y) for x, y in stroke] for stroke in typed]
        self.pad.update()
        self.changed.emit()
