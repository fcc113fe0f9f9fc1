"""Long work, off the window's thread and on its own connection to the records."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressDialog

from desktop.screen import Screen
from desktop.widgets.acting import attempt
from office.desk import Office

T = TypeVar("T")

_POLL_MS = 30


def in_background(
    screen: Screen, title: str, work: Callable[[Office], T], then: Callable[[T], object]
) -> None:
    """Cancel drops the result. `work` must be something that is harmless to finish unseen."""
    open_again = screen.office.opener()

    def run() -> T:
        with closing(open_again()) as office:
            return work(office)

    pool = ThreadPoolExecutor(1)
    result = pool.submit(run)
    pool.shutdown(wait=False)
    progress = QProgressDialog(f"{title}…", "Cancel", 0, 0, screen)
    progress.setWindowTitle(title)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    poll = QTimer(progress, interval=_POLL_MS)

    def stop() -> None:
        poll.stop()
        progress.hide()
        progress.deleteLater()

    def check() -> None:
        if result.done():
            stop()
            attempt(lambda: then(result.result()), screen.banner)

    poll.timeout.connect(check)
    progress.canceled.connect(stop)
    poll.start()
    progress.show()
