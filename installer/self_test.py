"""The half of the smoke test that runs inside an installed Tapbook, on made-up records.

It does what the command line cannot, and leaves its results in a new folder for `trials/smoke.py`
to judge. A wheel does not hold `installer`, so this file imports nothing from it.
"""

import json
import pkgutil
import sys
from collections.abc import Sequence
from contextlib import closing
from importlib import import_module
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEventLoop
from PySide6.QtGui import QFontInfo, QIcon, QImage
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QTextBrowser

import resources
from desktop.manual.viewer import open_manual
from desktop.printing.job import PrintJob
from desktop.printing.pages import open_pdf
from desktop.printing.preview import Preview
from desktop.printing.printer import letter_printer
from desktop.theme import apply_theme
from desktop.window import Window
from forms.core.pictures import read_photo
from office.applications.intake import save_application
from office.applications.papers import application_printouts
from office.core.open_office import Office
from office.samples.sample_office import sample_form, sample_payment, sample_tariff, set_up_sample
from rules.field.deadlines import federal_holidays
from rules.tariff.reading import parse_tariff
from rules.tariff.writing import tariff_toml

_ACCOUNTS = 5
_PICTURE_KINDS = ("png", "jpg", "tif", "webp")


def main(arguments: Sequence[str]) -> None:
    if len(arguments) != 1 or Path(arguments[0]).exists():
        sys.exit("The self-test needs the name of a new folder, for its results.")
    folder = Path(arguments[0])
    folder.mkdir(parents=True)
    app = QApplication(["Tapbook"])
    apply_theme("light")
    with closing(set_up_sample(folder / "records", sample_tariff(), _ACCOUNTS)) as office:
        window = Window(office)
        window.show()
        for place in window.places:
            window.go(place)
            app.processEvents()
        results = {
            **_print_packet(office, window, folder),
            "home": str(resources.FOLDER.parent),
            "modules": _import_everything(),
            "files": _data_files(),
            "manual": _manual_text(window),
            "font": QFontInfo(app.font()).family(),
            "icon": not QIcon(str(resources.FOLDER / "icons/tapbook.svg")).pixmap(32).isNull(),
            "holidays": list(federal_holidays([2026]).values()),
            "tariff rewritten": parse_tariff(tariff_toml(office.tariff)) == office.tariff,
            "photos shown": all(_shows_photo(folder / f"photo.{kind}") for kind in _PICTURE_KINDS),
        }
        window.close()
    (folder / "results.json").write_text(json.dumps(results), "utf-8")


def _print_packet(office: Office, window: Window, folder: Path) -> dict[str, object]:
    """A new member applies and pays, and the packet goes through the preview to Qt's printer."""
    file = save_application(office, sample_form(office, _ACCOUNTS + 100, building=True))
    receipt = sample_payment(office, file, file.due, 1)
    preview = Preview(window, office, "Packet", application_printouts(office, file.application.id))
    preview.grab()
    (folder / "packet.pdf").write_bytes(preview.pdf)
    printer = letter_printer("Packet")
    printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
    printer.setOutputFileName(str(folder / "printed.pdf"))
    document, waiting = open_pdf(preview.pdf, preview), QEventLoop()
    job = PrintJob(preview, printer, document, [document.pageCount()])
    job.sent.connect(waiting.quit)
    job.failed.connect(lambda _: waiting.exit(1))
    job.start()
    if waiting.exec():
        sys.exit("Qt did not print the packet.")
    words = [file.form.customer.name, file.application.number, receipt.number, f"${file.due:,.2f}"]
    return {"packet words": words}


def _manual_text(window: Window) -> str:
    manual = open_manual(window, window.current)
    text = "".join(reader.toPlainText() for reader in manual.findChildren(QTextBrowser))
    manual.close()
    return text


def _import_everything() -> list[str]:
    names = []
    for package in ("desktop", "office", "db", "forms", "rules", "resources"):
        found = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
        names += [package, *(each.name for each in found if "__main__" not in each.name)]
    return [import_module(name).__name__ for name in names]


def _data_files() -> list[str]:
    home = resources.FOLDER.parent
    return [file.relative_to(home).as_posix() for file in resources.FOLDER.rglob("*")]


def _shows_photo(path: Path) -> bool:
    Image.new("RGB", (40, 30), "blue").save(path)
    return QImage.fromData(read_photo(path)).width() == 40


if __name__ == "__main__":
    main(sys.argv[1:])
