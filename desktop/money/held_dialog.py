"""The manager's correction of a deposit or membership fee from other records."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, MoneyField, TextField
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from office.money.held_corrections import (
    HELD_KINDS,
    correct_held_money,
    from_other_records,
    given_back,
)
from rules.core.money import dollars
from rules.core.record import new_id


class HeldMoneyDialog(ActionDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, parent: QWidget, office: Office, file: AccountFile, item: str) -> None:
        super().__init__(parent, "Money held from other records", "Save", 560)
        self._office, self._file, self._id, form = office, file, new_id(), self.form
        kind = form.add("item", ListField("What is held", HELD_KINDS))
        form.add("amount", MoneyField("Amount held", required="Enter it, or 0 if none is."))
        form.add("since", DateField("Held since, if known", office.today, past=True))
        form.add("reason", TextField("Reason", required="Say why, for the record."))
        self._on_file = Label("", "muted")
        self.add(kind, self._on_file, form.row("amount", "since"), form["reason"])
        form.set_values({"item": item})
        kind.changed.connect(self._show_on_file)
        self._show_on_file()

    def _show_on_file(self) -> None:
        amount, since = from_other_records(self._file, self.form.get("item"))
        has = f"{dollars(amount)}, which stays on the account as reversed" if amount else "none"
        back = given_back(self._file, self.form.get("item"))
        rest = f" {dollars(back)} was given back: enter only what is still held." if back else ""
        self._on_file.say(
            f"From other records, Tapbook has {has}.{rest} The drawer is not touched."
        )
        self.form.set_values({"amount": amount or None, "since": since})

    def act(self) -> None:
        correct_held_money(self._office, self._id, self._file.account.id, **self.form.values())
