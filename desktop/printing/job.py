"""One print job, painted a side at a time so that the window keeps answering."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrinter

from desktop.printing import cups
from desktop.printing.pages import paint_page
from desktop.printing.sides import chosen_pages, sides
from rules.core.errors import BadInput, StorageError

_WHAT_NEXT = "Choose another printer, or use Save as PDF."


class PrintJob(QObject):
    """It ends with `sent` or `failed`, or with a call to `cancel`."""

    progressed = Signal(int)  # sides painted
    sent = Signal()
    failed = Signal(str)

    def __init__(
        self, parent: QObject, printer: QPrinter, document: QPdfDocument, lengths: Sequence[int]
    ) -> None:
        """`lengths` are the page counts of the papers that were joined to make `document`."""
        super().__init__(parent)
        self._printer, self._document = printer, document
        self.destination = printer.outputFileName() or printer.printerName()
        ranges, asked_of_cups = printer.pageRanges(), cups.take_page_choice(printer)
        self.pages = chosen_pages(
            lengths, lambda n: asked_of_cups(n) and (ranges.isEmpty() or ranges.contains(n))
        )
        to_paper = printer.outputFormat() == QPrinter.OutputFormat.NativeFormat
        self.sides = sides(
            self.pages,
            two_sided=to_paper and printer.duplex() != QPrinter.DuplexMode.DuplexNone,
            backwards=printer.pageOrder() == QPrinter.PageOrder.LastPageFirst,
            copies=1 if printer.supportsMultipleCopies() else printer.copyCount(),
            collated=printer.collateCopies(),
        )
        self._painter = QPainter()
        self._painted = 0
        self._timer = QTimer(self, singleShot=True, interval=1)
        self._timer.timeout.connect(self._go_on)

    def start(self) -> None:
        if not self.sides:
            raise BadInput(f"Those pages are not in it. It has {self._document.pageCount()}.")
        if cups.is_paused(self._printer):
            raise StorageError(f"{self.destination} is paused, so nothing was sent. {_WHAT_NEXT}")
        self._printer.setFullPage(True)
        cups.forbid_scaling(self._printer)
        if not self._painter.begin(self._printer):
            raise StorageError(self._refusal())
        self._painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        self._timer.start()

    def cancel(self) -> None:
        self._timer.stop()
        if self._painter.isActive():
            self._printer.abort()
            cups.withhold(self._printer)
            self._painter.end()

    def _go_on(self) -> None:
        if self._painted == len(self.sides):
            if self._painter.end() and not cups.refused(self._printer) and not self._has_stopped():
                self.sent.emit()
            else:
                self.failed.emit(self._refusal())
        elif self._has_stopped() or (self._painted and not self._printer.newPage()):
            self.cancel()
            self.failed.emit(self._refusal())
        else:
            if (page := self.sides[self._painted]) is not None:
                paint_page(self._painter, self._printer, self._document, page)
            self._painted += 1
            self._timer.start()
            self.progressed.emit(self._painted)

    def _has_stopped(self) -> bool:
        state = self._printer.printerState()
        return state in (QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted)

    def _refusal(self) -> str:
        return f"{self.destination} did not take the job. Nothing is lost. {_WHAT_NEXT}"
