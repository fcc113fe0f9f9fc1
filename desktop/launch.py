"""Starting the window: first run, the office's own records, or a sample."""

import gc
import os
import sys
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLockFile, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from desktop.errors import explain
from desktop.manual.key import HelpKey
from desktop.preferences import appearance
from desktop.safety.auto_backup import AutoBackup
from desktop.screens import SCREENS, screen_class
from desktop.theme import apply_theme
from desktop.widgets.acting import attempt
from desktop.window import Window
from office.core.clock import question_the_date
from office.core.open_office import (
    Clock,
    Office,
    is_read_at_the_start,
    is_set_up,
    open_sound_office,
    require_safe_folder,
)
from rules.core.errors import BadInput, DamagedRecords, StorageError
from rules.tariff.model import GENERAL
from rules.tariff.terms import versions_of

if TYPE_CHECKING:
    from desktop.settings.first_run import FirstRun

_SCREEN_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
_LOAD_EVERY_MS = 100


class Launcher:
    """Owns whichever top-level window is open, and what has to be closed with it."""

    def __init__(self, folder: Path, *, backs_up: bool = True, today: Clock = date.today) -> None:
        self._folder, self._backs_up, self._today = folder, backs_up, today
        self.backups: AutoBackup | None = None
        self._held = ExitStack()
        self.shown: QWidget | None = None

    def open_own(self) -> None:
        apply_theme(appearance(self._folder))
        require_safe_folder(self._folder)  # before anyone fills in the first page
        if is_set_up(self._folder):
            try:
                self._open_window(open_sound_office(self._folder, self._today))
            except DamagedRecords as error:
                self._held.close()
                self._replace(self._restore(None, str(error)))
            return
        from desktop.manual.viewer import open_manual
        from desktop.settings.first_run import FirstRun

        welcome = FirstRun(self._folder)
        HelpKey(welcome, lambda: open_manual(welcome, None))
        welcome.wants_sample.connect(lambda: attempt(self.open_sample, welcome.banner))
        welcome.wants_restore.connect(lambda: self._restore(welcome))
        welcome.wants_to_join.connect(lambda: self._join(welcome))
        welcome.start(lambda: self._begin(welcome))
        self._replace(welcome)

    def _restore(self, parent: QWidget | None, why: str = "") -> QWidget:
        from desktop.safety.restore_dialog import RestoreDialog

        dialog = RestoreDialog(parent, self._folder, None, why)
        dialog.start(self.open_own)
        return dialog

    def _join(self, welcome: "FirstRun") -> None:
        from desktop.stations.join_dialog import JoinDialog

        JoinDialog(welcome, self._folder).start(self.open_own)

    def _begin(self, welcome: "FirstRun") -> None:
        from desktop.safety.people_dialogs import show_recovery_code

        if welcome.office:
            window = self._open_window(welcome.office)
            if welcome.edits_tariff:
                latest = versions_of(welcome.office.tariff, GENERAL)[-1]
                window.routes.tariff_editor.emit(GENERAL, latest.effective)
            if manager := welcome.office.signed_in:
                show_recovery_code(window, welcome.office, manager.name, welcome.recovery_code)

    def open_sample(self) -> None:
        from tempfile import TemporaryDirectory

        from office.samples.sample_office import DEMO_ACCOUNTS, sample_tariff, set_up_sample

        apply_theme(appearance(self._folder))
        scratch = self._held.enter_context(TemporaryDirectory(prefix="tapbook-sample-"))
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            office = set_up_sample(Path(scratch), sample_tariff(), DEMO_ACCOUNTS)
        finally:
            QApplication.restoreOverrideCursor()
        window = self._open_window(office, scratch=True)
        window.leaves_sample.connect(lambda: attempt(self.open_own, window.current.banner))

    def _open_window(self, office: Office, *, scratch: bool = False) -> Window:
        self._held.callback(office.close)
        lock = QLockFile(str(office.folder / "window.lock"))
        lock.setStaleLockTime(0)
        if not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError:
            raise StorageError("Tapbook is already open on these records. Use that window.")
        self._held.callback(lock.unlock)
        if not scratch:
            question_the_date(office)
        window = Window(office, scratch=scratch)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if self._backs_up and not scratch:
            self.backups = AutoBackup(
                office.folder, unread=not is_read_at_the_start(office), today=office.today
            )
            self.backups.found_damage.connect(lambda why: self._restore_over(window, why))
            self._held.callback(self.backups.finish)
        window.show()
        self._replace(window)
        return window

    def _restore_over(self, window: Window, why: str) -> None:
        from desktop.safety.restore_dialog import RestoreDialog

        RestoreDialog(window, self._folder, window.office, why).start(window.routes.restored.emit)

    def _replace(self, widget: QWidget) -> None:
        before, self.shown = self.shown, widget
        if before is not None:
            QTimer.singleShot(0, before, before.close)

    def close(self) -> None:
        self._held.close()


def _load_screens(names: list[str]) -> None:
    """One at a time while the window is idle, so that no first click waits for one."""

    def load_next() -> None:
        screen_class(names[0])
        _load_screens(names[1:])

    if names:
        QTimer.singleShot(_LOAD_EVERY_MS, load_next)
    else:
        gc.freeze()  # or each full collection would look through all of that, in a keystroke


def launch(folder: Path, demo: bool, quit_when_ready: bool) -> int:
    if sys.platform == "linux" and not any(map(os.environ.get, _SCREEN_VARIABLES)):
        raise StorageError("There is no display to open the window on.")
    app = QApplication(["Tapbook"])
    app.styleHints().colorSchemeChanged.connect(lambda: apply_theme(appearance(folder)))
    launcher = Launcher(folder, backs_up=not quit_when_ready)
    try:
        (launcher.open_sample if demo else launcher.open_own)()
        if quit_when_ready and launcher.shown:
            app.processEvents()
            launcher.shown.grab()  # paints it, even where nothing is shown
            return 0
        gc.enable()
        _load_screens(list(SCREENS))
        sys.excepthook = lambda _kind, error, _trace: explain(folder, error)
        return app.exec()
    except (BadInput, StorageError) as error:
        if not quit_when_ready:
            explain(folder, error)
        raise
    finally:
        launcher.close()
