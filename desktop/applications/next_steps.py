"""What can be done with a saved application, and which of those things comes next."""

from functools import partial
from typing import get_args

from desktop.applications import dialogs
from desktop.customers.dialogs import ScanDialog
from desktop.money.account_actions import AccountActions
from desktop.money.agreement_dialog import AgreementDialog
from desktop.money.payment_dialog import PaymentDialog
from desktop.money.receipt_actions import ReceiptActions
from desktop.screen import Screen, SideBar
from desktop.widgets.basics import Command
from office.accounts.papers import easement_form
from office.applications.papers import application_printouts, was_printed
from office.customers.case_files import ApplicationFile, served_by
from rules.applications.readiness import Paper, Step, signers


class NextSteps:
    def __init__(self, screen: Screen, file: ApplicationFile) -> None:
        self._screen, self._office, self._file = screen, screen.office, file
        self._open = file.application.status == "open"
        self._live = self._open or file.account.in_service
        self._payable = file.due > 0 and all(step.key != "quote" for step in file.steps)
        self._inspection = any(step.key == "inspection" and not step.done for step in file.steps)

    def next(self) -> Command:
        file = self._file
        papers = [step for step in file.blockers if step.key in get_args(Paper)]
        debts = [step for step in file.blockers if step.key == "debt"]
        is_deferred = any(step.key == "payment" and step.done for step in file.steps)
        if self._payable and not is_deferred and not (file.paid and papers):
            return "Take payment", self.pay
        if file.due < 0:
            return "Record the refund", self.refund
        if self._open and papers:
            if file.application.signed_on or was_printed(self._office, file.application.id):
                verb = "Record papers" if file.application.signed_on else "Mark signed"
                return verb, partial(self.do, papers[0])
        elif debts:
            return "Go to the debt", partial(self.do, debts[0])
        elif self._open and not file.blockers:
            return "Approve", self.approve
        elif self._live and not self._open and self._inspection:
            return "Record the inspection", self.certificate
        return "Print the packet", self.print

    def all(self) -> list[Command]:
        file = self._file
        unsigned = bool(signers(file.form).keys() - file.application.signatures.keys())
        offered = [
            (self._payable, "Take payment…", self.pay),
            (self._payable, "Deferred payment agreement…", self.defer),
            (True, "Print the packet…", self.print),
            (self._open and unsigned, "Sign on the screen…", self.sign),
            (self._open, "Signatures and papers…", self.papers),
            (self._live and self._inspection, "Record the inspection…", self.certificate),
            (True, "Print the easement form", self.easement),
            (True, "Attach a scan or map…", self.attach),
            (self._open and not file.blockers, "Approve…", self.approve),
            (self._open, "Withdraw…", self.withdraw),
            (self._open, "Refuse…", self.refuse),
            (True, "Go to the customer’s page", self.customer),
        ]
        return [(label, act) for possible, label, act in offered if possible]

    def do(self, step: Step) -> None:
        if step.key == "payment":
            self.pay()
        elif step.key == "inspection":
            self.certificate()
        elif step.key == "debt":
            holder = served_by(self._office, step.account_id).customer
            self._screen.routes.customer.emit(holder.id)
        elif step.key == "drought":
            self._screen.routes.place.emit(SideBar.SETTINGS)
        elif step.key != "quote" and step.key != "kind":
            dialogs.PapersDialog(self._screen, self._office, self._file, step.key).start(self._done)

    def _done(self) -> None:
        self._screen.refresh()

    def _done_then_print(self, note: str = "") -> None:
        self._done()
        self.print(note)

    def pay(self) -> None:
        if self._payable:
            dialog = PaymentDialog(self._screen, self._office, self._file.account.id)
            several = ReceiptActions(self._screen).take_any_payment
            dialog.wants_several.connect(lambda typed: several(self._file.account.id, typed))
            dialog.start(lambda: self._done_then_print(dialog.summary))

    def defer(self) -> None:
        AgreementDialog(self._screen, self._file.account.id).start()

    def refund(self) -> None:
        AccountActions(self._screen, self._file.account.id).refund()

    def print(self, note: str = "") -> None:
        application = self._file.application
        title = f"Application {application.number}, {self._file.form.customer.name}"
        self._screen.preview(
            title, lambda: application_printouts(self._office, application.id), note
        )

    def sign(self) -> None:
        dialogs.SigningDialog(self._screen, self._office, self._file).start(self._done_then_print)

    def papers(self) -> None:
        dialogs.PapersDialog(self._screen, self._office, self._file).start(self._done)

    def certificate(self) -> None:
        dialogs.CertificateDialog(self._screen, self._office, self._file.account.id).start(
            self._done
        )

    def easement(self) -> None:
        self._screen.preview(
            "Easement", lambda: [easement_form(self._office, self._file.account.id)]
        )

    def attach(self) -> None:
        application = self._file.application
        ScanDialog(self._screen, self._office, application.customer_id, application.id).start()

    def approve(self) -> None:
        dialogs.ApproveDialog(self._screen, self._office, self._file).start(self._done)

    def withdraw(self) -> None:
        dialogs.WithdrawDialog(self._screen, self._office, self._file).start(self._done)

    def refuse(self) -> None:
        dialogs.RefuseDialog(self._screen, self._office, self._file).start(self._done_then_print)

    def customer(self) -> None:
        self._screen.routes.customer.emit(self._file.application.customer_id)
