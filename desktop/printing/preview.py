"""The preview, from which the same bytes are printed or saved."""

from PySide6.QtCore import Qt
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialog, QWidget

from desktop.printing.printer import letter_printer, open_pdf, print_pages
from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Banner, Button, Label
from desktop.widgets.choice_fields import TicksField
from desktop.widgets.layout import Scroll, column, row
from desktop.widgets.saving import safe_name, save_as
from office.desk import Office
from office.papers import Printout, joined, mark_handed_out


class Preview(QDialog):
    def __init__(
        self, parent: QWidget, office: Office, title: str, printouts: list[Printout]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._office, self._title, self._printouts = office, title, printouts
        self.pdf = b""
        self._document = QPdfDocument(self)
        self._view = QPdfView()
        self._view.setAccessibleName("Preview")
        self._view.setPageMode(QPdfView.PageMode.MultiPage)
        self._view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.parts = TicksField("Include", {n: p.title for n, p in enumerate(printouts)})
        self.parts.set_value([n for n, printout in enumerate(printouts) if printout.wanted])
        self.parts.changed.connect(self._show_chosen)
        self._pages = Label("", "muted")
        self.banner = Banner()
        self.print_button = Button("Print…", lambda: attempt(self._print, self.banner), "primary")
        self.save_button = Button("Save as PDF…", lambda: attempt(self._save, self.banner))
        side = QWidget()
        side.setFixedWidth(240)
        column(
            (Scroll(Label(title, "heading"), self.parts, self._pages, margin=0), 1),
            self.banner,
            self.print_button,
            self.save_button,
            Button("Close", self.reject),
            on=side,
        )
        row((self._view, 1), side, gap=WIDE, margin=WIDE, on=self)
        self.parts.set_applies(len(printouts) > 1)
        self._show_chosen()
        self.resize(min(parent.window().width() - 40, 1100), parent.window().height() - 40)
        self.print_button.setFocus()

    def _chosen(self) -> list[Printout]:
        return [self._printouts[n] for n in self.parts.value()]

    def _show_chosen(self) -> None:
        chosen, shown = self._chosen(), self._document
        self.pdf = joined(chosen) if chosen else b""
        self._document = open_pdf(self.pdf, self) if chosen else QPdfDocument(self)
        self._view.setDocument(self._document)
        shown.deleteLater()
        pages = self._document.pageCount()
        self._pages.setText(f"{pages} page{'s' * (pages != 1)}")
        self.print_button.setEnabled(bool(chosen))
        self.save_button.setEnabled(bool(chosen))

    def _print(self) -> None:
        printer = letter_printer(safe_name(self._title))
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self._document.pageCount())
        if dialog.exec():
            print_pages(self._document, printer)
            mark_handed_out(self._office, self._chosen())
            self.accept()

    def _save(self) -> None:
        if path := save_as(self, self._title, "PDF", "pdf", self.pdf):
            mark_handed_out(self._office, self._chosen())
            self.banner.say(f"Saved as {path.name}.", "good")
