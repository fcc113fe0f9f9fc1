"""A signature from the screen, as strokes on the page."""

from reportlab.platypus import Flowable

from forms.kit.styles import INK
from rules.core.signatures import Signature

_PEN = 0.9
_INDENT = 4
_LARGEST_SCALE = 0.4  # points to a unit of the pad, so that a dot or a tick is not blown up


class Ink(Flowable):
    """Cropped to the strokes, and fitted in the box with their proportions kept."""

    def __init__(self, signature: Signature, width: float, height: float) -> None:
        super().__init__()
        self.width, self.height = width, height
        self._strokes = [stroke for stroke in signature.strokes if stroke]

    def draw(self) -> None:
        if not self._strokes:
            return
        xs, ys = zip(*(point for stroke in self._strokes for point in stroke), strict=True)
        left, bottom = min(xs), max(ys)
        scale = min(
            (self.width - 2 * _INDENT) / max(max(xs) - left, 1),
            (self.height - _PEN) / max(bottom - min(ys), 1),
            _LARGEST_SCALE,
        )
        path = self.canv.beginPath()
        for stroke in self._strokes:
            points = [
                (_INDENT + (x - left) * scale, _PEN + (bottom - y) * scale) for x, y in stroke
            ]
            path.moveTo(*points[0])
            for point in points[1:] or points:  # with round ends, a line of no length is a dot
                path.lineTo(*point)
        self.canv.setStrokeColor(INK)
        self.canv.setLineWidth(_PEN)
        self.canv.setLineCap(1)
        self.canv.setLineJoin(1)
        self.canv.drawPath(path)
