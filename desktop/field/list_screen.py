"""Field work: the jobs to do and those done, the assemblies on file, and the people."""

from functools import partial
from typing import Any, ClassVar

from desktop.field.job_dialogs import OrderDialog, after_ordering
from desktop.field.record_dialogs import AssemblyDialog, LettersDialog, WorkerDialog
from desktop.field.status import due_status, job_status
from desktop.preferences import preferences
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField, ListField, or_none
from desktop.widgets.layout import add, clear, column, row
from desktop.widgets.table import Column, Table
from office.core.open_office import Office
from office.field.assemblies import assemblies
from office.field.jobs import jobs
from office.field.papers import blank_field_forms, job_list_printout
from office.field.settings import workers
from rules.core.dates import short_date
from rules.customers.records import Served
from rules.field.records import Assembly, Job, Worker
from rules.safety.permissions import Permission

_VIEWS = {"open": "To do", "done": "Finished", "backflow": "Backflow", "people": "People"}


class FieldScreen(Screen):
    manual = "field-work.md#jobs"
    manual_by_view: ClassVar = {
        "backflow": "field-work.md#backflow-assemblies",
        "people": "field-work.md",
    }
    place = SideBar.FIELD_WORK

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self.setProperty("roomy", True)
        self.view = ButtonsField("", _VIEWS)
        self._whose = ListField("", {None: ""})
        self._whose.editor.setAccessibleName("Whose jobs")
        self._list_people()
        self._whose.set_value(preferences(office.folder).value("worker"))
        self._buttons, self._body = row(), column()
        title = row((Label("Field work", "title"), 1), self._buttons)
        column(
            title,
            row((self.view, 2), (self._whose, 1)),
            self.banner,
            (self._body, 1),
            margin=WIDE,
            on=self,
        )
        self.view.changed.connect(self.refresh)
        self._whose.changed.connect(self._remember_whose)
        self.refresh()

    def enter(self) -> None:
        """On the first job, so that Enter opens it."""
        if self._table.model.rows:
            self._table.view.setFocus()
        else:
            self.view.focus()

    def _list_people(self) -> None:
        names = {worker.id: worker.name for worker in workers(self.office) if worker.active}
        self._whose.set_options(or_none("Everyone’s jobs", names))

    def _remember_whose(self) -> None:
        preferences(self.office.folder).setValue("worker", self._whose.value() or "")
        self.refresh()

    def refresh(self) -> None:
        view = self.view.value()
        self._list_people()
        self._whose.setVisible(view in ("open", "done"))
        clear(self._buttons)
        clear(self._body)
        self._table = {"backflow": self._assemblies, "people": self._people}.get(view, self._jobs)()
        self._body.addWidget(self._table)

    def _jobs(self) -> Table[Any]:
        today, is_open = self.office.today(), self.view.value() == "open"
        columns: list[Column[Job]] = [
            Column(
                "Job",
                lambda j: f"{j.order.title}\n{job_status(j.order, today)[0]}",
                185,
                tone=lambda j: job_status(j.order, today)[1],
            ),
            Column("Where", lambda j: f"{j.served.location.label}\n{j.served.customer.name}"),
            Column(
                "Phone, given to",
                lambda j: f"{j.served.customer.phone}\n{j.worker.name if j.worker else 'Anyone'}",
                170,
            ),
            Column("Hazards", lambda j: j.hazards, tone=lambda _: "bad"),
        ]
        add(
            self._buttons,
            Button(
                "Blank forms",
                lambda: self.preview("Blank forms", lambda: blank_field_forms(self.office)),
            ),
            Button("Print the list", self._print_list),
            Button("New work order…", partial(self._order, False)),
            Button("Start a job…", partial(self._order, True), "primary"),
        )
        table = Table("Jobs", columns, lambda job: self.routes.job.emit(job.order.id))
        empty = (
            "No jobs are waiting. Approving an application adds its jobs here."
            if is_open
            else "No jobs are finished yet."
        )
        table.load(partial(jobs, self.office, is_open, self._whose.value()), empty)
        return table

    def _print_list(self) -> None:
        whose = self._whose.combo.currentText() if self._whose.value() else "Everyone"
        self.preview(
            "Job list",
            lambda: [
                job_list_printout(
                    self.office, jobs(self.office, True, self._whose.value(), 0, -1), whose
                )
            ],
        )

    def _order(self, now: bool) -> None:
        dialog = OrderDialog(self, self.office, now=now)
        dialog.start(lambda: after_ordering(self, dialog.order, now=now))

    def _assemblies(self) -> Table[Any]:
        today = self.office.today()
        columns: list[Column[tuple[Assembly, Served]]] = [
            Column(
                "Next test",
                lambda r: due_status(r[0].next_test_on, today)[0],
                170,
                tone=lambda r: due_status(r[0].next_test_on, today)[1],
            ),
            Column("Where", lambda r: f"{r[1].location.label}\n{r[1].customer.name}"),
            Column(
                "Assembly",
                lambda r: f"{r[0].facts.kind} {r[0].facts.main.serial}\n{r[0].facts.serves}",
            ),
        ]

        def letters() -> None:
            dialog = LettersDialog(self, self.office)
            dialog.start(lambda: self.preview("Backflow letters", lambda: dialog.letters))

        def edit(found: tuple[Assembly, Served]) -> None:
            AssemblyDialog(self, self.office, found[1].account.id, found[0]).start(self.refresh)

        new = Button(
            "Add an assembly…", lambda: AssemblyDialog(self, self.office).start(self.refresh)
        )
        add(self._buttons, new)
        if self.office.may(Permission.WRITE_BACKFLOW_LETTERS):
            add(self._buttons, Button("Print letters…", letters, "primary"))
        table = Table("Assemblies", columns, edit)
        table.load(
            partial(assemblies, self.office),
            "None is on file. Add one, or test it and it is added.",
        )
        return table

    def _people(self) -> Table[Any]:
        today, everyone = self.office.today(), workers(self.office)

        def license_column(heading: str, kind: str) -> Column[Worker]:
            def words(worker: Worker) -> str:
                until = getattr(worker, f"{kind}_until")
                ends = "Expired" if until and until < today else "Expires"
                return (
                    f"{getattr(worker, f'{kind}_number')}\n{ends} {short_date(until)}"
                    if until
                    else ""
                )

            return Column(
                heading, words, tone=lambda w: "bad" if "Expired" in words(w) else "plain"
            )

        columns: list[Column[Worker]] = [
            Column(
                "Name",
                lambda w: (
                    f"{w.name}\n{(w.company or w.title) if w.active else 'No longer given jobs'}"
                ),
            ),
            license_column("Inspector’s license", "inspector"),
            license_column("Backflow tester’s license", "tester"),
        ]

        def edit(worker: Worker | None = None) -> None:
            WorkerDialog(self, self.office, worker).start(self.refresh)

        manages = self.office.may(Permission.SAVE_A_WORKER)
        if manages:
            add(self._buttons, Button("Add a person…", edit, "primary"))
        table = Table("People", columns, edit if manages else None)
        table.load(
            lambda offset, limit: everyone[offset : offset + limit],
            "Add everyone who does field work, with their licenses.",
        )
        return table
