"""A dialog whose work runs off the UI thread, with progress and Cancel."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from desktop.widgets.acting import attempt
from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from office.desk import Office
from office.importing.progress import Cancelled, Progress

T = TypeVar("T")
_LOOK_EVERY_MS = 40


class WorkingDialog(ActionDialog):
    """`act` may call `work`, and the dialog stays open until it calls `accept`."""

    def __init__(self, parent: QWidget, office: Office, title: str, verb: str, width: int) -> None:
        super().__init__(parent, title, verb, width)
        self.office = office
        self._stage, self._bar = Label("", "muted", wrap=False), QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setFixedHeight(10)
        self._bar.setAccessibleName("Progress")
        self.footer.insertWidget(0, self._stage)
        self.footer.insertWidget(1, self._bar, 4)
        self._progress = Progress()
        self._job: tuple[Future[Any], Callable[[Any], None]] | None = None
        self._timer = QTimer(self, interval=_LOOK_EVERY_MS)
        self._timer.timeout.connect(self._look)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self.reject)
        self._stage.hide()
        self._bar.hide()

    @property
    def is_working(self) -> bool:
        return self._job is not None

    def submit(self) -> None:
        if not self.is_working:
            attempt(self.act, self.banner, self.form)

    def work(self, job: Callable[[Office, Progress], T], then: Callable[[T], None]) -> None:
        """`job` must touch no widget. Its office is its own: a connection serves one thread."""
        open_again = self.office.opener()
        progress = self._progress = Progress()

        def run() -> T:
            with closing(open_again()) as office:
                return job(office, progress)

        thread = ThreadPoolExecutor(1)
        self._job = thread.submit(run), then
        thread.shutdown(wait=False)
        self.show_working(True)
        self._timer.start()

    def show_working(self, working: bool) -> None:
        self._stage.setVisible(working)
        self._bar.setVisible(working)
        self.page.setEnabled(not working)
        self.go.setEnabled(not working)
        (self.cancel if working else self.go).setFocus()

    def reject(self) -> None:
        """While it works, Cancel stops the work and leaves the dialog open to say so."""
        if self.is_working:
            self._progress.cancel()
        else:
            super().reject()

    def _look(self) -> None:
        progress = self._progress
        self._stage.setText("Stopping…" if progress.is_cancelled else f"{progress.stage}…")
        self._bar.setRange(0, progress.steps)
        self._bar.setValue(progress.done)
        if self._job and self._job[0].done():
            (future, then), self._job = self._job, None
            self._timer.stop()
            self.show_working(False)
            try:
                attempt(lambda: then(future.result()), self.banner)
            except Cancelled:
                self.banner.say("Stopped. Nothing was changed.", "info")
