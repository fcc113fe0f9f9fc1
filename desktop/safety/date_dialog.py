"""Asking whether the computer's date is right, after it has jumped."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.dialog import ActionDialog
from office.core.clock import confirm_date, date_in_doubt
from office.core.open_office import Office
from rules.core.clock import DateJump
from rules.core.dates import long_date
from rules.core.errors import BadInput


class DateDialog(ActionDialog):
    """Enter only checks again, so the date is never confirmed by habit."""

    manual = "computers.md#the-computers-date"

    def __init__(self, parent: QWidget, office: Office, jump: DateJump) -> None:
        super().__init__(parent, "Is the date right?", "Check again", 560)
        self._office = office
        self._today, self._last = Label("", "strong"), Label()
        self._confirm = Button("", self._confirm_it)
        self.cancel.setText("Only look")
        self.footer.insertWidget(0, self._confirm)
        advice = (
            "Look at a calendar, and mind the year. If the date is wrong, fix the computer’s "
            "clock, then press Check again."
        )
        self.add(self._today, self._last, Label(advice))
        self._show(jump)

    def _show(self, jump: DateJump) -> None:
        self._day = jump.day
        self._today.setText(f"This computer says that today is {long_date(jump.day)}.")
        self._last.setText(
            f"That is {jump.size} than its last day of work, {long_date(jump.last_day)}."
        )
        self._confirm.setText(f"It really is {long_date(jump.day)}")

    def act(self) -> None:
        if jump := date_in_doubt(self._office):
            self._show(jump)
            raise BadInput(f"The computer’s clock says {long_date(jump.day)}.")

    def _confirm_it(self) -> None:
        if attempt(lambda: confirm_date(self._office, self._day), self.banner):
            self.accept()
