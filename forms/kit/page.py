"""The page: letterhead above, the document's number and `Page 1 of 3` below."""

from collections.abc import Iterable
from functools import partial
from io import BytesIO

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from forms.core.stationery import Stationery
from forms.kit.letterhead import Caption, Numbered, letterhead, running_head
from forms.kit.styles import (
    DETAIL,
    EMBEDDING,
    MARGIN,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    REGULAR,
    WIDTH,
    Flowables,
    flush_right,
)
from forms.kit.text import height_of, typeset

_TOP = PAGE_HEIGHT - MARGIN
_BOTTOM = 46
_FOOTER = 28
_UNDER_THE_HEAD = 9

rl_config.useA85 = 0  # spelling photos out in ASCII is slow, and makes them a quarter larger


class _NumberedCanvas(Canvas):
    """Each page refers to its page number, which is drawn once the count is known."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        for page in range(1, pages + 1):
            self.beginForm(f"page{page}")
            _footer(self, typeset(f"Page {page} of {pages}", flush_right(DETAIL)))
            self.endForm()
        super().save()


def build_pdf(paper: Stationery, title: str, number: str, parts: Iterable[Flowables]) -> bytes:
    """The same input gives the same bytes. With no `number`, there is a line to write one on."""
    file = BytesIO()
    name = (" · " if isinstance(number, Caption) else " ").join(filter(None, (title, number)))
    if isinstance(number, Numbered) and number and not title.startswith(number.what):
        name = f"{title} · {number.what} {number}"
    document = BaseDocTemplate(
        file,
        pagesize=(PAGE_WIDTH, PAGE_HEIGHT),
        pageTemplates=[
            _template("first", letterhead(paper, title, number), name),
            _template("later", running_head(paper, title, number), name),
        ],
        title=name,
        author=paper.profile.name,
        subject=title,
        creator="Tapbook",
        lang="en-US",
        invariant=True,
        initialFontName=REGULAR,
    )
    story = [flowable for part in parts for flowable in part]
    with EMBEDDING:
        document.build(story, canvasmaker=_NumberedCanvas)
    return file.getvalue()


def _template(key: str, head: Flowable, name: str) -> PageTemplate:
    foot_of_head = _TOP - height_of(head)
    body = Frame(MARGIN, _BOTTOM, WIDTH, foot_of_head - _UNDER_THE_HEAD - _BOTTOM, 0, 0, 0, 0)
    decorate = partial(_decorate, head, foot_of_head, name)
    return PageTemplate(key, [body], onPage=decorate, autoNextPageTemplate="later")


def _decorate(head: Flowable, y: float, name: str, canvas: Canvas, _: BaseDocTemplate) -> None:
    head.drawOn(canvas, MARGIN, y)
    _footer(canvas, typeset(name, DETAIL))
    canvas.doForm(f"page{canvas.getPageNumber()}")


def _footer(canvas: Canvas, line: Flowable) -> None:
    line.wrapOn(canvas, WIDTH, PAGE_HEIGHT)
    line.drawOn(canvas, MARGIN, _FOOTER)
