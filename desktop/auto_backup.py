"""Backing up without being asked: at the start, every hour, and at the end."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QTimer

from office.backups import back_up
from office.desk import open_office
from rules.errors import StorageError

_FIRST_MS, _THEN_MS = 5_000, 3_600_000


class AutoBackup:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._thread = ThreadPoolExecutor(1)
        self._timer = QTimer(singleShot=True)
        self._timer.timeout.connect(self._start)
        self._timer.start(_FIRST_MS)

    def _start(self) -> None:
        self._thread.submit(self._run)
        self._timer.start(_THEN_MS)

    def _run(self) -> None:
        """A failure interrupts nobody. Today warns once the last good backup is old."""
        with suppress(StorageError), closing(open_office(self._folder)) as office:
            back_up(office, datetime.now())

    def finish(self) -> None:
        self._timer.stop()
        self._thread.shutdown()
        self._run()
