"""The forms that go with an account, and the few answers that some of them need."""

from collections.abc import Callable
from functools import partial

from desktop.screen import Screen
from desktop.widgets.basics import Command, Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import CountField, DateField, MoneyField, TextField
from office.accounts.end_service import end_service_in_writing
from office.accounts.papers import (
    alternate_billing_form,
    disclosure_form,
    easement_form,
    membership_certificate,
    payment_plan_form,
)
from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from rules.accounts.notices import Discontinuance, Renter
from rules.core.contact import parse_phone
from rules.core.dates import months_after
from rules.core.money import ZERO
from rules.money.payment_plan import PaymentPlan, installments


class _FormDialog(ActionDialog):
    def __init__(
        self, screen: Screen, file: AccountFile, title: str, verb: str = "Preview"
    ) -> None:
        super().__init__(screen, title, verb, 600)
        self.office, self.account_id = screen.office, file.account.id
        self.printouts: list[Printout] = []
        self.accepted.connect(lambda: screen.preview(title, lambda: self.printouts))


class EndServiceDialog(_FormDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, screen: Screen, file: AccountFile) -> None:
        self._member = screen.office.tariff.member_owned
        title = "End service and cancel the membership" if self._member else "End service"
        super().__init__(screen, file, title, "End it and print the request")
        self.add(
            self.form.add(
                "end_on",
                DateField("Last day of service", self.office.today, required="Enter the date."),
            ),
            self.form.add("forwarding", TextField("Address for the last bill and any refund")),
            Label(
                "The account closes and a disconnection is ordered. Then refund any money held.",
                "muted",
            ),
        )

    def act(self) -> None:
        request = Discontinuance(
            asked_on=self.office.today(), cancels_membership=self._member, **self.form.values()
        )
        self.printouts = [end_service_in_writing(self.office, self.account_id, request)]


class RenterDialog(_FormDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, screen: Screen, file: AccountFile) -> None:
        super().__init__(screen, file, "Alternate billing for a renter")
        form = self.form
        form.add("name", TextField("Renter", required="Enter the renter’s name."))
        form.add("phone", TextField("Renter’s phone", parse_phone))
        form.add("mailing", TextField("Send the bills to")).set_value(str(file.location.address))
        form.add("start", DateField("From", self.office.today, required="Enter the date."))
        self.add(form.row(("name", 2), "phone"), form.row(("mailing", 2), "start"))

    def act(self) -> None:
        self.printouts = [
            alternate_billing_form(self.office, self.account_id, Renter(**self.form.values()))
        ]


class PlanDialog(_FormDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, screen: Screen, file: AccountFile) -> None:
        super().__init__(screen, file, "Deferred payment agreement")
        form, today = self.form, self.office.today
        form.add("owed", MoneyField("Amount owed", required="Enter the amount."))
        form.add(
            "what_for",
            TextField("For", example="The water bill of March 1", required="Say what it is for."),
        )
        form.add("down_payment", MoneyField("Paid at signing"))
        form.add("count", CountField("How many monthly payments", required="Enter how many."))
        form.add("first_due", DateField("The first is due", today, required="Enter the date."))
        form.set_values(
            {"owed": file.due if file.due > 0 else None, "first_due": months_after(today(), 1)}
        )
        self.add(
            form.row("owed", ("what_for", 2)),
            form.row(("down_payment", 3), ("count", 4), ("first_due", 3)),
        )

    def act(self) -> None:
        typed = self.form.values()
        down = typed["down_payment"] or ZERO
        plan = PaymentPlan(
            made_on=self.office.today(),
            owed=typed["owed"],
            what_for=typed["what_for"],
            down_payment=down,
            installments=installments(typed["owed"] - down, typed["count"], typed["first_due"]),
        )
        self.printouts = [payment_plan_form(self.office, self.account_id, plan)]


def account_forms(screen: Screen, file: AccountFile) -> list[Command]:
    def printed(title: str, make: Callable[[Office, str], Printout]) -> Command:
        return title, partial(screen.preview, title, lambda: [make(screen.office, file.account.id)])

    serving = file.account.in_service
    offered = [
        (
            serving and screen.office.tariff.member_owned,
            printed("Membership certificate", membership_certificate),
        ),
        (serving, ("Alternate billing for a renter…", lambda: RenterDialog(screen, file).start())),
        (True, ("Deferred payment agreement…", lambda: PlanDialog(screen, file).start())),
        (True, printed("Consent to disclosure", disclosure_form)),
        (True, printed("Right-of-way easement", easement_form)),
        (serving, ("End service…", lambda: EndServiceDialog(screen, file).start(screen.refresh))),
    ]
    return [action for possible, action in offered if possible]
