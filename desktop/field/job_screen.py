"""One job: where it is, the work to fill in, and afterwards its result."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from desktop.applications.dialogs import CertificateDialog
from desktop.field.finished_card import FinishedCard
from desktop.field.job_dialogs import CancelDialog, ChangeJobDialog
from desktop.field.status import job_status
from desktop.field.work import ReportWork, ServiceWork, Work
from desktop.safety.history_dialog import HistoryDialog
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import GAP
from desktop.widgets.acting import attempt
from desktop.widgets.autosave import Autosave, no_longer_asked
from desktop.widgets.basics import (
    Banner,
    Button,
    Command,
    Label,
    MenuButton,
    Pill,
    frame,
    on_ctrl_enter,
)
from desktop.widgets.dialog import Confirm
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, Scroll, add, clear, column, page_head, row
from office.core import drafts
from office.core.open_office import Office
from office.field.jobs import find_job
from office.field.papers import report_printouts, request_printout
from office.field.reports import versions
from office.field.service import reconnection_refusal
from office.safety.history import job_history
from rules.core.meter_size import size_label
from rules.field.records import ON_HOLD, Job
from rules.safety.permissions import Permission

_DRAFT = "job"


class JobScreen(Screen):
    manual = "field-work.md#jobs"
    manual_by_view: ClassVar = {
        "backflow-test": "field-work.md#backflow-assemblies",
        "inspection": "field-work.md#inspections",
        "meter-test": "field-work.md#meter-tests",
    }
    place = SideBar.FIELD_WORK

    def __init__(self, office: Office, routes: Routes, order_id: str) -> None:
        super().__init__(office, routes)
        self.setProperty("roomy", True)
        self._id = order_id
        self._work: Work | None = None
        self._autosave = Autosave(self, self._save_draft, self.banner)
        self._title, self._status, self.verdict = Label("", "title"), Pill(), Pill()
        self._place, self._body = column(), column()
        self._finish = Button("", self._try_to_finish, "primary")
        on_ctrl_enter(self, self._try_to_finish)
        foot = frame("foot")
        self._more_button = MenuButton("More", self._more)
        row(self.verdict, None, self._more_button, self._finish, margin=GAP, on=foot)
        head = page_head(row((self._title, 1), self._status), self.banner)
        column(head, (Scroll(self._place, self._body), 1), foot, gap=0, on=self)
        self._load()

    def _load(self, *, correcting: bool = False) -> None:
        """A draft on a finished job is a correction that was left half done."""
        self._autosave.cancel()
        self.job = job = find_job(self.office, self._id)
        draft = drafts.find_draft(self.office, _DRAFT, self._id)
        reports = versions(self.office, self._id)
        clear(self._body)
        self.form, self._work = Form(self), None
        if job.order.status == "open" or (reports and (correcting or draft)):
            if job.order.kind in ("set-meter", "disconnect", "reconnect"):
                self._work = ServiceWork(self.office, self.form, job)
            else:
                before = reports[-1] if reports else None
                self._work = ReportWork(
                    self.office, self.form, job, before, draft.typed if draft else {}
                )
            add(self._body, *self._work.cards)
            self.form.set_typed(draft.typed if draft else {})
            if draft and (left_over := no_longer_asked(draft.typed, self._work.typed())):
                self.banner.say(left_over, "warn")
            self.form.changed.connect(self._edited)
            self._finish.setText(self._work.verb)
        self._finish.setVisible(self._work is not None)
        self.refresh()

    def refresh(self) -> None:
        job = find_job(self.office, self._id)
        if job.order.status != self.job.order.status:
            return self._load()
        self.job = job
        self._title.setText(f"{job.order.title} {job.order.number}")
        self._status.show_status(*job_status(job.order, self.office.today()))
        clear(self._place)
        add(self._place, self._place_card(job))
        if self._work is None:
            clear(self._body)
            add(self._body, FinishedCard(self, job, partial(self._load, correcting=True)))
        self.verdict.show_status(*(self._work.verdict() if self._work else ("", "plain")))

    def follow_exchange(self) -> None:
        order = find_job(self.office, self._id).order
        if self._work and order.status != self.job.order.status:
            self._autosave.flush()
            note = f"This job has just been {order.status} at another computer."
            if versions(self.office, self._id) and drafts.find_draft(self.office, _DRAFT, self._id):
                note += " What you typed is now a correction. To drop it, choose More."
            self.banner.say(note, "warn")
        self.refresh()

    def _place_card(self, job: Job) -> QWidget:
        served, order = job.served, job.order
        meter = f"Meter {job.meter.serial}, {size_label(job.meter.size)}" if job.meter else ""
        facts = (
            served.customer.name,
            served.customer.phone,
            f"Tenant: {served.tenant.name} {served.tenant.phone}".strip() if served.tenant else "",
            f"Account {served.account.number}",
            meter,
        )
        address = column(
            Label(str(served.location.where), "heading"),
            Label(" · ".join(filter(None, facts))),
            gap=0,
        )
        instructions = order.own_instructions
        card = Card("", address, *([Label(instructions, "strong")] if instructions else []))
        waiting = order.kind == "reconnect" and order.status == "open"
        refusal = reconnection_refusal(self.office, served.account) if waiting else ""
        for warning in (ON_HOLD if order.is_held else "", job.hazards, refusal):
            banner = Banner()
            card.body.addWidget(banner)
            banner.say(warning, "bad")
        return card

    def enter(self) -> None:
        if self._work:
            self.form["worker"].focus()
        else:
            self._more_button.setFocus()

    def leave(self) -> bool:
        return self._autosave.flush()

    def _edited(self) -> None:
        self._autosave.soon()
        if self._work:
            self.verdict.show_status(*self._work.verdict())

    def _save_draft(self) -> None:
        if self._work:
            drafts.save_draft(self.office, self._id, _DRAFT, self._title.text(), self._work.typed())

    def _try_to_finish(self) -> None:
        self._autosave.flush()
        if self._work:
            attempt(partial(self._work.finish, self, self._finished), self.banner, self.form)

    def _finished(self) -> None:
        self._load()
        for report in versions(self.office, self._id)[-1:]:
            self.preview(self._title.text(), partial(report_printouts, self.office, report))

    def _more(self) -> list[Command]:
        office, job = self.office, self.job
        is_open, outside = job.order.status == "open", job.order.kind == "inspection"
        offered: list[tuple[object, str, Callable[[], object]]] = [
            (
                is_open,
                "Assign, due date or hazards…",
                lambda: ChangeJobDialog(self, office, job).start(self.refresh),
            ),
            (
                job.order.customer_asked,
                "Print the customer’s request…",
                lambda: self.preview("Meter test request", lambda: [request_printout(office, job)]),
            ),
            (
                is_open and outside,
                "Record an outside certificate…",
                lambda: CertificateDialog(self, office, job.order.account_id).start(self.refresh),
            ),
            (
                is_open and office.may(Permission.CANCEL_A_JOB),
                "Cancel the job…",
                lambda: CancelDialog(self, office, job).start(self.refresh),
            ),
            (True, "History", lambda: HistoryDialog(self, job_history(office, self._id)).start()),
            (self._work and not is_open, "Drop this correction…", self._drop_correction),
            (
                office.may(Permission.SEE_THE_BOOKS),
                "Go to the customer’s page",
                lambda: self.routes.customer.emit(job.served.customer.id),
            ),
        ]
        return [(label, act) for possible, label, act in offered if possible]

    def _drop_correction(self) -> None:
        def drop() -> None:
            self._autosave.cancel()
            drafts.discard_draft(self.office, self._id)

        Confirm(self, "Drop this correction", "The report stays as it was.", "Drop it", drop).start(
            self._load
        )
