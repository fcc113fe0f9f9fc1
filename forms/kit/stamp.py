"""Marks to add to finished pages."""

from collections.abc import Sequence
from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from forms.kit.styles import BOLD, EMBEDDING, MARGIN


def stamp_pdf(word: str, width: float, height: float) -> bytes:
    """The word in black in the top margin, where no form prints, and pale across the page."""
    file = BytesIO()
    # The stubs mistake the font's name for a number.
    canvas = Canvas(file, (width, height), invariant=True, initialFontName=BOLD)  # type: ignore[arg-type]
    box = canvas.stringWidth(word, BOLD, 13) + 24
    canvas.roundRect((width - box) / 2, height - 37, box, 18, 3)
    canvas.setFont(BOLD, 13)
    canvas.drawCentredString(width / 2, height - 32.3, word)

    canvas.translate(width / 2, height * 0.62)
    canvas.rotate(30)
    canvas.setFillGray(0.92)
    canvas.setFont(BOLD, 150)
    canvas.drawCentredString(0, -50, word)
    with EMBEDDING:
        canvas.save()
    return file.getvalue()


def folios_pdf(label: str, sizes: Sequence[tuple[float, float]]) -> bytes:
    """A page of each size, empty but for its number in the top margin, where no form prints."""
    file = BytesIO()
    canvas = Canvas(file, invariant=True, initialFontName=BOLD)  # type: ignore[arg-type]
    for number, (width, height) in enumerate(sizes, 1):
        canvas.setPageSize((width, height))
        canvas.setFont(BOLD, 8.5)
        canvas.drawRightString(width - MARGIN, height - 31, f"{label} {number} of {len(sizes)}")
        canvas.showPage()
    with EMBEDDING:
        canvas.save()
    return file.getvalue()
