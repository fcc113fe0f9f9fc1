"""Ending service at the customer's request."""

from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, TextField
from office.accounts.end_service import end_service_in_writing
from office.core.documents import Printout
from office.customers.case_files import served_by
from rules.accounts.notices import Discontinuance


class EndServiceDialog(ActionDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, screen: Screen, account_id: str) -> None:
        self._office, self._account_id = screen.office, account_id
        self._member = screen.office.tariff.member_owned
        title = "End service and cancel the membership" if self._member else "End service"
        super().__init__(screen, title, "End it and print the request", 600)
        self._printouts: list[Printout] = []
        self.accepted.connect(lambda: screen.preview(title, lambda: self._printouts))
        last_day = DateField("Last day of service", screen.office.today, required="Enter the date.")
        then = "The account closes and a disconnection is ordered. Then refund any money held."
        self.add(
            self.form.add("end_on", last_day),
            self.form.add("forwarding", TextField("Address for the last bill and any refund")),
            Label(then, "muted"),
        )
        if tenant := served_by(screen.office, account_id).tenant:
            notice = f"{tenant.name} lives there. Give any written notice that the tariff requires."
            self.add(Label(notice, "warning"))

    def act(self) -> None:
        request = Discontinuance(
            asked_on=self._office.today(), cancels_membership=self._member, **self.form.values()
        )
        self._printouts = [end_service_in_writing(self._office, self._account_id, request)]
