"""Counting the drawer and closing the day."""

from collections.abc import Sequence
from datetime import date

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Figure, Label, frame
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import grid, row
from desktop.widgets.typed_fields import CountField, MoneyField, TextField
from office.core.open_office import Office
from office.money import drawer
from rules.core.choices import METHODS
from rules.core.dates import long_date
from rules.core.money import ZERO, dollars, total
from rules.money.drawer import DayClose, Taking


def method_rows(takings: Sequence[Taking]) -> list[list[str | QWidget]]:
    own = {method: [t.amount for t in takings if t.method == method] for method in METHODS}
    return [[METHODS[method], dollars(total(sums))] for method, sums in own.items() if sums]


class CloseDialog(ActionDialog):
    """Afterwards `closed` is the day's record."""

    manual = "books.md#close-the-day"

    def __init__(self, parent: QWidget, office: Office, day: date) -> None:
        super().__init__(parent, f"Close {long_date(day)}", "Close the day", 780)
        self._office, self._day, form = office, day, self.form
        self.closed: DayClose | None = None
        for bill in drawer.BILLS:
            form.add(str(bill), CountField(f"${bill} bills", 99_999))
        form.add("coins", MoneyField("Coins, or all the cash as one sum"))
        form.add(
            "change_fund",
            MoneyField("Change fund that stays in the drawer", required="Enter it, or 0."),
        )
        form.add("note", TextField("Why it is over or short"))
        form.add("opening", MoneyField("Cash at opening, if different"))
        if last := drawer.last_close(office):
            short_of_fund = last.left_in_drawer if last.left_in_drawer != last.change_fund else None
            form.set_values({"change_fund": last.change_fund, "opening": short_of_fund})
        self._outcome, self._amount = Label("", "heading"), Figure("", "total")
        self.add(
            grid(["Taken", ">Amount"], method_rows(self._count().takings)),
            frame("rule"),
            form.row(*map(str, drawer.BILLS)),
            form.row("coins", "change_fund", "opening"),
            form["note"],
            Label("A closed day never changes. Money taken later goes into the next day.", "muted"),
        )
        self.keep_in_view(row((self._outcome, 1), self._amount))
        form.changed.connect(self._show)
        self._show()

    def _count(self) -> DayClose:
        get = self.form.get
        bills = {bill: get(str(bill)) or 0 for bill in drawer.BILLS}
        return drawer.count_drawer(
            self._office,
            self._day,
            bills,
            get("coins") or ZERO,
            get("change_fund") or ZERO,
            get("note"),
            get("opening"),
        )

    def _show(self) -> None:
        counted = self._count()
        way = "over by" if counted.over > 0 else "short by" if counted.over else "it balances"
        self._outcome.setText(f"Counted {dollars(counted.counted)}: {way}")
        self._amount.setText(dollars(abs(counted.over)) if counted.over else "")
        if counted.over and not any(
            self.form[n].typed() for n in (*map(str, drawer.BILLS), "coins")
        ):
            self._outcome.setText("Count the cash in the drawer")
            self._amount.setText("")
        self.form.set_applies(counted.over, "note")

    def act(self) -> None:
        self.form.values()
        self.closed = drawer.close_day(self._office, self._count())
