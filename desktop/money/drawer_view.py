"""The drawer: the day that is open, and the days that are closed."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.money.close_dialog import CloseDialog, method_rows
from desktop.screen import Screen
from desktop.widgets.basics import Button, Label
from desktop.widgets.layout import Card, column, grid, row
from desktop.widgets.table import Column, Table
from office.core.roster import stations
from office.money import drawer
from office.money.papers import day_papers
from rules.core.dates import long_date, short_date
from rules.core.money import dollars, total
from rules.money.drawer import DayClose


def _balance(close: DayClose) -> str:
    return (
        f"{dollars(abs(close.over))} {'over' if close.over > 0 else 'short'}"
        if close.over
        else "Balanced"
    )


_COLUMNS: list[Column[DayClose]] = [
    Column("Closed day", lambda close: short_date(close.day), 120),
    Column("Taken", lambda c: dollars(total(t.amount for t in c.takings)), 130, figures=True),
    Column("To the bank", lambda close: dollars(close.bank_deposit), 130, figures=True),
    Column("Drawer", _balance, 140, tone=lambda close: "bad" if close.over else "good"),
    Column("Note", lambda close: close.note),
]


class DrawerView(QWidget):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self._screen, office = screen, screen.office
        self._shared = sum(each.kind == "office" for each in stations(office)) > 1
        whose: list[Column[DayClose]] = [Column("Computer", lambda close: close.drawer, 90)]
        table = Table("Closed days", whose * self._shared + _COLUMNS, self._print)
        table.load(partial(drawer.closed_days, office), "No day has been closed yet.")
        column(self._open_day(), (table, 1), on=self)

    def _open_day(self) -> Card:
        office = self._screen.office
        days = drawer.open_days(office)
        if not days:
            return Card("", Label("No money has been taken since the last close.", "muted"))
        where = f" in drawer {drawer.drawer_in_hand(office)}" if self._shared else ""
        later = f" Then {len(days) - 1} more to close." if len(days) > 1 else ""
        so_far = grid(["Taken", ">Amount"], method_rows(drawer.takings(office, days[0])))
        if days[0] > office.today():
            return Card(
                f"For {long_date(days[0])}",
                so_far,
                Label("Today is closed, so this joins that day.", "muted"),
            )
        close = Button("Count and close…", partial(self._close, days[0]), "primary")
        return Card(f"{long_date(days[0])} is open{where}.{later}", so_far, row(None, close))

    def _close(self, day: date) -> None:
        dialog, print_it = CloseDialog(self._screen, self._screen.office, day), self._print
        dialog.start(lambda: print_it(dialog.closed) if dialog.closed else None)

    def _print(self, close: DayClose) -> None:
        screen = self._screen
        screen.preview(f"Close of {long_date(close.day)}", lambda: day_papers(screen.office, close))
