"""The side bar's Exchange button, and the watch that it keeps on a shared folder."""

from concurrent.futures import Future
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from desktop.widgets.basics import Button, Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import column
from desktop.widgets.task import Background, with_own_office
from office.core import roster
from office.core.open_office import Office
from office.stations.watching import Watch
from rules.core.errors import BadInput, StorageError

_EVERY_MS = 1_500


class ExchangeButton(QWidget):
    arrived = Signal()

    def __init__(self, office: Office) -> None:
        super().__init__()
        self._office = office
        self._watch = Watch()
        self._came = False
        self._task = Background(self)
        self.status = Label("", "muted")
        column(Button("Exchange", self._open), self.status, gap=2, on=self)
        self.timer = QTimer(self, interval=_EVERY_MS)
        self.timer.timeout.connect(self._look)
        self.hide()

    def refresh(self) -> None:
        shared = bool(roster.stations(self._office))
        self.setVisible(shared)
        (self.timer.start if shared else self.timer.stop)()
        if shared:
            self.status.say(self._watch.status(self._office))

    def _open(self) -> None:
        from desktop.stations.exchange_dialog import ExchangeDialog

        dialog = ExchangeDialog(self.window(), self._office)
        dialog.finished.connect(lambda: self.arrived.emit() if dialog.anything_came else None)
        dialog.finished.connect(self.refresh)
        dialog.start()

    def _look(self) -> None:
        """An open dialog holds records as it read them, and would save those over newer ones."""
        dialogs = self.window().findChildren(ActionDialog)
        busy = QApplication.activePopupWidget() or any(each.holds_the_exchange for each in dialogs)
        if self._came and not busy:
            self._came = False
            self.arrived.emit()
        if not self._task.is_running:
            look = partial(self._watch.look, taking=not busy)
            self._task.start(with_own_office(self._office, look), self._looked)

    def _looked(self, result: Future[tuple[bool, str]]) -> None:
        with suppress(BadInput, StorageError):  # the records are busy, and it looks again soon
            came, status = result.result()
            self.status.say(status)
            if came:
                self._came = True
                self._look()

    def finish(self) -> None:
        """The last work of the day goes out before the window closes."""
        watching = self.timer.isActive()
        self.timer.stop()
        self._task.drop(waiting=True)
        if watching:
            with suppress(BadInput, StorageError):
                self._watch.look(self._office, taking=False)
