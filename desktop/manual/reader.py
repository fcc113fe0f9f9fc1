"""One page of the manual. It follows no link itself, and loads only the manual's own pictures."""

from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from desktop.manual.pages import Section, anchor_of, find_file
from desktop.manual.typesetting import blocks, runs, typeset
from desktop.theme import GAP

_MISSING = "# Not found\n\nThis page of the manual is missing. Install Tapbook again to restore it."
_PICTURE = QTextDocument.ResourceType.ImageResource


class Reader(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Page")
        self.setOpenLinks(False)
        self.setFrameShape(QTextBrowser.Shape.NoFrame)
        # A bar that came and went would change the width that the pictures are fitted to.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.page = ""

    def show_section(self, section: Section) -> None:
        path = find_file(section.page)
        self.page = section.page
        typeset(self.document(), path.read_text(encoding="utf-8") if path else _MISSING)
        self._fit_pictures()
        headings = {
            anchor_of(block.text()): block.position()
            for block in blocks(self.document())
            if block.blockFormat().headingLevel()
        }
        self.scroll_to(headings.get(section.anchor, 0))

    @property
    def top(self) -> int:
        """The place in the text that is first in view."""
        return self.cursorForPosition(QPoint(0, 2 * GAP)).position()

    def scroll_to(self, position: int) -> None:
        cursor = QTextCursor(self.document())
        cursor.setPosition(min(position, self.document().characterCount() - 1))
        self.setTextCursor(cursor)
        self._put_at_top(cursor)

    def _put_at_top(self, cursor: QTextCursor) -> None:
        self.document().size()  # finishes the layout, which sets how far it can scroll
        bar = self.verticalScrollBar()
        bar.setValue(bar.value() + self.cursorRect(cursor).top() - GAP if cursor.position() else 0)

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        path = find_file(QUrl(name).toString())
        return QImage(str(path)) if path else QImage()

    def resizeEvent(self, event: QResizeEvent) -> None:
        top = self.cursorForPosition(QPoint(0, 2 * GAP))
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()
            self._put_at_top(top)

    def _fit_pictures(self) -> None:
        """Scaled here, because the document's own scaling is too coarse for small type."""
        document = self.document()
        room = max(self.viewport().width() - 2 * round(document.documentMargin()) - 2, 100)
        for cursor, style in runs(document):
            if style.isImageFormat():
                picture = style.toImageFormat()
                image = self.loadResource(_PICTURE.value, picture.name())
                if not image.isNull():
                    width = min(room, image.width())
                    picture.setWidth(width)
                    picture.setHeight(width * image.height() / image.width())
                    dots = round(width * self.devicePixelRatioF())
                    fitted = image.scaledToWidth(dots, Qt.TransformationMode.SmoothTransformation)
                    document.addResource(_PICTURE, QUrl(picture.name()), fitted)
                    cursor.setCharFormat(picture)
