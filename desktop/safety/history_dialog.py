"""Who changed what, and when."""

from PySide6.QtWidgets import QWidget

from desktop.moments import moment
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.table import Column, Table
from office.safety.history import HistoryRow

_COLUMNS: list[Column[HistoryRow]] = [
    Column("When and who", lambda each: f"{moment(each.at)}\n{each.person}", 200),
    Column("What", lambda each: f"{each.what}\n{each.action}"),
    Column("Old", lambda each: each.old),
    Column("New", lambda each: each.new),
]
_AROUND = 230  # the title bar, the heading and the button


class HistoryDialog(ActionDialog):
    manual = "safety.md#history"
    holds_the_exchange = False

    def __init__(self, parent: QWidget, history: list[HistoryRow]) -> None:
        super().__init__(parent, "History", "Close", 940)
        table = Table("History", _COLUMNS, None)
        table.setMinimumHeight(min(460, self.screen().availableGeometry().height() - _AROUND))
        table.load(lambda offset, limit: history[offset : offset + limit], "Nothing has changed.")
        self.add(table)
        self._table = table
        self.cancel.hide()

    def enter(self) -> None:
        (self._table.view if self._table.model.rows else self.go).setFocus()

    def act(self) -> None:
        """There is nothing to save."""
