"""Hiding the records until someone signs in: at the start, on request, and when left idle."""

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QWindow
from PySide6.QtWidgets import QDialog, QMainWindow

from office.core.open_office import Office
from office.safety.people import idle_minutes

_INPUT = {
    QEvent.Type.KeyPress,
    QEvent.Type.MouseButtonPress,
    QEvent.Type.Wheel,
    QEvent.Type.TouchBegin,
}


class Lock(QObject):
    opened = Signal(bool)  # whether it is the same person as before

    def __init__(self, window: QMainWindow, office: Office) -> None:
        super().__init__(window)
        self._window, self._office = window, office
        self.is_locked = False
        self.idle = QTimer(self, singleShot=True)
        self.idle.timeout.connect(self.lock)
        # Input is watched at each window, which is far cheaper than at every widget.
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.focusWindowChanged.connect(self._watch)
        self.restart()

    def _watch(self, window: QWindow | None) -> None:
        if window:
            window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _INPUT and self.idle.isActive():
            self.idle.start()
        return False

    def restart(self) -> None:
        if self._office.signed_in:
            self.idle.start(idle_minutes(self._office) * 60_000)

    def lock(self) -> None:
        """Open dialogs are only hidden, so the same person finds them as they were."""
        office, window = self._office, self._window
        if self.is_locked or not office.needs_sign_in:
            return
        from desktop.safety.people_dialogs import SignInDialog, show_recovery_code

        before, self.is_locked = office.signed_in, True
        office.signed_in_id = None
        self.idle.stop()
        hidden = [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()]
        body = window.centralWidget()
        assert body
        for widget in (*reversed(hidden), body):
            widget.hide()

        def unlock() -> None:
            person, self.is_locked = office.signed_in, False
            same = bool(before and person and person.id == before.id)
            body.show()
            for each in hidden:
                (each.open if same else each.reject)()
            self.restart()
            self.opened.emit(same)
            show_recovery_code(window, office, person.name if person else "", dialog.new_code)

        dialog = SignInDialog(window, office, before.name if before else "")
        dialog.rejected.connect(window.close)
        dialog.start(unlock)
