"""Moving the work of a wrongly dated day to the day that it was done."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, TextField
from office.core.open_office import Office
from office.stations import wrong_dates
from rules.safety.permissions import Permission


class WrongDateDialog(ActionDialog):
    manual = "computers.md#putting-a-date-right"

    def __init__(self, parent: QWidget, office: Office, station: str) -> None:
        office.require(Permission.PUT_A_DATE_RIGHT)
        suspect = wrong_dates.suspect_day(office, station)
        super().__init__(parent, "Put the date right", "Put it right", 560)
        self._office, self._station, form = office, station, self.form
        needed = "Enter the date."
        form.add("wrong", DateField("Date that the computer showed", office.today, required=needed))
        form.add("right", DateField("Date that it really was", office.today, required=needed))
        form.add("reason", TextField("Reason"))
        form.set_values({"wrong": suspect.day if suspect else None})
        outcome = (
            f"That day’s work at computer {station} moves, with its deadlines and its close. "
            "So does money that was booked late because of that close. No amount changes: any "
            "deposit interest paid that day is put on Today. History keeps the old dates."
        )
        self.add(
            *([Label(suspect.why, "strong")] if suspect else []),
            form.row("wrong", "right"),
            form["reason"],
            Label(outcome, "muted"),
        )
        if suspect and suspect.can_be_dismissed:
            self.footer.insertWidget(0, Button("No work has a wrong date", self._dismiss))

    def enter(self) -> None:
        self.form["right" if self.form["wrong"].typed() else "wrong"].focus()

    def act(self) -> None:
        wrong_dates.put_date_right(self._office, station=self._station, **self.form.values())

    def _dismiss(self) -> None:
        if attempt(lambda: wrong_dates.dismiss_jumps(self._office, self._station), self.banner):
            self.accept()
