"""Recording that overpaid money went back to the customer."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import TextField
from office.desk import Office
from office.files import account_file
from office.payments import refund_overpayment
from rules.money import dollars


class RefundDialog(ActionDialog):
    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Record the refund", "Record it")
        self._office, self._account_id = office, account_id
        amount = dollars(-account_file(office, account_id).due)
        self.add(
            Label(f"{amount} was paid beyond what is now charged. Record it once it is paid back."),
            self.form.add("how", TextField("How it was paid back", example="Check 1042")),
        )

    def act(self) -> None:
        refund_overpayment(self._office, self._account_id, **self.form.values())
