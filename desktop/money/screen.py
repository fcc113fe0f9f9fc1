"""Money: the drawer, every receipt, and the reports."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from desktop.money.drawer_view import DrawerView
from desktop.money.journal_dialog import InterestDialog, JournalDialog
from desktop.reports.reports_view import ReportsView
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.layout import clear, column, row
from desktop.widgets.table import Column, Table
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.money.corrections import receipt_note
from office.money.drawer import receipts
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.money.entries import Receipt

_VIEWS = {"drawer": "Drawer", "receipts": "Receipts", "reports": "Reports"}


class MoneyScreen(Screen):
    manual = "books.md#close-the-day"
    manual_by_view: ClassVar = {"receipts": "books.md#corrections", "reports": "books.md#reports"}
    place = SideBar.MONEY

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self.view, self._body = ButtonsField("", _VIEWS), column()
        buttons = [Button("Export for QuickBooks…", self._export)]
        if office.policy().deposit.bears_interest:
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
        view = self.view.value()
        clear(self._body)
        self._body.addWidget(
            self._receipts()
            if view == "receipts"
            else (DrawerView if view == "drawer" else ReportsView)(self)
        )

    def _receipts(self) -> QWidget:
        office = self.office
        columns: list[Column[Receipt]] = [
            Column("Receipt", lambda receipt: receipt.number, 92),
            Column("Date", lambda receipt: short_date(receipt.received_on), 104),
            Column("From", lambda receipt: receipt.payer),
            Column("Paid by", lambda receipt: receipt.paid_by),
            Column("Amount", lambda receipt: dollars(receipt.amount), 104, figures=True),
            Column("Note", partial(receipt_note, office), 100, tone=lambda _: "bad"),
        ]
        table = Table(
            "Receipts",
            columns,
            lambda r: self.routes.customer.emit(served_by(office, r.account_id).customer.id),
        )
        table.load(partial(receipts, office), "No receipts yet.")
        return table

    def _export(self) -> None:
        JournalDialog(self, self.office).start(
            lambda: self.banner.say("The journal file is saved.", "good")
        )
