"""Counting the drawer: closing the open days, and correcting a close."""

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
from rules.core.dates import long_date, span_of_days
from rules.core.money import ZERO, dollars, total
from rules.money.drawer import DayClose, Taking


def method_rows(takings: Sequence[Taking]) -> list[list[str | QWidget]]:
    own = {method: [t.amount for t in takings if t.method == method] for method in METHODS}
    return [[METHODS[method], dollars(total(sums))] for method, sums in own.items() if sums]


class CountDialog(ActionDialog):
    """Afterwards `closed` is the day's record."""

    manual = "books.md#close-the-day"

    def __init__(self, parent: QWidget, title: str, verb: str, uncounted: DayClose) -> None:
        super().__init__(parent, title, verb, 780)
        self._uncounted, form = uncounted, self.form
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
        self._outcome, self._amount = Label("", "heading"), Figure("", "total")
        self.add(
            grid(["Taken", ">Amount"], method_rows(uncounted.takings)),
            frame("rule"),
            form.row(*map(str, drawer.BILLS)),
            form.row("coins", "change_fund", "opening"),
            form["note"],
        )
        self.keep_in_view(row((self._outcome, 1), self._amount))
        form.changed.connect(self._show)

    def _count(self) -> DayClose:
        get = self.form.get
        bills = {bill: get(str(bill)) or 0 for bill in drawer.BILLS}
        return drawer.with_count(self._uncounted, bills, get("coins") or ZERO).but(
            change_fund=get("change_fund") or ZERO, note=get("note"), opening=get("opening")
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


class CloseDialog(CountDialog):
    def __init__(self, parent: QWidget, office: Office, days: Sequence[date]) -> None:
        self._office, self._day = office, days[-1]
        verb = "Close the days" if len(days) > 1 else "Close the day"
        super().__init__(
            parent, f"Close {span_of_days(days[0], days[-1])}", verb, self._as_it_stands()
        )
        if last := drawer.last_close(office):
            short_of_fund = last.left_in_drawer if last.left_in_drawer != last.change_fund else None
            self.form.set_values({"change_fund": last.change_fund, "opening": short_of_fund})
        self.add(Label("Money taken after the close goes into the next day.", "muted"))
        self._show()

    def _as_it_stands(self) -> DayClose:
        return drawer.count_drawer(self._office, self._day, {}, ZERO, ZERO)

    def act(self) -> None:
        self.form.values()
        self._uncounted = self._as_it_stands()
        self._show()
        self.closed = drawer.close_day(self._office, self._count())


class CorrectCloseDialog(CountDialog):
    def __init__(self, parent: QWidget, office: Office, close: DayClose) -> None:
        super().__init__(
            parent, f"Correct the close of {long_date(close.day)}", "Correct it", close
        )
        self._office = office
        self.add(
            self.form.add("reason", TextField("Reason")),
            Label(f"It was {close.outcome}. The old count is kept.", "muted"),
        )
        bills, coins = drawer.count_of(close)
        self.form.set_values({str(bill): count for bill, count in bills.items()})
        kept = {"change_fund": close.change_fund, "opening": close.opening, "note": close.note}
        self.form.set_values({"coins": coins or None, **kept})
        self._show()

    def act(self) -> None:
        self.closed = drawer.correct_close(
            self._office, self._count(), self.form.values()["reason"]
        )
