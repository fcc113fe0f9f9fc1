"""The dialogs that Today opens for what an exchange turned up."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.moments import moment
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.dialog import ActionDialog, Confirm
from desktop.widgets.layout import grid
from desktop.widgets.typed_fields import SerialField
from office.core.open_office import Office
from office.core.settings import LARGEST_RECEIPT_NUMBER, next_receipt_number
from office.customers.case_files import account_file, served_by
from office.ledger import duplicate_postings, receipt_numbers
from office.stations import conflicts
from office.stations.conflicts import note_clash
from rules.core.money import dollars, total


class ConflictDialog(ActionDialog):
    manual = "computers.md#what-today-may-show-afterwards"

    def __init__(self, parent: QWidget, office: Office, key: str) -> None:
        dispute = conflicts.find_conflict(office, key)
        super().__init__(parent, "Changed at two computers", "Keep this one", 760)
        self._office, self._key = office, key
        names = [f"Computer {version.station}" for version in dispute.versions]
        who = [f"{v.person}\n{moment(v.at)}".strip() for v in dispute.versions]
        rows = [*dispute.told_apart(office), ["Changed by", *who]]
        table = grid(
            ["", *names],
            [
                [Label(what, "muted"), *(Label(v or "(blank)") for v in values)]
                for what, *values in rows
            ],
        )
        for place in range(len(names) + 1):
            table.setColumnStretch(place, 1)
        keep = ButtonsField("Which is right?", dict(enumerate(names)), required="Choose one.")
        note = f"{names[-1]}’s is in use until you choose. Both stay in the history."
        self.add(
            Label(dispute.about, "heading"),
            table,
            self.form.add("keep", keep),
            Label(note, "muted"),
        )

    def act(self) -> None:
        conflicts.settle(self._office, self._key, self.form.values()["keep"])


class PutRightDialog(ActionDialog):
    manual = "computers.md#what-today-may-show-afterwards"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Put the account right", "Put it right", 680)
        self._office, self._id = office, account_id
        served, mending = (
            served_by(office, account_id),
            duplicate_postings.correction_for(office, account_id),
        )
        due = account_file(office, account_id).due + total(
            entry.amount for entry in mending.entries
        )
        self.add(Label(f"{served.customer.name}, account {served.account.number}", "heading"))
        if mending.entries:
            rows: list[list[str | QWidget]] = [
                [Label(e.label), e.reason, dollars(e.amount)] for e in mending.entries
            ]
            table = grid(["Fee", "Why", ">To be posted"], rows, 1)
            table.setColumnStretch(0, 1)
            self.add(table)
        if mending.moves_money:
            self.add(Label("One fee was overpaid. That money goes to what is still due."))
        after = f"{dollars(due)} is due" if due >= 0 else f"a refund of {dollars(-due)} is due"
        self.add(Label(f"Afterwards {after}.", "strong"))

    def act(self) -> None:
        duplicate_postings.put_right(self._office, self._id)


class NumbersDialog(ActionDialog):
    manual = "computers.md#what-today-may-show-afterwards"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Confirm the receipt number", "Confirm", 560)
        self._office = office
        letter, _, least = next_receipt_number(office).partition("-")
        hint = f"Look at the last {letter} receipt given out, so that no number is used twice."
        self.form.add(
            "next",
            SerialField(
                "Next receipt number", LARGEST_RECEIPT_NUMBER, hint=hint, required="Enter it."
            ),
        )
        self.form["next"].set_value(int(least))
        why = (
            f"These records were copied or restored here. Go on only if this takes the place of "
            f"computer {letter}. For a second computer, the manager adds one in Settings, and it "
            "joins with a letter of its own."
        )
        self.add(Label(why), self.form["next"])

    def act(self) -> None:
        receipt_numbers.confirm_next_receipt(self._office, self.form.values()["next"])


def clash_dialog(parent: QWidget, office: Office, what: str, detail: str) -> ActionDialog:
    dialog = Confirm(parent, what, detail, "It is dealt with", partial(note_clash, office, detail))
    dialog.cancel.setText("Later")
    return dialog
