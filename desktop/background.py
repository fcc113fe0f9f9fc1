"""Long work for a screen, behind a progress box."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog

from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.task import Background, with_own_office
from office.core.open_office import Office

T = TypeVar("T")


def in_background(
    screen: Screen, title: str, work: Callable[[Office], T], then: Callable[[T], object]
) -> None:
    """Cancel drops the result. `work` must be something that is harmless to finish unseen."""
    progress = QProgressDialog(f"{title}…", "Cancel", 0, 0, screen)
    progress.setWindowTitle(title)
    progress.setWindowModality(Qt.WindowModality.WindowModal)
    task = Background(progress)

    def stop() -> None:
        task.drop()
        progress.hide()
        progress.deleteLater()

    def done(result: Future[T]) -> None:
        stop()
        attempt(lambda: then(result.result()), screen.banner)

    progress.canceled.connect(stop)
    task.start(with_own_office(screen.office, work), done)
    progress.show()
