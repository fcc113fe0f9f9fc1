"""A mark to lay under a finished page."""

from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from forms.kit.styles import BOLD, EMBEDDING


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
