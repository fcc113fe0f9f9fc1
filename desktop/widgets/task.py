"""Work on another thread, whose result comes back on the window's."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from office.core.open_office import Office

T = TypeVar("T")
_LOOK_EVERY_MS = 30


def with_own_office(office: Office, work: Callable[[Office], T]) -> Callable[[], T]:
    """A connection to the records serves one thread."""
    open_again = office.opener()

    def run() -> T:
        with closing(open_again()) as own:
            return work(own)

    return run


class Background(QObject):
    """One piece of work at a time, which must touch no widget."""

    ticked = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: tuple[Future[Any], Callable[[Future[Any]], object]] | None = None
        self._timer = QTimer(self, interval=_LOOK_EVERY_MS)
        self._timer.timeout.connect(self._look)

    @property
    def is_running(self) -> bool:
        return self._job is not None

    def start(self, work: Callable[[], T], then: Callable[[Future[T]], object]) -> None:
        thread = ThreadPoolExecutor(1)
        self._job = thread.submit(work), then
        thread.shutdown(wait=False)
        self._timer.start()

    def drop(self, *, waiting: bool = False) -> None:
        """The work runs to its end, and nobody is told."""
        if self._job and waiting:
            wait([self._job[0]])
        self._job = None
        self._timer.stop()

    def _look(self) -> None:
        self.ticked.emit()
        if self._job and self._job[0].done():
            future, then = self._job
            self.drop()
            then(future)
