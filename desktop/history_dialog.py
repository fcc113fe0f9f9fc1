"""Who changed what, and when."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.dialog import ActionDialog
from desktop.widgets.table import Column, Table
from office.history import Happening

_COLUMNS: list[Column[Happening]] = [
    Column("When and who", lambda each: f"{each.at:%m/%d/%Y %H:%M}\n{each.person}", 150),
    Column("What", lambda each: f"{each.what}\n{each.action}"),
    Column("Old", lambda each: each.old),
    Column("New", lambda each: each.new),
]


class HistoryDialog(ActionDialog):
    holds_the_exchange = False

    def __init__(self, parent: QWidget, history: list[Happening]) -> None:
        super().__init__(parent, "History", "Close", 940)
        table = Table("History", _COLUMNS, None)
        table.view.verticalHeader().setDefaultSectionSize(52)
        table.setMinimumHeight(460)
        table.load(lambda offset, limit: history[offset : offset + limit], "Nothing has changed.")
        self.add(table)
        self.cancel.hide()

    def act(self) -> None:
        """There is nothing to save."""
