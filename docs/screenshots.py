"""Retakes the manual's pictures from made-up records: python -m docs.screenshots"""

import getpass
import os
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar
from unittest.mock import patch

from PIL import Image, ImageOps
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QScrollArea, QWidget

from desktop.applications.next_steps import NextSteps
from desktop.field.job_screen import JobScreen
from desktop.money.close_dialog import CloseDialog
from desktop.money.payment_dialog import PaymentDialog
from desktop.printing.printer import PrinterChoice
from desktop.safety.restore_dialog import RestoreDialog
from desktop.stations.exchange_dialog import ExchangeDialog
from desktop.theme import apply_theme
from desktop.window import Window
from office.applications.intake import save_application
from office.field.jobs import jobs
from office.safety import backups
from office.samples.sample_office import sample_form, sample_tariff, set_up_sample
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.tariff.model import GENERAL
from rules.tariff.terms import versions_of

T = TypeVar("T", bound=QWidget)
Shots = Iterator[tuple[str, QWidget]]

IMAGES = Path(__file__).parent / "images"
_TODAY = date(2026, 3, 4)
_ACCOUNTS = 30
_PASSPHRASE = "made-up passphrase"


def _settle(milliseconds: int = 100) -> None:
    QTest.qWait(milliseconds)


def _shown(window: Window, kind: type[T]) -> T:
    _settle()
    return [each for each in window.findChildren(kind) if each.isVisible()][-1]


def _counter(window: Window) -> Shots:
    office = window.office
    file = save_application(office, sample_form(office, _ACCOUNTS + 1, building=True))
    window.routes.application.emit(file.application.id)
    yield "application", window
    NextSteps(window.current, file).pay()
    payment = _shown(window, PaymentDialog)
    payment.form.set_values({"0.method": "check", "0.reference": "1042"})
    payment.form.changed.emit()
    yield "payment", payment
    payment.submit()
    preview = _shown(window, QDialog)
    _settle(1500)  # its pages are drawn on another thread
    yield "preview", preview
    preview.reject()


def _field(window: Window) -> Shots:
    window.go("Field work")
    yield "jobs", window
    waiting = jobs(window.office, True, None, 0, -1)
    window.routes.job.emit(next(j.order.id for j in waiting if j.order.kind == "meter-test"))
    form = _shown(window, JobScreen).form
    for flow, volume, end in (("low", 10, "9.8"), ("mid", 10, "10.05"), ("high", 100, "104")):
        start = Decimal(52_300)
        readings = {"volume": Decimal(volume), "start": start, "end": start + Decimal(end)}
        form.set_values({f"{flow}.{name}": value for name, value in readings.items()})
    form.changed.emit()
    page = _shown(window, QScrollArea)
    page.ensureWidgetVisible(form["high.end"], 0, 90)
    yield "meter-test", window


def _tariff(window: Window) -> Shots:
    window.go("Tariff")
    yield "tariff", window
    latest = versions_of(window.office.tariff, GENERAL)[-1]
    window.routes.tariff_editor.emit(GENERAL, latest.effective)
    yield "tariff-editor", window


def _books(window: Window) -> Shots:
    window.go("Today")
    yield "today", window
    closing_day = CloseDialog(window, window.office, [_TODAY])
    closing_day.start()
    closing_day.form.set_values({"20": 5, "10": 3, "5": 3, "1": 5})
    closing_day.form.changed.emit()
    yield "close-day", closing_day
    closing_day.reject()


def _backups(window: Window) -> Shots:
    office = window.office
    backups.back_up(office, datetime(_TODAY.year, _TODAY.month, _TODAY.day, 9), always=True)
    window.go("Settings")
    yield "settings", window
    restore = RestoreDialog(window, office.folder, office)
    restore.start()
    yield "restore", restore
    restore.reject()


def _computers(window: Window) -> Shots:
    scratch = window.office.folder.parent
    add_station(window.office, "B", "office", scratch / "joining", _PASSPHRASE)
    (stick := scratch / "stick").mkdir()
    with closing(join(scratch / "second", scratch / "joining", _PASSPHRASE, _TODAY.replace)) as far:
        exchange(far, stick)
        save_application(window.office, sample_form(window.office, _ACCOUNTS + 2))
        exchange(window.office, stick)
        dialog = ExchangeDialog(window, far)
        dialog.start()
        dialog.form.set_values({"folder": str(stick)})
        dialog.submit()
        while dialog.is_working:
            _settle()
        dialog.form.set_values({"folder": "E:\\"})
        yield "exchange", dialog
        dialog.reject()


def _save(widget: QWidget, path: Path, scratch: str) -> None:
    for label in widget.findChildren(QLabel):
        if scratch in label.text():
            label.setText(label.text().replace(scratch, "C:\\Tapbook"))
    _settle(300)
    widget.grab().save(str(path))
    with Image.open(path) as full:
        framed = ImageOps.expand(full.convert("RGB"), 1, "#9aa7b6")
    small = framed.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(path, optimize=True)


def take(folder: Path) -> None:
    """Needs a QApplication. Nothing of this computer is shown: not its user, folders or printer."""
    apply_theme("light")
    printer = PrinterChoice("Front Counter", True, "")
    with (
        TemporaryDirectory() as scratch,
        patch.object(getpass, "getuser", return_value="clerk"),
        patch("desktop.printing.preview.usual_printer", return_value=printer),
        closing(
            set_up_sample(Path(scratch, "data"), sample_tariff(), _ACCOUNTS, _TODAY.replace)
        ) as office,
    ):
        window = Window(office)
        window.resize(1024, 680)
        window.show()
        for scenes in (_counter, _field, _tariff, _books, _backups, _computers):
            for name, widget in scenes(window):
                _save(widget, folder / f"{name}.png", scratch)
        window.close()


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication(["Tapbook"])
    take(IMAGES)
