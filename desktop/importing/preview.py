"""What an import would add, and all that the clerk should know first."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.layout import column
from desktop.widgets.table import Column, Table
from rules.core.meter_size import size_label
from rules.core.money import dollars
from rules.importing.plan import Plan
from rules.importing.reading import total_held
from rules.importing.remarks import Remark
from rules.importing.rows import Listed
from rules.tariff.fees import DEPOSIT, MEMBERSHIP


def _held(each: Listed, item: str) -> str:
    return dollars(amount) if (amount := total_held([each], item)) else ""


_REMARKS: list[Column[Remark]] = [
    Column("Row", lambda remark: str(remark.row or ""), 70),
    Column(
        "Kind",
        lambda remark: "Problem" if remark.is_problem else "Notice",
        90,
        tone=lambda remark: "bad" if remark.is_problem else "warn",
    ),
    Column("What was found", lambda remark: remark.text),
]
_ACCOUNTS: list[Column[Listed]] = [
    Column("Account", lambda each: each.account.number, 95),
    Column("Name", lambda each: each.customer.name),
    Column("Service address", lambda each: each.location.address.street),
    Column("Meter", lambda each: each.meter, 105),
    Column("Size", lambda each: size_label(each.account.meter_size), 105),
    Column("Deposit", lambda each: _held(each, DEPOSIT), 100, figures=True),
    Column("Membership", lambda each: _held(each, MEMBERSHIP), 110, figures=True),
]
_TABLES_HEIGHT = 440
_ROW_HEIGHT = 38


class ImportPreview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._summary = Label("", "strong")
        self._remarks = Table("Problems and notices", _REMARKS, lambda _: None)
        self._accounts = Table("Accounts to add", _ACCOUNTS, lambda _: None)
        for view in (self._remarks.view, self._accounts.view):
            view.viewport().setCursor(Qt.CursorShape.ArrowCursor)
        column(self._summary, self._remarks, self._accounts, on=self)

    def show_plan(self, plan: Plan, summary: str) -> None:
        self._summary.setText(summary)
        self._remarks.load(lambda start, count: plan.remarks[start : start + count], "")
        self._accounts.load(lambda start, count: plan.listed[start : start + count], "")
        with_accounts = bool(plan.listed) and not plan.problems
        lines = min(len(plan.remarks), 4) + 1.2 if plan.remarks else 0
        height = int(lines * _ROW_HEIGHT) if with_accounts else _TABLES_HEIGHT
        self._remarks.setFixedHeight(height)
        self._accounts.setFixedHeight(_TABLES_HEIGHT - height)
        self._remarks.setVisible(bool(plan.remarks))
        self._accounts.setVisible(with_accounts)
