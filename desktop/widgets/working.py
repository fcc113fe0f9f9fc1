"""A dialog whose work runs off the UI thread, with progress and Cancel."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QProgressBar, QWidget

from desktop.widgets.acting import attempt
from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.task import Background, with_own_office
from office.core.open_office import Office
from office.core.progress import Cancelled, Progress

T = TypeVar("T")


class WorkingDialog(ActionDialog):
    """`act` may call `work`, and the dialog stays open until it calls `accept`."""

    if_stopped = "Stopped. Nothing was changed."

    def __init__(self, parent: QWidget, title: str, verb: str, width: int) -> None:
        super().__init__(parent, title, verb, width)
        self._stage, self._bar = Label("", "muted", wrap=False), QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setFixedHeight(10)
        self._bar.setAccessibleName("Progress")
        self.footer.insertWidget(0, self._stage)
        self.footer.insertWidget(1, self._bar, 4)
        self._progress = Progress()
        self._task = Background(self)
        self._task.ticked.connect(self._show_progress)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self.reject)
        self._stage.hide()
        self._bar.hide()

    @property
    def is_working(self) -> bool:
        return self._task.is_running

    def submit(self) -> None:
        if not self.is_working:
            attempt(self.act, self.banner, self.form)

    def work(self, job: Callable[[Progress], T], then: Callable[[T], None]) -> None:
        """`job` must touch no widget."""

        def done(result: Future[T]) -> None:
            self.show_working(False)
            try:
                attempt(lambda: then(result.result()), self.banner, self.form)
            except Cancelled:
                self.banner.say(self.if_stopped, "info")

        self._progress = Progress()
        self._task.start(partial(job, self._progress), done)
        self.show_working(True)

    def work_in(
        self, office: Office, job: Callable[[Office, Progress], T], then: Callable[[T], None]
    ) -> None:
        run = with_own_office(office, lambda own: job(own, self._progress))
        self.work(lambda _: run(), then)

    def show_working(self, working: bool) -> None:
        self._stage.setVisible(working)
        self._bar.setVisible(working)
        self.page.setEnabled(not working)
        self.go.setEnabled(not working)
        (self.cancel if working else self.go).setFocus()

    def _has_typing(self) -> bool:
        """While it works, Esc stops the work."""
        return not self.is_working and super()._has_typing()

    def reject(self) -> None:
        """While it works, Cancel stops the work and leaves the dialog open to say so."""
        if self.is_working:
            self._progress.cancel()
        else:
            super().reject()

    def _show_progress(self) -> None:
        progress = self._progress
        self._stage.setText("Stopping…" if progress.is_cancelled else f"{progress.stage}…")
        self._bar.setRange(0, progress.steps)
        self._bar.setValue(progress.done)
