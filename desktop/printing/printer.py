"""Which printer this computer uses."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from desktop.preferences import preferences

_KEY = "printer"


class PrinterChoice(NamedTuple):
    name: str  # blank when the clerk has to pick one
    any_printer: bool
    note: str


def usual_printer(folder: Path) -> PrinterChoice:
    """The one last chosen here, or else the computer's default."""
    names = QPrinterInfo.availablePrinterNames()
    remembered = str(preferences(folder).value(_KEY, ""))
    if remembered in names:
        return PrinterChoice(remembered, True, "")
    gone = f"{remembered} is no longer on this computer. " if remembered else ""
    if not names:
        return PrinterChoice(
            "", False, f"{gone}No printer was found. Use Save as PDF, or print it later."
        )
    default = QPrinterInfo.defaultPrinterName()
    if default not in names:
        return PrinterChoice("", True, gone.strip())
    return PrinterChoice(default, True, gone and f"{gone}This will go to {default}.")


def remember(folder: Path, printer: QPrinter) -> None:
    if printer.outputFormat() == QPrinter.OutputFormat.NativeFormat and printer.printerName():
        preferences(folder).setValue(_KEY, printer.printerName())


def letter_printer(title: str, name: str = "") -> QPrinter:
    """If `name` has gone, this is some other printer or a file: check `printerName`."""
    printer = QPrinter(QPrinterInfo.printerInfo(name), QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    put_on_letter(printer)
    return printer


def put_on_letter(printer: QPrinter) -> None:
    # Left to itself Qt takes the driver's first paper of that size, which may be no tray's.
    papers = QPrinterInfo(printer).supportedPageSizes()
    letter = QPageSize(QPageSize.PageSizeId.Letter)
    printer.setPageSize(next((paper for paper in papers if paper.key() == "Letter"), letter))
    printer.setPageOrientation(QPageLayout.Orientation.Portrait)
