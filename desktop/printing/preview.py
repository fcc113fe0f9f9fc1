"""The preview, from which the same bytes are printed or saved."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from desktop.printing.job import PrintJob
from desktop.printing.pages import count_pages, open_pdf
from desktop.printing.printer import letter_printer, put_on_letter, remember, usual_printer
from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.basics import (
    Banner,
    Button,
    Command,
    Label,
    on_ctrl_enter,
    restyle,
    without_shortcut,
)
from desktop.widgets.choice_fields import TicksField
from desktop.widgets.layout import Scroll, column, row
from desktop.widgets.saving import safe_name, save_as
from office.core.documents import Printout, joined, mark_handed_out
from office.core.open_office import Office
from rules.core.errors import StorageError
from rules.core.text import counted

_SIDE_WIDTH = 260
_NOT_PRINTED = "Nothing was printed, and nothing is lost. Print it again, or use Save as PDF."


class Preview(QDialog):
    manual = "counter.md#printing"

    def __init__(
        self,
        parent: QWidget,
        office: Office,
        title: str,
        printouts: list[Printout],
        offers: Sequence[Command] = (),
    ) -> None:
        """Each of the `offers` closes the preview before it acts."""
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._office, self._title, self._printouts = office, title, printouts
        self._offers = [Button(label, partial(self._instead, act), "link") for label, act in offers]
        self.pdf = b""
        self.job: PrintJob | None = None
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
        self._printer_note = Label("", "warning")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedHeight(10)
        self._bar.setAccessibleName("Progress")
        self.print_button = self._button("Print…", self._print)
        self.options_button = self._button("Other printer or pages…", self._ask)
        self.save_button = self._button("Save as PDF…", self._save)
        self._close_button = Button("Close", self.reject)
        on_ctrl_enter(self, lambda: self._primary.click())
        self._lay_out()
        self.parts.set_applies(len(printouts) > 1)
        self._show_chosen()
        self._find_printer()
        self.resize(min(parent.window().width() - 40, 1100), parent.window().height() - 40)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self._cancel)

    def _button(self, label: str, act: Callable[[], None]) -> Button:
        return Button(label, lambda: attempt(act, self.banner))

    def _instead(self, act: Callable[[], object]) -> None:
        self.reject()
        act()

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        column(
            (
                Scroll(
                    Label(self._title, "heading"), self.parts, self._pages, *self._offers, margin=0
                ),
                1,
            ),
            self.banner,
            self._printer_note,
            self._bar,
            self.print_button,
            self.options_button,
            self.save_button,
            self._close_button,
            on=side,
        )
        row((self._view, 1), side, gap=WIDE, margin=WIDE, on=self)

    def _chosen(self) -> list[Printout]:
        return [self._printouts[n] for n in self.parts.value()]

    def _show_chosen(self) -> None:
        chosen, shown = self._chosen(), self._document
        self.pdf = joined(chosen) if chosen else b""
        self._document = open_pdf(self.pdf, self) if chosen else QPdfDocument(self)
        self._view.setDocument(self._document)
        shown.deleteLater()
        pages = self._document.pageCount()
        self._pages.setText(counted(pages, "page"))
        self._enable()

    def _enable(self) -> None:
        sending = self.job is not None
        for button in (self.print_button, self.options_button, self.save_button):
            button.setEnabled(bool(self.pdf) and not sending)
        self.parts.setEnabled(not sending)
        self._bar.setVisible(sending)
        self._close_button.setText("Cancel printing" if sending else "Close")

    def _find_printer(self) -> None:
        """Enter does the most likely thing: print, or with no printer, save."""
        self._usual = usual = usual_printer(self._office.folder)
        label = f"Print on {usual.name}" if usual.name else "Print…"
        fitted = self.fontMetrics().elidedText(label, Qt.TextElideMode.ElideRight, _SIDE_WIDTH - 50)
        self.print_button.setText(without_shortcut(fitted))
        self.print_button.setAccessibleName(label)
        self.options_button.setVisible(bool(usual.name))
        self._printer_note.say(usual.note)
        self._primary = first = self.print_button if usual.any_printer else self.save_button
        for button in (self.print_button, self.save_button):
            restyle(button, "role", "primary" if button is first else "")
        first.setDefault(True)
        first.setFocus()

    def _print(self) -> None:
        if not self._usual.name:
            return self._ask()
        printer = letter_printer(safe_name(self._title), self._usual.name)
        if printer.printerName() != self._usual.name:
            gone = self._usual.name
            self._find_printer()
            raise StorageError(f"{gone} could not be reached. {_NOT_PRINTED}")
        self._send(printer)

    def _ask(self) -> None:
        self._find_printer()
        if not self._usual.any_printer:
            return self.banner.say(_NOT_PRINTED, "info")
        printer = letter_printer(safe_name(self._title), self._usual.name)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self._document.pageCount())
        accepted = dialog.exec()
        dialog.deleteLater()
        if not accepted:
            return self.banner.say(_NOT_PRINTED, "info")
        remember(self._office.folder, printer)
        put_on_letter(printer)  # the dialog goes back to the driver's own paper, which may be A4
        self._send(printer)

    def _send(self, printer: QPrinter) -> None:
        chosen = self._chosen()
        job = PrintJob(self, printer, self._document, [count_pages(p.pdf) for p in chosen])
        job.start()
        going = [printout for printout, pages in zip(chosen, job.pages, strict=True) if pages]
        job.progressed.connect(self._bar.setValue)
        job.sent.connect(partial(self._sent, job.destination, going))
        job.failed.connect(self._failed)
        self.job = job
        self._bar.setRange(0, len(job.sides))
        self._bar.setValue(0)
        self.banner.say(f"Sending to {job.destination}…", "info")
        self._view.setFocus()  # so that a second Enter does not land on Cancel
        self._enable()

    def _end_job(self) -> None:
        self.job = None
        self._enable()

    def _sent(self, destination: str, printouts: list[Printout]) -> None:
        self._end_job()
        if attempt(lambda: mark_handed_out(self._office, printouts), self.banner):
            self.accept()
        else:
            why = self.banner.message.text()
            self.banner.say(f"It was sent to {destination}, but that was not noted. {why}", "warn")
            self._close_button.setFocus()

    def _failed(self, why: str) -> None:
        self._end_job()
        self._find_printer()
        self.banner.say(why)

    def _cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self._end_job()
            self.banner.say(f"Cancelled. {_NOT_PRINTED}", "info")
            self.print_button.setFocus()

    def reject(self) -> None:
        """While it prints, this stops the job and stays open to say so, unless it is hidden."""
        stays = self.job is not None and self.isVisible()
        self._cancel()
        if not stays:
            super().reject()

    def _save(self) -> None:
        if path := save_as(self, self._title, "PDF", "pdf", self.pdf):
            mark_handed_out(self._office, self._chosen())
            self.banner.say(f"Saved as {path.name}.", "good")
