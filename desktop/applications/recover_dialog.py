"""Entering, from paper, the money of an account that came back without it."""

from decimal import Decimal

from desktop.money.late_fields import add_late_fields, read_late
from desktop.money.tender_words import reference_caption
from desktop.screen import Screen
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog, Confirm
from desktop.widgets.typed_fields import MoneyField, TextField
from office.applications.recovering import (
    LostAccount,
    likely_fees,
    lost_account,
    recover_money,
    set_aside_lost_application,
)
from office.customers.case_files import account_file
from rules.applications.records import Lead
from rules.core.choices import METHODS
from rules.core.errors import FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO, dollars, total
from rules.money.entries import Tender
from rules.money.late import MoneyIs

_RECEIPT_FIELDS = ("received_on", "paper_number", "money_is")
_FEES_IN_A_ROW = 3


def recover(screen: Screen, hookup_id: str) -> None:
    office = screen.office
    lost = lost_account(office, hookup_id)
    if not lost.was_never_approved:
        RecoverMoneyDialog(screen, lost).start(screen.refresh)
        return
    served = lost.served
    text = (
        f"The application of {served.customer.name} for {served.location.label} was taken after "
        "the backup, and only its name and address came back. Take it again from its paper. "
        "If it was paid, tick “It was taken on an earlier day” when you enter the payment."
    )
    Confirm(
        screen,
        "An application was lost",
        text,
        "Take it again",
        lambda: set_aside_lost_application(office, hookup_id),
    ).start(
        lambda: screen.routes.new_application.emit(
            Lead(customer_id=served.customer.id, location_id=served.location.id)
        )
    )


class RecoverMoneyDialog(ActionDialog):
    manual = "books.md#after-a-restore"

    def __init__(self, screen: Screen, lost: LostAccount) -> None:
        served, office = lost.served, screen.office
        super().__init__(screen, f"Enter the money of {served.customer.name}", "Enter it", 680)
        self._office, self._lost, form = office, lost, self.form
        self._fees = likely_fees(office, lost)
        self._due = account_file(office, served.account.id).due
        source = "The tariff’s fees are filled in" if self._fees else f"{dollars(self._due)} is due"
        self.add(Label(f"{served.location.label}. {source}. Make it match the paper receipt."))
        names = [f"fee{n}" for n in range(len(self._fees))]
        for name, fee in zip(names, self._fees, strict=True):
            form.add(name, MoneyField(fee.label)).set_value(fee.amount or None)
            form[name].changed.connect(self._add_up)
        self.add(
            *(
                form.row(*names[n : n + _FEES_IN_A_ROW])
                for n in range(0, len(names), _FEES_IN_A_ROW)
            )
        )
        form.add("0.amount", MoneyField("Amount paid", required="Enter it, or 0."))
        form.add(
            "0.method",
            ListField("Paid with", or_none("Choose…", METHODS), required="Choose how it was paid."),
        )
        form.add("0.reference", TextField("Number"))
        self.add(
            frame("rule"),
            form.row("0.amount", "0.method", "0.reference"),
            add_late_fields(form, office),
            Label(
                "With more than one receipt, enter the first here and the rest on the account.",
                "muted",
            ),
        )
        form.set_values({"received_on": lost.likely_day, "money_is": MoneyIs.IN_THE_BANK.name})
        form.changed.connect(self._show)
        self._add_up()
        self._show()

    def _typed_fees(self) -> list[Line]:
        return [
            fee.but(amount=self.form.get(f"fee{n}") or ZERO) for n, fee in enumerate(self._fees)
        ]

    def _owed(self) -> Decimal:
        return self._due + total(fee.amount for fee in self._typed_fees())

    def _add_up(self) -> None:
        self.form.set_values({"0.amount": max(self._owed(), ZERO)})

    def _show(self) -> None:
        form = self.form
        is_paid, method = form.get("0.amount") != 0, form.get("0.method")
        form.set_applies(is_paid, "0.method", *_RECEIPT_FIELDS)
        form.set_applies(is_paid and method not in ("cash", None), "0.reference")
        form["0.reference"].set_caption(reference_caption(method))

    def act(self) -> None:
        amount = self.form.values()["0.amount"]
        if amount > max(self._owed(), ZERO):
            raise FieldProblems({"0.amount": f"The fees come to only {dollars(self._owed())}."})
        late = read_late(self.form)
        paid = (Tender(**self.form.group("0")), late) if late else None
        recover_money(self._office, self._lost.hookup.id, self._typed_fees(), paid)
