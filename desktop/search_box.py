"""The one search box."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from rules.text import LONGEST_LINE


class SearchBox(QLineEdit):
    """The arrow keys move through the results while the cursor stays here."""

    moved = Signal(int)
    escaped = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Search")
        self.setPlaceholderText(
            "Search by name, address, phone, account, meter or receipt   (Ctrl+K)"
        )
        self.setMaxLength(LONGEST_LINE)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Down, Qt.Key.Key_Up):
            self.moved.emit(1 if event.key() == Qt.Key.Key_Down else -1)
        elif event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        else:
            super().keyPressEvent(event)
