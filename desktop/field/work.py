"""The part of a job's screen that the tech fills in. It keeps a draft, and finishes the job."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.field.backflow_sheet import BackflowSheet
from desktop.field.inspection_sheet import InspectionSheet
from desktop.field.meter_fields import add_meter_fields
from desktop.field.meter_test_sheet import MeterTestSheet
from desktop.field.photos_field import PhotosField
from desktop.theme import Tone
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ButtonsField, ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.form import Form
from desktop.widgets.layout import Card
from desktop.widgets.signature_field import SignatureField
from desktop.widgets.typed_fields import DateField, NoteField, TextField
from office.core.open_office import Office
from office.field import service_jobs
from office.field.reports import check_report, finish_report
from office.field.service import allowed_status, hookup_of
from office.field.settings import field_settings, workers
from rules.field.inspection import STATE_ITEMS, Inspection
from rules.field.meter_test import UNITS, MeterTest, parse_register
from rules.field.records import Job, Meter, Report


class Work:
    """Who did it and when. Subclasses add the rest."""

    verb = "Finish the job"

    def __init__(self, office: Office, form: Form, job: Job) -> None:
        self.office, self.form, self.job = office, form, job
        self.workers = {w.id: w for w in workers(office) if w.active or w.id == job.order.worker_id}
        names = or_none("Choose…", {key: worker.name for key, worker in self.workers.items()})
        nobody = "" if self.workers else " Add people under Field work, People."
        form.add("worker", ListField("Done by", names, required=f"Choose who did it.{nobody}"))
        form.add("done_on", DateField("Done on", office.today, required="Enter the date."))
        form.add("remarks", NoteField("Remarks", lines=2))
        alone = next(iter(self.workers)) if len(self.workers) == 1 else None
        form.set_values({"worker": job.order.worker_id or alone, "done_on": office.today()})
        self.cards: list[QWidget] = [Card("", form.row(("worker", 2), "done_on"))]

    def verdict(self) -> tuple[str, Tone]:
        return "", "plain"

    def typed(self) -> dict[str, Any]:
        return self.form.typed()

    def finish(self, parent: QWidget, then: Callable[[], object]) -> None:
        raise NotImplementedError


class ServiceWork(Work):
    def __init__(self, office: Office, form: Form, job: Job) -> None:
        super().__init__(office, form, job)
        setting = job.order.kind == "set-meter"
        old = f"Last reading of the old meter, {job.meter.serial}" if job.meter else ""
        form.add("reading", TextField(old if setting else "Meter reading", parse_register))
        if setting:
            meter = add_meter_fields(office, form, job)
            form.add("unit", ButtonsField("The register reads", UNITS))
            form.add(
                "set_reading",
                TextField("Reading when set", parse_register, required="Enter the reading."),
            )
            self.cards.append(Card("New meter", meter, form.row("unit", "set_reading")))
        self.cards.append(Card("", form["reading"], form["remarks"]))
        form.set_applies(job.meter or not setting, "reading")

    def finish(self, parent: QWidget, then: Callable[[], object]) -> None:
        typed, order = self.form.values(), self.job.order
        visit = service_jobs.Visit(
            *(typed.pop(name) for name in ("worker", "done_on", "remarks", "reading"))
        )
        if order.kind == "set-meter":
            meter = Meter(location_id=self.job.served.location.id, **typed)
            service_jobs.set_meter(self.office, order.id, visit, meter)
        elif order.kind == "disconnect":
            service_jobs.disconnect(self.office, order.id, visit)
        else:
            service_jobs.reconnect(self.office, order.id, visit)
        then()


class ReportWork(Work):
    verb = "Finish and sign…"

    def __init__(
        self, office: Office, form: Form, job: Job, correcting: Report | None, draft: dict[str, Any]
    ) -> None:
        super().__init__(office, form, job)
        self._correcting = correcting
        self._items: list[str] = draft.get("items") or self._checklist()
        self._sheet: InspectionSheet | MeterTestSheet | BackflowSheet
        if job.order.kind == "inspection":
            self._sheet = InspectionSheet(office, form, self._items)
            if hookup := hookup_of(office, job.order.account_id):
                waiting = allowed_status(office, hookup.account_id) != "permanent"
                by_tariff = "connection" if waiting else None
                form.set_values({"reason": hookup.inspection_reason or by_tariff})
        else:
            self._sheet = (MeterTestSheet if job.order.kind == "meter-test" else BackflowSheet)(
                office, form, job
            )
        photos = form.add("photos", PhotosField(office, job.order.id))
        self.cards += [*self._sheet.cards, Card("", form["remarks"], photos)]
        if correcting:
            why = form.add("correction", NoteField("What was wrong", lines=2))
            self.cards.insert(0, Card(f"Correcting report {correcting.number}", why))
            self._sheet.fill(correcting.body)
            form.set_values({"done_on": correcting.done_on, "photos": correcting.photos})

    def _checklist(self) -> list[str]:
        if self._correcting and isinstance(self._correcting.body, Inspection):
            return [finding.item for finding in self._correcting.body.findings]
        return [*STATE_ITEMS, *field_settings(self.office).further_items]

    def verdict(self) -> tuple[str, Tone]:
        worker, day = self.workers.get(self.form.get("worker")), self.form.get("done_on")
        if worker and day:
            self.form["worker"].show_problem(worker.unlicensed(self.job.order.kind, day))
        return self._sheet.verdict()

    def typed(self) -> dict[str, Any]:
        """The checklist goes with the answers, in case Settings changes it meanwhile."""
        return self.form.typed() | {"items": self._items}

    def finish(self, parent: QWidget, then: Callable[[], object]) -> None:
        typed = self.form.values()
        report = Report(
            order_id=self.job.order.id,
            done_on=typed["done_on"],
            worker=self.workers[typed["worker"]],
            body=self._sheet.body(),
            photos=typed["photos"],
            replaces_id=self._correcting.id if self._correcting else None,
            correction=typed.get("correction", ""),
        )
        check_report(self.office, report)
        SignDialog(parent, self.office, report).start(then)


class SignDialog(ActionDialog):
    """It opens only on a complete report."""

    manual = "field-work.md#signing-and-correcting"

    def __init__(self, parent: QWidget, office: Office, report: Report) -> None:
        super().__init__(parent, "Sign the report", "Finish and lock", 640)
        self.setProperty("roomy", True)
        self._office, self._report = office, report
        verdict = "a pass" if report.body.passed else "a failure"
        self.add(
            Label(
                f"The result is {verdict}. Sign here, or leave it empty to sign the paper in ink."
            ),
            self.form.add("signature", SignatureField(report.worker.name, office.today)),
        )
        if isinstance(report.body, MeterTest) and report.body.witness:
            witness = SignatureField(f"Witness: {report.body.witness}", office.today)
            self.add(self.form.add("witness_signature", witness))

    def act(self) -> None:
        finish_report(self._office, self._report.but(**self.form.values()))
