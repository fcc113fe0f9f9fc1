"""The drawer: the day that is open, and the days that are closed."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.money.close_dialog import (
    CloseDialog,
    CorrectCloseDialog,
    CountDialog,
    method_rows,
)
from desktop.screen import Screen
from desktop.widgets.basics import Button, Command, Label
from desktop.widgets.layout import Card, column, grid, row
from desktop.widgets.table import Column, Table
from office.core.roster import stations
from office.money import drawer
from office.money.papers import day_papers
from rules.core.dates import long_date, short_date, span_of_days
from rules.core.money import dollars, total
from rules.money.drawer import DayClose
from rules.safety.permissions import Permission

_COLUMNS: list[Column[DayClose]] = [
    Column("Closed day", lambda close: short_date(close.day), 120),
    Column("Taken", lambda c: dollars(total(t.amount for t in c.takings)), 130, figures=True),
    Column("To the bank", lambda close: dollars(close.bank_deposit), 130, figures=True),
    Column(
        "Drawer",
        lambda close: close.outcome.capitalize(),
        140,
        tone=lambda close: "bad" if close.over else "good",
    ),
    Column("Note", lambda close: close.note),
]


def _count(screen: Screen, dialog: CountDialog) -> None:
    dialog.start(lambda: _print(screen, dialog.closed) if dialog.closed else None)


def _print(screen: Screen, close: DayClose, offers: Sequence[Command] = ()) -> None:
    title = f"Close of {long_date(close.day)}"
    screen.preview(title, lambda: day_papers(screen.office, close), offers=offers)


def _show_close(screen: Screen, listed: DayClose) -> None:
    office = screen.office

    def correct() -> None:
        _count(screen, CorrectCloseDialog(screen, office, drawer.full_close(office, listed.id)))

    may_correct = office.may(Permission.CORRECT_A_CLOSE)
    _print(screen, listed, [("Correct the count…", correct)] if may_correct else [])


class DrawerView(QWidget):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self._screen, office = screen, screen.office
        self._shared = sum(each.kind == "office" for each in stations(office)) > 1
        whose: list[Column[DayClose]] = [Column("Computer", lambda close: close.drawer, 90)]
        table = Table("Closed days", whose * self._shared + _COLUMNS, partial(_show_close, screen))
        table.load(partial(drawer.closed_days, office), "No day has been closed yet.")
        column(self._open_day(), (table, 1), on=self)

    def _open_day(self) -> Card:
        office = self._screen.office
        every_day = drawer.open_days(office)
        if not every_day:
            return Card("", Label("No money has been taken since the last close.", "muted"))
        days = [day for day in every_day if day <= office.today()]
        last = (days or every_day)[-1]
        so_far = grid(["Taken", ">Amount"], method_rows(drawer.open_takings(office, last)))
        if not days:
            joins = Label("Today is closed, so this joins that day.", "muted")
            return Card(f"For {long_date(last)}", so_far, joins)
        where = f" in drawer {drawer.drawer_in_hand(office)}" if self._shared else ""
        buttons = [Button("Count and close…", partial(self._close, days), "primary")]
        if len(days) == 1:
            return Card(f"{long_date(last)} is open{where}.", so_far, row(None, *buttons))
        only = Button(f"Close only {short_date(days[0])}…", partial(self._close, days[:1]), "link")
        title = f"{span_of_days(days[0], last)} are open{where}. One count closes them."
        return Card(title, so_far, row(None, only, *buttons))

    def _close(self, days: list[date]) -> None:
        _count(self._screen, CloseDialog(self._screen, self._screen.office, days))
