"""Agreeing to installments."""

from collections.abc import Callable
from functools import partial

from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import CountField, DateField, MoneyField, TextField
from office.accounts.papers import payment_plan_form
from office.core.documents import Printout
from office.customers.case_files import account_file
from office.money.agreements import agree_to_defer, agreement_printout
from rules.core.dates import months_after, short_date
from rules.core.errors import BadInput
from rules.core.money import ZERO, dollars
from rules.money.payment_plan import Installment, PaymentPlan, installments


class AgreementDialog(ActionDialog):
    """For what the account owes, or on paper only for a water bill in the billing system."""

    manual = "accounts.md#paying-in-installments"

    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, "Deferred payment agreement", "Record it and print", 620)
        self._office, self._account_id = screen.office, account_id
        form, today, self._due = (
            self.form,
            screen.office.today,
            account_file(screen.office, account_id).due,
        )
        self._printout: Callable[[], Printout] | None = None
        self._schedule = Label("", "strong")
        hint = "Tapbook only prints that agreement. The billing system follows its payments."
        form.add("is_a_bill", TickField("It is for a water bill", hint=hint))
        form.add("owed", MoneyField("Amount owed", required="Enter the amount."))
        form.add(
            "what_for",
            TextField("For", example="The water bill of March 1", required="Say what it is for."),
        )
        form.add("down_payment", MoneyField("Still to pay at signing"))
        form.add("count", CountField("How many monthly payments", required="Enter how many."))
        form.add("first_due", DateField("The first is due", today, required="Enter the date."))
        form.set_values({"first_due": months_after(today(), 1)})
        form.set_applies(self._due > 0, "is_a_bill")
        self.add(
            Label(
                f"{dollars(self._due)} is due on this account."
                if self._due > 0
                else f"No fee is due here. {hint}"
            ),
            form.row("owed", ("what_for", 2)),
            form.row(("down_payment", 3), ("count", 4), ("first_due", 3)),
            self._schedule,
            form["is_a_bill"],
        )
        form.changed.connect(self._ask)
        self._ask()
        self.accepted.connect(screen.refresh)
        self.accepted.connect(lambda: screen.preview(self.windowTitle(), self._printouts))

    def _printouts(self) -> list[Printout]:
        return [self._printout()] if self._printout else []

    @property
    def _is_on_paper_only(self) -> bool:
        return self._due <= 0 or bool(self.form.get("is_a_bill"))

    def enter(self) -> None:
        self.form["owed" if self._is_on_paper_only else "down_payment"].focus()

    def _installments(self) -> tuple[Installment, ...]:
        get = self.form.get
        owed = (get("owed") or ZERO) if self._is_on_paper_only else self._due
        first_due = get("first_due") or self._office.today()
        return installments(owed - (get("down_payment") or ZERO), get("count") or 0, first_due)

    def _ask(self) -> None:
        self.form.set_applies(self._is_on_paper_only, "owed", "what_for")
        try:
            schedule = self._installments()
        except BadInput:
            return self._schedule.say("")
        first, last = schedule[0], schedule[-1]
        odd = f" It is {dollars(last.amount)}." if last.amount != first.amount else ""
        self._schedule.say(
            f"{dollars(first.amount)} a month. The last is due on {short_date(last.due_on)}.{odd}"
        )

    def act(self) -> None:
        typed, office = self.form.values(), self._office
        down = typed["down_payment"] or ZERO
        if self._is_on_paper_only:
            plan = PaymentPlan(
                made_on=office.today(),
                owed=typed["owed"],
                what_for=typed["what_for"],
                down_payment=down,
                installments=self._installments(),
            )
            self._printout = partial(payment_plan_form, office, self._account_id, plan)
        else:
            agreement = agree_to_defer(
                office, self._account_id, down, typed["count"], typed["first_due"]
            )
            self._printout = partial(agreement_printout, office, agreement)
