"""F1, in a window and in each of its dialogs."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QWidget

_HAS_KEY = "has_help_key"


class HelpKey(QObject):
    """A modal dialog blocks every shortcut of its window, so each is given one of its own."""

    def __init__(self, window: QWidget, show_help: Callable[[], object]) -> None:
        super().__init__(window)
        self._window, self._show_help = window, show_help
        self._give_to(window)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def _give_to(self, window: QWidget) -> None:
        window.setProperty(_HAS_KEY, True)
        QShortcut(QKeySequence("F1"), window, self._show_help)

    def _follow_focus(self, _before: QWidget | None, focused: QWidget | None) -> None:
        front = focused.window() if focused else None
        is_new = isinstance(front, QDialog) and not front.property(_HAS_KEY)
        if front and is_new and front in self._window.findChildren(QDialog):
            self._give_to(front)
