"""What Qt leaves undone on Linux, where it hands each job to CUPS.

Qt does not report a job that CUPS refused, cannot abandon a job, and leaves page ranges to the
server. On other systems, and when printing to a file, nothing here has any effect.
"""

import ctypes
import sys
from collections.abc import Callable

from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintEngine, QPrinter, QPrinterInfo

_OPTIONS = QPrintEngine.PrintEnginePropertyKey(0xFE00)  # Qt's PPK_CupsOptions
_FIRST_IPP_ERROR = 0x0400


def _in_use(printer: QPrinter) -> bool:
    return sys.platform == "linux" and printer.outputFormat() == QPrinter.OutputFormat.NativeFormat


def _options(printer: QPrinter) -> dict[str, str]:
    words = (printer.printEngine().property(_OPTIONS) or []) if _in_use(printer) else []
    return dict(zip(words[::2], words[1::2], strict=True))


def _set_options(printer: QPrinter, options: dict[str, str]) -> None:
    if _in_use(printer):
        printer.printEngine().setProperty(_OPTIONS, [w for pair in options.items() for w in pair])


def take_page_choice(printer: QPrinter) -> Callable[[int], bool]:
    """Whether a page number was asked for. The server would count our blank backs as pages."""
    options = _options(printer)
    ranges = QPageRanges.fromString(options.pop("page-ranges", ""))
    left_out = {"odd": 0, "even": 1}.get(options.pop("page-set", ""))
    _set_options(printer, options)
    return lambda number: number % 2 != left_out and (ranges.isEmpty() or ranges.contains(number))


def forbid_scaling(printer: QPrinter) -> None:
    _set_options(printer, _options(printer) | {"print-scaling": "none"})


def withhold(printer: QPrinter) -> None:
    """Qt sends whatever was painted. The server refuses a job whose range runs backwards."""
    _set_options(printer, _options(printer) | {"page-ranges": "2-1"})


def is_paused(printer: QPrinter) -> bool:
    """Not asked elsewhere: on Windows, Qt gives this state for a printer that is only asleep."""
    return _in_use(printer) and QPrinterInfo(printer).state() == QPrinter.PrinterState.Error


def refused(printer: QPrinter) -> bool:
    """Ask straight after the job ends, on the same thread."""
    return _in_use(printer) and ctypes.CDLL("libcups.so.2").cupsLastError() >= _FIRST_IPP_ERROR
