"""Small questions about the tariff: an amount to settle, a notice to send, a schedule to change."""

from datetime import timedelta

from PySide6.QtWidgets import QVBoxLayout, QWidget

from desktop.widgets.basics import Banner, Label
from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import clear, grid
from desktop.widgets.typed_fields import DateField, TextField
from office.core.documents import Printout
from office.core.open_office import Office
from office.tariff import editing
from rules.core.contact import parse_phone
from rules.core.dates import long_date
from rules.core.errors import FieldProblems
from rules.core.text import fold
from rules.safety.permissions import Permission
from rules.tariff.checks import version_name
from rules.tariff.model import Version
from rules.tariff.rate_notice import RateNotice
from rules.tariff.terms import versions_of
from rules.tariff.unconfirmed_amounts import UnconfirmedAmount, confirmed


class ConfirmAmountDialog(ActionDialog):
    manual = "tariff.md#amounts-to-confirm"

    def __init__(self, parent: QWidget, office: Office, unconfirmed: UnconfirmedAmount) -> None:
        verb = "Fill it in" if unconfirmed.missing else "Confirm"
        super().__init__(
            parent, "Missing amount" if unconfirmed.missing else "Inferred, not stated", verb
        )
        self._office, self._unconfirmed = office, unconfirmed
        self.add(
            Label(unconfirmed.what, "strong"),
            Label(f"In the {unconfirmed.version}. {unconfirmed.reason}"),
        )
        if unconfirmed.is_amount:
            amount = TextField(
                "What your tariff says", unconfirmed.parse, required="Enter the amount."
            )
            self.add(self.form.add("value", amount))
            amount.set_value(unconfirmed.value)
        else:
            self.add(Label("If that is wrong, cancel and correct the version instead.", "muted"))

    def act(self) -> None:
        tariff = confirmed(self._office.tariff, self._unconfirmed, **self.form.values())
        editing.save_tariff(self._office, tariff, Permission.CONFIRM_A_TARIFF_AMOUNT)


class ScheduleDialog(ActionDialog):
    """Which rates change, and when. The editor then starts from the terms of that day."""

    manual = "tariff.md#when-the-board-changes-a-rate"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Change the tariff", "Go on")
        self._names = office.tariff.schedules
        self._office, self.schedule, self.day = office, "", office.today()
        self.add(
            self.form.add(
                "day", DateField("In force from", office.today, required="Enter the date.")
            )
        )
        options = {name: f"{name} rates" for name in self._names} | {"": "New rates for some areas"}
        name = TextField("Name for the new rates", example="Cedar Hollow", required="Name them.")
        self.add(
            self.form.add("schedule", ListField("Which rates", options)),
            self.form.add("name", name),
        )
        self.form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self.form.set_applies(not self.form.get("schedule"), "name")

    def act(self) -> None:
        typed = self.form.values()
        if fold(typed["name"]) in map(fold, self._names):
            raise FieldProblems({"name": "There are already rates of that name."})
        self.schedule, self.day = typed["schedule"] or typed["name"], typed["day"]
        if any(
            own.effective == self.day for own in versions_of(self._office.tariff, self.schedule)
        ):
            problem = "Two versions cannot start on one date. Correct that one, under Versions."
            raise FieldProblems({"day": problem})


class CompareDialog(ActionDialog):
    """Old beside new. Its button goes on to the customers' notice."""

    manual = "tariff.md#when-the-board-changes-a-rate"

    def __init__(self, parent: QWidget, office: Office, version: Version) -> None:
        name = version_name(version)
        super().__init__(parent, name[0].upper() + name[1:], "Write the notice…", 820)
        self.cancel.setText("Close")
        self._rows = editing.changes_of(office.tariff, version)
        self._table = QVBoxLayout()
        self.add(self.form.add("all", TickField("Also show what stays the same")), self._table)
        self.form.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        cells: list[list[str | QWidget]] = []
        section = ""
        for row in self._rows:
            if row.old != row.new or self.form.get("all"):
                if row.section != section:
                    section = row.section
                    cells.append([Label(section, "caption")])
                cells.append(
                    [
                        row.label,
                        Label(row.old),
                        Label(row.new, ("strong" if row.old != row.new else "")),
                    ]
                )
        clear(self._table)
        table = grid(["", "Old", "New"], cells or [["No rate or fee changes."]])
        for place in range(3):
            table.setColumnStretch(place, 1)
        self._table.addLayout(table)

    def act(self) -> None:
        """There is nothing to save."""


class NoticeDialog(ActionDialog):
    """Afterwards `printout` is the notice."""

    manual = "tariff.md#when-the-board-changes-a-rate"

    def __init__(self, parent: QWidget, office: Office, version: Version) -> None:
        super().__init__(parent, "Notice of rate change", "Preview")
        self._office, self._version, form = office, version, self.form
        self.printout: Printout | None = None
        form.add(
            "contact",
            TextField("Who answers questions", required="The notice has to name someone."),
        )
        form.add("phone", TextField("Their phone", parse_phone, required="Enter the phone."))
        form.add(
            "authorized_on", DateField("Authorized on", office.today, required="Enter the date.")
        )
        form.add("dated", DateField("Date of the notice", office.today, required="Enter the date."))
        self._late = Banner()
        self.add(
            form.row(("contact", 3), ("phone", 2)), form.row("authorized_on", "dated"), self._late
        )
        form.set_values(
            {
                "phone": office.profile.phone,
                "authorized_on": version.adopted_on,
                "dated": office.today(),
            }
        )
        form.changed.connect(self._check_time)
        self._check_time()

    def _check_time(self) -> None:
        policy, dated = self._office.policy(), self.form.get("dated")
        if policy.rate_notice_days and dated:
            last = self._version.effective - timedelta(policy.rate_notice_days)
            source = f" ({policy.rate_notice_source})" if policy.rate_notice_source else ""
            rule = f"{policy.rate_notice_days} days’ notice{source}"
            when = "had to go out" if dated > last else "has to go out"
            self._late.say(
                f"The tariff asks for {rule}, so it {when} by {long_date(last)}.",
                "bad" if dated > last else "info",
            )

    def act(self) -> None:
        notice = RateNotice(effective=self._version.effective, **self.form.values())
        self.printout = editing.rate_notice(self._office, self._version, notice)
