"""What every dialog under Something changed does: ask, record, and then show the papers."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.field import Field
from desktop.widgets.typed_fields import DateField
from office.accounts.papers import event_printouts
from office.customers.case_files import served_by
from office.customers.roles import present_people
from rules.customers.events import AccountEvent
from rules.customers.roles import OnAccount


class EventDialog(ActionDialog):
    """Subclasses add fields, call `begin`, and write `record`."""

    manual = "accounts.md#something-changed"

    def __init__(
        self, screen: Screen, account_id: str, title: str, verb: str = "Record it and print"
    ) -> None:
        super().__init__(screen, title, verb, 620)
        self.office, self.account_id, self._routes = screen.office, account_id, screen.routes
        self.served = served_by(self.office, account_id)
        self.people = present_people(self.office, self.served.account)
        self._event: AccountEvent | None = None
        place = f"{self.served.location.label}, account {self.served.account.number}"
        self.add(Label(place, "muted"))

    def day_field(self, caption: str) -> Field:
        field = DateField(caption, self.office.today, required="Enter the date.")
        field.set_value(self.office.today())
        return self.form.add("day", field)

    def who_field(self, caption: str, people: Sequence[OnAccount]) -> Field:
        member_owned = self.office.tariff.member_owned
        names = {p.role.id: f"{p.person.name} ({p.in_words(member_owned).lower()})" for p in people}
        choices = names if len(names) == 1 else or_none("Choose…", names)
        return self.form.add("who", ListField(caption, choices, required="Choose who it is."))

    def begin(self) -> None:
        self.form.changed.connect(self.ask)
        self.ask()

    def ask(self) -> None:
        """Show the fields that now apply."""

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        raise NotImplementedError

    def act(self) -> None:
        self._event = self.record(self.form.values())

    def accept(self) -> None:
        """The account may now be on another person's page."""
        super().accept()
        self._routes.customer.emit(served_by(self.office, self.account_id).customer.id)
        if self._event:
            self._routes.preview.emit(
                self._event.summary, partial(event_printouts, self.office, self._event.id)
            )
