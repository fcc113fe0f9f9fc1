"""Backing up without being asked: at the start, every hour, and at the end."""

from concurrent.futures import Future
from contextlib import closing, suppress
from datetime import date, datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from desktop.widgets.task import Background
from office.core.open_office import Clock, open_office
from office.safety.backups import back_up
from rules.core.errors import DamagedRecords, StorageError

_FIRST_MS, _THEN_MS = 5_000, 3_600_000


class AutoBackup(QObject):
    found_damage = Signal(str)

    def __init__(self, folder: Path, *, unread: bool, today: Clock = date.today) -> None:
        """Records that are `unread` were too large to check at the start. A backup checks them."""
        super().__init__()
        self._folder, self._unread, self._today = folder, unread, today
        self._task = Background(self)
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self._start)
        self.timer.start(_FIRST_MS)

    def _start(self) -> None:
        self._task.start(partial(self._run, always=self._unread), self._done)

    def _run(self, *, always: bool = False) -> None:
        with closing(open_office(self._folder)) as office:
            back_up(office, datetime.combine(self._today(), datetime.now().time()), always=always)

    def _done(self, result: Future[None]) -> None:
        """No other failure interrupts anybody. Today warns once the last good backup is old."""
        self.timer.start(_THEN_MS)
        with suppress(StorageError):
            try:
                result.result()
                self._unread = False
            except DamagedRecords as error:
                self.found_damage.emit(str(error))

    def finish(self) -> None:
        self.timer.stop()
        self._task.drop(waiting=True)
        with suppress(StorageError):
            self._run()
