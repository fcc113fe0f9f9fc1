"""Money: the drawer, every receipt, and the reports."""

from collections.abc import Callable
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from desktop.money.drawer_view import DrawerView
from desktop.money.journal_dialog import InterestDialog, JournalDialog
from desktop.money.receipt_actions import ReceiptActions
from desktop.money.receipts_view import BillsToKeyView, receipts_table
from desktop.reports.reports_view import ReportsView
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.layout import clear, column, row
from office.core.open_office import Office
from office.money.payouts import may_set_interest

_VIEWS: dict[str, tuple[str, Callable[[Screen], QWidget]]] = {
    "drawer": ("Drawer", DrawerView),
    "receipts": ("Receipts", receipts_table),
    "bills": ("Water bills", BillsToKeyView),
    "reports": ("Reports", ReportsView),
}


class MoneyScreen(Screen):
    manual = "books.md#close-the-day"
    manual_by_view: ClassVar = {
        "receipts": "books.md#corrections",
        "bills": "books.md#water-bills-sales-and-one-check-for-several",
        "reports": "reports.md#reports",
    }
    place = SideBar.MONEY

    def __init__(self, office: Office, routes: Routes, view: str = "drawer") -> None:
        super().__init__(office, routes)
        self.view = ButtonsField("", {key: name for key, (name, _) in _VIEWS.items()})
        self.view.set_value(view)
        self._body = column()
        buttons = [
            Button("Export for QuickBooks…", self._export),
            Button("Take a payment…", lambda: ReceiptActions(self).take_any_payment()),
        ]
        if office.policy().deposit.bears_interest and may_set_interest(office):
            buttons.insert(
                0, Button("Interest rates…", lambda: InterestDialog(self, office).start())
            )
        column(
            row((Label("Money", "title"), 1), *buttons),
            self.view,
            self.banner,
            (self._body, 1),
            margin=WIDE,
            on=self,
        )
        self.view.changed.connect(self._show)
        self._show()

    def enter(self) -> None:
        self.view.focus()

    def refresh(self) -> None:
        if self.view.value() != "reports":  # which keeps its report and period
            self._show()

    def _show(self) -> None:
        clear(self._body)
        self._body.addWidget(_VIEWS[self.view.value()][1](self))

    def _export(self) -> None:
        JournalDialog(self, self.office).start(
            lambda: self.banner.say("The journal file is saved.", "good")
        )
