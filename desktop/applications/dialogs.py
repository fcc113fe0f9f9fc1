"""Recording an application's papers, and deciding it."""

from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.customers.dialogs import scan_field
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField, TicksField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.signature_field import SignatureField
from desktop.widgets.typed_fields import DateField, MoneyField, NoteField, TextField
from office.applications import decisions
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, seller_of, served_by
from office.customers.matching import namesakes_in_debt
from office.field.certificates import record_certificate
from rules.applications.readiness import Paper, papers_needed, service_status, signers
from rules.applications.records import INSPECTOR_LICENSES, Certificate
from rules.core.errors import FieldProblems
from rules.core.money import dollars
from rules.core.record import new_id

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
    manual = "counter.md#signatures-and-scans"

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


class SigningDialog(_FileDialog):
    manual = "counter.md#signatures-and-scans"

    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Sign on the screen", "Put on the papers")
        self.resize(620, self.height())
        self.add(Label("Let them read the packet first. Anyone left out signs it in ink.", "muted"))
        for role, signer in signers(file.form).items():
            if role not in file.application.signatures:
                self.add(self.form.add(role, SignatureField(signer.words, office.today)))

    def act(self) -> None:
        made: dict[Any, Any] = {role: ink for role, ink in self.form.values().items() if ink}
        decisions.sign_on_screen(self.office, self.file.application.id, made)


class CertificateDialog(ActionDialog):
    manual = "counter.md#approve-withdraw-or-refuse"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Outside inspector’s certificate", "Put on file", 560)
        self._office, self._account_id, self._id, form = office, account_id, new_id(), self.form
        self._location = served_by(office, account_id).location
        form.add("inspector", TextField("Inspector", required="Enter the inspector’s name."))
        form.add(
            "inspected_on", DateField("Inspected on", office.today, required="Enter the date.")
        )
        form.add("license_type", ListField("Licensed as", INSPECTOR_LICENSES))
        form.add("license_number", TextField("License number", required="Enter the number."))
        self.add(
            Label(f"For a passed customer service inspection at {self._location.where}."),
            form.row(("inspector", 2), "inspected_on"),
            form.row(("license_type", 2), "license_number"),
            form.add("scan", scan_field("Scan of the certificate (optional)")),
        )

    def act(self) -> None:
        typed = self.form.values()
        scan = typed.pop("scan")
        certificate = Certificate(id=self._id, location_id=self._location.id, **typed)
        record_certificate(self._office, self._account_id, certificate, scan)


def _refund_note(file: ApplicationFile) -> Label:
    refund = f", and the {dollars(file.paid)} paid becomes a refund due" if file.paid else ""
    return Label(f"Its fees are reversed{refund}. This cannot be undone.", "muted")


class WithdrawDialog(_FileDialog):
    manual = "counter.md#approve-withdraw-or-refuse"

    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Withdraw the application", "Withdraw")
        self.add(self.form.add("explanation", NoteField("Reason")), _refund_note(file))

    def act(self) -> None:
        decisions.withdraw(self.office, self.file.application.id, **self.form.values())


class RefuseDialog(_FileDialog):
    manual = "counter.md#approve-withdraw-or-refuse"

    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Refuse service", "Refuse and write the letter")
        self.resize(640, self.height())
        grounds = {ground: ground for ground in file.policy.refusal_grounds}
        source = f" ({file.policy.refusal_source})" if file.policy.refusal_source else ""
        caption = f"Grounds{source}" if grounds else ""
        self.add(
            self.form.add("grounds", TicksField(caption, grounds)),
            self.form.add("explanation", NoteField("Details for the letter")),
            _refund_note(file),
        )

    def act(self) -> None:
        decisions.refuse(self.office, self.file.application.id, **self.form.values())


class ApproveDialog(_FileDialog):
    manual = "counter.md#approve-withdraw-or-refuse"

    def __init__(self, parent: QWidget, office: Office, file: ApplicationFile) -> None:
        super().__init__(parent, office, file, "Approve the application", "Approve")
        facts = [_OUTCOMES[service_status(file.application.hookup, file.policy, file.certificate)]]
        for account in decisions.accounts_replaced_by(office, file.account):
            holder = served_by(office, account.id).customer.name
            facts.append(f"Account {account.number}, {holder}, at this address will be closed.")
        seller = seller_of(office, file)
        if seller and seller.held:
            facts.append(f"The {dollars(seller.held)} membership passes to this account.")
        if held := file.application.request.held_membership:
            facts.append(
                f"The {dollars(held.amount)} membership moves from account {held.account_number}."
            )
        if file.deferral:
            facts.append(f"{dollars(file.deferral.remaining)} stays due, under the agreement.")
        self.add(*map(Label, (*facts, "An approved application cannot be changed.")))
        if namesakes := namesakes_in_debt(office, file.form.customer):
            other, owed = namesakes[0]
            hint = "If it is the same person, join the two records on the customer’s page first."
            words = f"This is not the {other.name} of {other.address}, who owes {dollars(owed)}"
            self.add(self.form.add("is_another", TickField(words, hint=hint)))
        transfer = office.tariff.member_owned and file.application.request.kind == "transfer"
        if transfer and not (seller and seller.held):
            hint = "Tapbook has no membership on file for this address."
            self.add(
                self.form.add(
                    "on_paper", MoneyField("Membership fee held, by your other records", hint=hint)
                )
            )
        if seller and seller.due > 0:
            assumed = f"The buyer has taken on the {dollars(seller.due)} still owed, in writing"
            self.add(self.form.add("assumes_debt", TickField(assumed)))

    def act(self) -> None:
        answers = self.form.values()
        if not answers.pop("is_another", True):
            raise FieldProblems({"is_another": "Ask, and tick this if it is someone else."})
        decisions.approve(self.office, self.file.application.id, **answers)
