"""A PDF's pages, and painting one at its actual size."""

from PySide6.QtCore import QBuffer, QByteArray, QObject, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QTransform
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrinter

_DOTS_PER_INCH = 300
_POINTS_PER_INCH = 72


def open_pdf(pdf: bytes, parent: QObject) -> QPdfDocument:
    document = QPdfDocument(parent)
    source = QBuffer(document)
    source.setData(QByteArray(pdf))
    source.open(QBuffer.OpenModeFlag.ReadOnly)
    document.load(source)
    return document


def count_pages(pdf: bytes) -> int:
    owner = QObject()
    return open_pdf(pdf, owner).pageCount()


def paint_page(painter: QPainter, printer: QPrinter, document: QPdfDocument, page: int) -> None:
    """A page that is larger than the paper is turned if that helps, and then scaled down to fit."""
    paper, size = printer.paperRect(QPrinter.Unit.Point).size(), document.pagePointSize(page)
    upright, turned = (
        min(1.0, paper.width() / each.width(), paper.height() / each.height())
        for each in (size, size.transposed())
    )
    dots = size * (max(upright, turned) * _DOTS_PER_INCH / _POINTS_PER_INCH)
    image = _on_white(document.render(page, dots.toSize()))
    if turned > upright:
        image = image.transformed(QTransform().rotate(-90))
    across, down = printer.logicalDpiX() / _DOTS_PER_INCH, printer.logicalDpiY() / _DOTS_PER_INCH
    painter.drawImage(QRectF(0, 0, image.width() * across, image.height() * down), image)


def _on_white(page: QImage) -> QImage:
    """A page comes with a clear background, which a driver would have to flatten."""
    sheet = QImage(page.size(), QImage.Format.Format_RGB32)
    sheet.fill(Qt.GlobalColor.white)
    with QPainter(sheet) as painter:
        painter.drawImage(0, 0, page)
    return sheet
