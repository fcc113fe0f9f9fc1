"""A bar chart that survives a black-and-white copier."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from forms.kit.styles import INK, REGULAR, SEMIBOLD, WIDTH

_UNDER = 24
_OVER = 14
_BAR = 0.56  # of each bar's share of the width


class Bars(Flowable):
    """Each bar has its value over it and two lines under it, so the chart needs no scale."""

    def __init__(self, bars: Sequence[tuple[str, str, int]], height: float) -> None:
        super().__init__()
        self.width, self.height = WIDTH, height
        self._bars = bars

    def draw(self) -> None:
        canvas, step = self.canv, self.width / len(self._bars)
        scale = (self.height - _UNDER - _OVER) / max(1, *(value for *_, value in self._bars))
        canvas.setFillColor(INK)
        for number, (label, detail, value) in enumerate(self._bars):
            middle, tall = step * (number + 0.5), value * scale
            if value:
                canvas.rect(middle - step * _BAR / 2, _UNDER, step * _BAR, tall, stroke=0, fill=1)
            canvas.setFont(SEMIBOLD, 10)
            canvas.drawCentredString(middle, _UNDER + tall + 4, f"{value:,}")
            canvas.setFont(REGULAR, 8.5)
            canvas.drawCentredString(middle, _UNDER - 11, label)
            canvas.drawCentredString(middle, _UNDER - 21, detail)
        canvas.setLineWidth(0.8)
        canvas.line(0, _UNDER, self.width, _UNDER)
