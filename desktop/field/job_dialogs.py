"""Raising, changing and canceling a work order."""

from PySide6.QtWidgets import QLayout, QWidget

from desktop.customers.account_field import AccountField
from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.signature_field import SignatureField
from desktop.widgets.typed_fields import DateField, NoteField, TextField
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field import jobs
from office.field.papers import meter_test_terms, request_printout
from office.field.settings import workers
from rules.core.record import new_id
from rules.field.records import JOB_KINDS, Job, JobKind, WorkOrder


def _add_details(office: Office, form: Form) -> QLayout:
    people = or_none("Anyone", {w.id: w.name for w in workers(office) if w.active})
    form.add("worker_id", ListField("Give it to", people))
    form.add("due_on", DateField("Due", office.today))
    form.add("instructions", NoteField("Instructions", lines=2))
    form.add("hazards", NoteField("Hazards at this address", lines=2))
    return column(form.row(("worker_id", 2), "due_on"), form.row("instructions", "hazards"))


class OrderDialog(ActionDialog):
    """Afterwards `order` is the work order."""

    manual = "field-work.md#jobs"

    def __init__(
        self,
        parent: QWidget,
        office: Office,
        account_id: str | None = None,
        kind: JobKind | None = None,
        *,
        now: bool = False,
    ) -> None:
        """`now` is for a tech who starts a job that nobody ordered."""
        super().__init__(
            parent,
            "Start a job" if now else "New work order",
            "Start" if now else "Order the job",
            700,
        )
        self.setProperty("roomy", now)
        self._office, self._id, self._now, form = office, new_id(), now, self.form
        self.order: WorkOrder | None = None
        self._terms = Label("", "muted")
        form.add("account_id", AccountField(office, account_id))
        form.add(
            "kind", ListField("Job", or_none("Choose…", JOB_KINDS), required="Choose the job.")
        )
        self._assembly = form.add("assembly_id", ListField("Assembly", {None: ""}))
        details = _add_details(office, form)
        form.add("customer_asked", TickField("The customer asks for this test"))
        caption = "Customer’s signature (or leave it empty, and sign the printed request in ink)"
        form.add("request_signature", SignatureField(caption, office.today))
        self.add(form["account_id"], form.row("kind", "assembly_id"), details)
        self.add(form["customer_asked"], self._terms, form["request_signature"])
        form.set_applies(not now, "due_on", "instructions", "hazards", "worker_id")
        form.set_values({"kind": kind})
        form["account_id"].changed.connect(self._from_the_file)
        form["kind"].changed.connect(self._set_due)
        form.changed.connect(self._ask)
        self._from_the_file()
        self._ask()

    def enter(self) -> None:
        self.form["kind" if self.form.get("account_id") else "account_id"].focus()

    def _from_the_file(self) -> None:
        account_id = self.form.get("account_id")
        location = served_by(self._office, account_id).location if account_id else None
        known = jobs.assemblies_at(self._office, location.id) if location else ()
        options = {a.id: f"{a.facts.kind} {a.facts.main.serial} {a.facts.where}" for a in known}
        self._assembly.set_options({**options, None: "One not yet on file"})
        self._assembly.set_value(next(iter(options), None))
        self.form.set_values({"hazards": location.hazards if location else ""})
        self._set_due()

    def _set_due(self) -> None:
        account_id, kind = self.form.get("account_id"), self.form.get("kind")
        if account_id and kind:
            self.form.set_values({"due_on": jobs.due_date(self._office, account_id, kind)})

    def _ask(self) -> None:
        form = self.form
        form.set_applies(form.get("kind") == "backflow-test", "assembly_id")
        form.set_applies(form.get("kind") == "meter-test", "customer_asked")
        asked = form.get("customer_asked") and form.get("account_id")
        form.set_applies(asked, "request_signature")
        form["instructions"].set_caption("The customer’s reason" if asked else "Instructions")
        self._terms.say(
            meter_test_terms(self._office, jobs.job_of(self._office, self._typed()))
            if asked
            else ""
        )

    def _typed(self) -> WorkOrder:
        typed = {name: self.form.get(name) for name in self.form.fields if name != "hazards"}
        return WorkOrder(id=self._id, ordered_on=self._office.today(), **typed)

    def act(self) -> None:
        hazards = self.form.values()["hazards"]
        self.order = jobs.order_job(self._office, self._typed(), None if self._now else hazards)


class ChangeJobDialog(ActionDialog):
    manual = "field-work.md#jobs"

    def __init__(self, parent: QWidget, office: Office, job: Job) -> None:
        super().__init__(parent, f"Job {job.order.number}", "Save", 700)
        self._office, self._id = office, job.order.id
        self.add(_add_details(office, self.form))
        order = job.order.with_hold(False)
        self.form.set_values(dict(order) | {"hazards": job.served.location.hazards})

    def act(self) -> None:
        jobs.change_job(self._office, self._id, **self.form.values())


class CancelDialog(ActionDialog):
    manual = "field-work.md#jobs"

    def __init__(self, parent: QWidget, office: Office, job: Job) -> None:
        super().__init__(parent, f"Cancel job {job.order.number}", "Cancel the job")
        self._office, self._id = office, job.order.id
        self.cancel.setText("Keep it")
        self.add(self.form.add("reason", TextField("Reason")))

    def act(self) -> None:
        jobs.cancel_job(self._office, self._id, **self.form.values())


def after_ordering(screen: Screen, order: WorkOrder | None, *, now: bool = False) -> None:
    """Open a job that starts now. Otherwise print the customer's request, if there is one."""
    if order and now:
        screen.routes.job.emit(order.id)
    elif order:
        screen.refresh()
        if order.customer_asked:
            job = jobs.job_of(screen.office, order)
            where = (
                "will be charged at the office"
                if screen.office.in_the_field
                else "is on the account"
            )
            note = f"The test fee {where}." if order.fee_id else ""
            screen.preview(
                "Meter test request", lambda: [request_printout(screen.office, job)], note
            )
