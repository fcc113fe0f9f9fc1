"""Sending a PDF to a printer at its actual size."""

from PySide6.QtCore import QBuffer, QByteArray, QObject, QRectF, QSize
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrinter

from rules.errors import StorageError

_DOTS_PER_INCH = 300
_POINTS_PER_INCH = 72
_FAILED = "The printer did not take the job. Check that it is on, or use Save as PDF."


def open_pdf(pdf: bytes, parent: QObject) -> QPdfDocument:
    document = QPdfDocument(parent)
    source = QBuffer(document)
    source.setData(QByteArray(pdf))
    source.open(QBuffer.OpenModeFlag.ReadOnly)
    document.load(source)
    return document


def letter_printer(title: str) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    printer.setPageOrientation(QPageLayout.Orientation.Portrait)
    return printer


def print_pages(document: QPdfDocument, printer: QPrinter) -> None:
    """One job. Only a scan that is larger than the paper is scaled, and then down to fit."""
    printer.setFullPage(True)
    ranges = printer.pageRanges()
    pages = [n for n in range(document.pageCount()) if ranges.isEmpty() or ranges.contains(n + 1)]
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    painter = QPainter()
    if not painter.begin(printer):
        raise StorageError(_FAILED)
    paper = printer.paperRect(QPrinter.Unit.Point)
    for count, page in enumerate(pages * copies):
        if count:
            printer.newPage()
        size = document.pagePointSize(page)
        fit = min(1.0, paper.width() / size.width(), paper.height() / size.height())
        inches = size * (fit / _POINTS_PER_INCH)
        dots = QSize(
            round(inches.width() * _DOTS_PER_INCH), round(inches.height() * _DOTS_PER_INCH)
        )
        target = QRectF(
            0, 0, inches.width() * printer.logicalDpiX(), inches.height() * printer.logicalDpiY()
        )
        painter.drawImage(target, document.render(page, dots))
    if not painter.end() or printer.printerState() == QPrinter.PrinterState.Error:
        raise StorageError(_FAILED)
