"""Correcting a receipt or a refund: how it was paid, when, by whom, or on which account."""

from datetime import date

from PySide6.QtWidgets import QWidget

from desktop.customers.account_field import AccountField
from desktop.money.refund_dialog import add_refund_method
from desktop.money.tender_words import reference_caption
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, MoneyField, TextField
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.money.receipt_corrections import RightDetails, correct_receipt
from office.money.refund_corrections import (
    cancel_refund,
    correct_interest,
    correct_refund,
    interest_in,
)
from office.money.takings import takings_of
from rules.core.choices import METHODS
from rules.core.money import dollars
from rules.money.entries import REFUND_METHODS, Entry, Receipt, RefundMethod
from rules.money.sales import WATER_BILL, Sale
from rules.safety.permissions import Permission


class CorrectReceiptDialog(ActionDialog):
    """Afterwards `receipt_id` is that of the receipt that stands."""

    manual = "books.md#corrections"

    def __init__(self, parent: QWidget, office: Office, receipt: Receipt | Sale) -> None:
        super().__init__(parent, f"Correct receipt {receipt.number}", "Correct it", 640)
        self._office, self._receipt, self.receipt_id, form = office, receipt, receipt.id, self.form
        for n, taking in enumerate(takings_of(receipt)):
            form.add(f"{n}.method", ListField(f"{dollars(taking.amount)} was paid with", METHODS))
            form.add(f"{n}.reference", TextField("Number"))
            form.set_values({"method": taking.method, "reference": taking.reference}, f"{n}.")
            self.add(form.row(f"{n}.method", f"{n}.reference"))
        form.add("payer", TextField("Received from"))
        form.add(
            "received_on", DateField("Taken on", office.today, past=True, required="Enter the day.")
        )
        counted = "The money was counted with that day’s drawer"
        self.add(form.row("payer", "received_on"), form.add("counted_that_day", TickField(counted)))
        if isinstance(receipt, Receipt):
            self.add(
                form.add("is_moved", TickField("It belongs on another account")),
                form.add("account_id", AccountField(office, closed_too=True)),
            )
        elif receipt.item == WATER_BILL:
            self.add(form.add("billing_account", TextField("Account number on the bill")))
        self.add(
            form.add("reason", TextField("Reason")),
            Label(
                "The old details are kept. To change the amount, void it and take it again.",
                "muted",
            ),
        )
        shown = ("payer", "received_on", "billing_account")
        form.set_values({name: value for name, value in receipt if name in shown})
        form.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        form = self.form
        for n in range(len(self._receipt.tenders)):
            method = form.get(f"{n}.method")
            form.set_applies(method != "cash", f"{n}.reference")
            form[f"{n}.reference"].set_caption(reference_caption(method))
        is_redated = form.get("received_on") not in (None, self._receipt.received_on)
        form.set_applies(is_redated and self._receipt.drawer, "counted_that_day")
        if "is_moved" in form.fields:
            form.set_applies(form.get("is_moved"), "account_id")

    def act(self) -> None:
        typed = self.form.values()
        places = range(len(self._receipt.tenders))
        right = RightDetails(
            paid_with=[(typed[f"{n}.method"], typed[f"{n}.reference"]) for n in places],
            payer=typed["payer"],
            received_on=typed["received_on"],
            counted_that_day=bool(typed["counted_that_day"]),
            account_id=typed.get("account_id") or None,
            billing_account=typed.get("billing_account"),
        )
        self.receipt_id = correct_receipt(self._office, self._receipt.id, right, typed["reason"])


class CorrectRefundDialog(ActionDialog):
    manual = "books.md#correcting-a-refund"

    def __init__(self, parent: QWidget, office: Office, entry: Entry) -> None:
        super().__init__(parent, "Correct the refund", "Correct it", 560)
        self._office, self._id, form = office, entry.id, self.form
        method = entry.refund_method or "check"
        self.add(
            add_refund_method(form),
            form.add(
                "paid_on",
                DateField("Paid back on", office.today, past=True, required="Enter the day."),
            ),
            form.add(
                "interest",
                MoneyField("Interest that the deposit really earned", required="Enter it."),
            ),
            form.add("never", TickField("It was never paid, so it is still owed to the customer")),
            form.add("reason", TextField("Reason")),
        )
        reference = entry.reason.removeprefix(REFUND_METHODS[method]).strip()
        form.set_values({"method": method, "reference": reference, "paid_on": entry.posted_on})
        self._interest = interest_in(account_file(office, entry.account_id).entries, entry)
        form.set_values({"interest": self._interest})
        form.changed.connect(self._show)
        self._show()
        self._was = self._how_paid()

    def _how_paid(self) -> tuple[RefundMethod, str, date]:
        return self.form.get("method"), self.form.get("reference"), self.form.get("paid_on")

    def _show(self) -> None:
        self.form.set_applies(self._interest, "interest")
        self.form.set_applies(not self.form.get("never"), "method", "paid_on")
        self.form.set_applies(self.form.get("method") == "check", "reference")

    def act(self) -> None:
        typed = self.form.values()
        office, reason = self._office, typed["reason"]
        is_new_interest = self._interest and typed["interest"] != self._interest
        with office.action(Permission.CORRECT_A_REFUND):  # both corrections, or neither
            if is_new_interest:
                correct_interest(office, self._id, typed["interest"], reason)
            if typed["never"]:
                cancel_refund(office, self._id, reason)
            elif self._how_paid() != self._was or not is_new_interest:
                correct_refund(office, self._id, *self._how_paid(), reason)
