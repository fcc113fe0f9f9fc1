"""Recording an application's papers, and deciding it."""

from PySide6.QtWidgets import QWidget

from desktop.customers.dialogs import scan_field
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TicksField
from desktop.widgets.dialog import ActionDialog, Confirm
from desktop.widgets.typed_fields import DateField, NoteField, TextField
from office import decisions
from office.desk import Office
from office.files import ApplicationFile, customer_and_identity
from rules.money import dollars
from rules.readiness import Paper, papers_needed, service_status
from rules.records.applications import INSPECTOR_LICENSES, Certificate

_OUTCOMES = {
    "permanent": "Service will be permanent.",
    "temporary": "Service will be temporary until an inspection certificate is on file.",
    "awaiting-inspection": "The water stays off until an inspection certificate is on file.",
}


class _FileDialog(ActionDialog):
    def __init__(
        self, parent: QWidget, office: Office, file: ApplicationFile, title: str, verb: str
    ) -> None:
        super().__init__(parent, title, verb)
        self.office, self.file = office, file


class PapersDialog(_FileDialog):
    def __init__(
        self, parent: QWidget, office: Office, file: ApplicationFile, tick: Paper | None = None
    ) -> None:
        super().__init__(parent, office, file, "Signatures and papers", "Save")
        needed = papers_needed(file.application, file.policy)
        held = [paper for paper in needed if getattr(file.application, paper) or paper == tick]
        self.add(
            self.form.add("in_hand", TicksField("Tick what the office now has", needed)),
            self.form.add("on", DateField("Received on", office.today, required="Enter the date.")),
            self.form.add("scan", scan_field("Scan of the signed papers (optional)")),
        )
        self.form.set_values({"in_hand": held, "on": office.today()})

    def act(self) -> None:
        decisions.record_papers(self.office, self.file.application.id, **self.form.values())


class CertificateDialog(_FileDialog):
    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Inspection certificate", "Put on file")
        form = self.form
        form.add(
            "inspected_on", DateField("Inspected on", office.today, required="Enter the date.")
        )
        form.add("inspector", TextField("Inspector", required="Enter the inspector’s name."))
        form.add("license_type", ListField("Licensed as", INSPECTOR_LICENSES))
        form.add("license_number", TextField("License number", required="Enter the number."))
        self.add(
            Label(f"For a passed customer service inspection at {file.form.location.address}."),
            form.row(("inspector", 2), "inspected_on"),
            form.row(("license_type", 2), "license_number"),
            form.add("scan", scan_field("Scan of the certificate (optional)")),
        )

    def act(self) -> None:
        typed, application = self.form.values(), self.file.application
        scan = typed.pop("scan")
        certificate = Certificate(
            location_id=application.location_id, application_id=application.id, **typed
        )
        decisions.record_certificate(self.office, certificate, scan)


def _refund_note(file: ApplicationFile) -> Label:
    refund = f", and the {dollars(file.paid)} paid becomes a refund due" if file.paid else ""
    return Label(f"Its fees are reversed{refund}. This cannot be undone.", "muted")


class WithdrawDialog(_FileDialog):
    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Withdraw the application", "Withdraw")
        self.add(self.form.add("explanation", NoteField("Why")), _refund_note(file))

    def act(self) -> None:
        decisions.withdraw(self.office, self.file.application.id, **self.form.values())


class RefuseDialog(_FileDialog):
    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Refuse service", "Refuse and write the letter")
        self.resize(640, self.height())
        grounds = {ground: ground for ground in file.policy.refusal_grounds}
        caption = f"Grounds {file.policy.refusal_source}" if grounds else ""
        self.add(
            self.form.add("grounds", TicksField(caption, grounds)),
            self.form.add("explanation", NoteField("Details for the letter")),
            _refund_note(file),
        )

    def act(self) -> None:
        decisions.refuse(self.office, self.file.application.id, **self.form.values())


def approve_dialog(parent: QWidget, office: Office, file: ApplicationFile) -> Confirm:
    facts = [_OUTCOMES[service_status(file.application, file.policy, file.certificate)]]
    for account in decisions.accounts_replaced_by(office, file.account):
        holder = customer_and_identity(office, account.customer_id)[0].name
        facts.append(f"Account {account.number}, {holder}, at this address will be closed.")
    facts.append("An approved application cannot be changed.")
    return Confirm(
        parent,
        "Approve the application",
        "\n\n".join(facts),
        "Approve",
        lambda: decisions.approve(office, file.application.id),
    )
