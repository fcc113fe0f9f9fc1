"""Taking a receipt back: a void, or a check that the bank returned."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, MoneyField, TextField
from office.core.open_office import Office
from office.money import corrections
from office.money.returned_checks import return_check, returnable, returned_check_fee
from office.money.taking_back import paid_together
from rules.core.choices import METHODS
from rules.core.money import dollars, total
from rules.core.text import listed
from rules.money.drawer import Void
from rules.money.entries import Receipt
from rules.money.sales import Sale

_THE_MONEY = or_none(
    "Choose…",
    {
        "never": "was never there: keyed twice, or for the wrong amount",
        "today": "is handed back from today’s drawer",
    },
)


class VoidDialog(ActionDialog):
    manual = "books.md#corrections"

    def __init__(self, parent: QWidget, office: Office, receipt: Receipt | Sale) -> None:
        parts = paid_together(office, receipt)
        amount = dollars(total(part.amount for part in parts))
        super().__init__(parent, f"Void receipt {receipt.number}", f"Void {amount}")
        self._office, self._receipt = office, receipt
        self.add(
            Label(f"From {receipt.payer}. It keeps its number, and what it paid is due again.")
        )
        if len(parts) > 1:
            numbers = listed(sorted(part.number for part in parts))
            self.add(Label(f"One payment is on receipts {numbers}. All are voided.", "warning"))
        if receipt.drawer and corrections.is_closed(office, receipt):
            choice = ListField("Its day is closed. The money", _THE_MONEY, required="Choose one.")
            self.add(self.form.add("never_received", choice))
        self.add(
            self.form.add("reason", TextField("Reason")),
            Label("If only its method, date or account is wrong, use Correct instead.", "muted"),
        )

    def act(self) -> None:
        typed = self.form.values()
        never = typed.get("never_received") == "never"
        corrections.void_payment(self._office, self._receipt, typed["reason"], never_received=never)


class ReturnedCheckDialog(ActionDialog):
    """Afterwards `void` is the record of it."""

    manual = "books.md#corrections"

    def __init__(self, parent: QWidget, office: Office, receipt: Receipt) -> None:
        super().__init__(parent, "Returned check", "Record it and write the notice")
        self._office, self._id, form = office, receipt.id, self.form
        self.void: Void | None = None
        tenders = {n: receipt.tenders[n] for n in returnable(office, receipt)}
        rest = total(
            part.amount for part in paid_together(office, receipt) if part.id != receipt.id
        )
        checks = {
            n: f"{METHODS[t.method]} {t.reference}, {dollars(t.amount + rest)}"
            for n, t in tenders.items()
        }
        fee = returned_check_fee(office, receipt.account_id)
        self.add(
            form.add("reason", TextField("The bank’s reason", example="Insufficient funds")),
            form.add(
                "debited_on",
                DateField("On the bank’s statement for, if not today", office.today, past=True),
            ),
            form.add("tender", ListField("Which payment", checks)),
            form.add("fee", MoneyField("Returned check fee, which the tariff is missing")),
            Label(
                "What it paid is due again" + (f", with a fee of {dollars(fee)}." if fee else "."),
                "muted",
            ),
        )
        form.set_applies(fee is None, "fee")

    def act(self) -> None:
        self.void = return_check(self._office, self._id, **self.form.values())
