"""The rates and fees on one day."""

from itertools import groupby

from PySide6.QtWidgets import QWidget

from desktop.screen import Screen
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, Scroll, add, clear, column, grid, row
from desktop.widgets.typed_fields import DateField
from office.tariff.editing import fee_schedule
from rules.core.errors import BadInput
from rules.tariff.describing import provisions
from rules.tariff.terms import schedule_on


class InForce(Scroll):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self._screen, office = screen, screen.office
        self._form = form = Form(self)
        schedules = office.tariff.schedules
        form.add("schedule", ListField("Rates", {name: name for name in schedules}))
        form.add("on", DateField("On", office.today)).set_value(office.today())
        self._cards = column()
        printing = column(None, Button("Print the fee schedule", self._print))
        add(self.body, row((form["schedule"], 2), (form["on"], 1), None, printing), self._cards)
        form.set_applies(len(schedules) > 1, "schedule")
        form.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        clear(self._cards)
        office = self._screen.office
        try:
            terms = schedule_on(
                office.tariff,
                self._form["on"].value() or office.today(),
                self._form.get("schedule"),
            )
        except BadInput as error:
            self._cards.addWidget(Label(str(error), "muted"))
            return
        for section, own in groupby(provisions(terms), lambda each: each.section):
            rows: list[list[str | QWidget]] = [
                [
                    f"{each.label} ({each.when})" if each.when else each.label,
                    Label(each.value),
                    each.source,
                ]
                for each in own
            ]
            table = grid([section, "", ""], rows)
            table.setColumnStretch(1, 1)
            table.setColumnMinimumWidth(2, 130)
            self._cards.addWidget(Card("", table))

    def _print(self) -> None:
        office = self._screen.office
        on, schedule = self._form.get("on") or office.today(), self._form.get("schedule")
        self._screen.preview("Rates and fees", lambda: [fee_schedule(office, on, schedule)])
