"""The strip across the window while the computer's date is in doubt."""

from PySide6.QtCore import Signal

from desktop.widgets.basics import Banner
from office.core.clock import date_in_doubt
from office.core.open_office import Office
from rules.core.clock import DateJump


class DateNotice(Banner):
    answered = Signal()

    def __init__(self, office: Office) -> None:
        super().__init__()
        self._office = office
        self._is_asking = False

    def ask(self) -> None:
        """Does nothing but go away, unless the date has jumped."""
        if (jump := self.refresh()) and not self._is_asking:
            from desktop.safety.date_dialog import DateDialog

            self._is_asking = True
            dialog = DateDialog(self.window(), self._office, jump)
            dialog.finished.connect(self._closed)
            dialog.start(self.answered.emit)

    def _closed(self) -> None:
        self._is_asking = False
        self.refresh()

    def refresh(self) -> DateJump | None:
        if jump := date_in_doubt(self._office):
            text = "The computer’s date is in doubt. You can look, but nothing can be saved."
            self.say(text, "warn", [("Check the date", self.ask)])
        else:
            self.say("")
        return jump
