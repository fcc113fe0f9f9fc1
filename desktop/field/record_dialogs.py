"""A field worker, an assembly, a batch of letters, and a notice of breach."""

from datetime import timedelta

from PySide6.QtWidgets import QWidget

from desktop.customers.account_field import AccountField
from desktop.field.assembly_fields import add_assembly_fields, ask_about_assembly, read_assembly
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, NoteField, TextField
from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.assemblies import save_assembly
from office.field.breaches import give_notice
from office.field.papers import backflow_letters
from office.field.settings import save_worker
from rules.applications.records import INSPECTOR_LICENSES
from rules.core.contact import parse_phone
from rules.core.errors import FieldProblems
from rules.core.record import new_id
from rules.field.records import Assembly, Breach, Worker

_REMIND_AHEAD = timedelta(30)


class WorkerDialog(ActionDialog):
    manual = "field-work.md"

    def __init__(self, parent: QWidget, office: Office, worker: Worker | None = None) -> None:
        super().__init__(parent, "Field worker", "Save", 680)
        self._office, self._id, form = office, worker.id if worker else new_id(), self.form
        form.add("name", TextField("Name", required="Enter the name."))
        form.add("title", TextField("Title"))
        form.add("company", TextField("Company, if from outside"))
        form.add("phone", TextField("Phone", parse_phone))
        form.add(
            "inspector_license",
            ListField("Licensed to inspect as", or_none("Not licensed", INSPECTOR_LICENSES)),
        )
        for kind, whose in (("inspector", "Inspector’s"), ("tester", "Backflow tester’s")):
            form.add(f"{kind}_number", TextField(f"{whose} license"))
            form.add(f"{kind}_from", DateField("Held since (optional)", office.today))
            form.add(f"{kind}_until", DateField("Expires", office.today))
        licenses = [
            form.row(f"{k}_number", f"{k}_from", f"{k}_until") for k in ("inspector", "tester")
        ]
        self.add(
            form.row("name", "title"),
            form.row("company", "phone"),
            form["inspector_license"],
            *licenses,
        )
        self.add(form.add("active", TickField("Can be given jobs")))
        form.set_values(dict(worker) if worker else {"active": True})

    def act(self) -> None:
        save_worker(self._office, Worker(id=self._id, **self.form.values()))


class AssemblyDialog(ActionDialog):
    manual = "field-work.md#backflow-assemblies"

    def __init__(
        self,
        parent: QWidget,
        office: Office,
        account_id: str | None = None,
        assembly: Assembly | None = None,
    ) -> None:
        super().__init__(parent, "Backflow assembly", "Save", 700)
        self._office, self._id, form = office, assembly.id if assembly else new_id(), self.form
        self.add(
            form.add("account_id", AccountField(office, account_id)), add_assembly_fields(form)
        )
        form.add("next_test_on", DateField("Next test due", office.today))
        form.add("removed_on", DateField("Taken out on, if it was", office.today))
        self.add(form.row("next_test_on", "removed_on"))
        if assembly:
            form.set_values(dict(assembly) | dict(assembly.facts))
        form.changed.connect(lambda: ask_about_assembly(form))
        ask_about_assembly(form)

    def act(self) -> None:
        typed = self.form.values()
        assembly = Assembly(
            id=self._id,
            location_id=served_by(self._office, typed["account_id"]).location.id,
            facts=read_assembly(self.form),
            next_test_on=typed["next_test_on"],
            removed_on=typed["removed_on"],
        )
        save_assembly(self._office, assembly)


class LettersDialog(ActionDialog):
    """Afterwards `letters` is the batch."""

    manual = "field-work.md#backflow-assemblies"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Backflow letters", "Preview")
        self._office = office
        self.letters: list[Printout] = []
        due = DateField("For tests due on or before", office.today, required="Enter the date.")
        due.set_value(office.today() + _REMIND_AHEAD)
        self.add(
            Label("A test that is already late gets an overdue letter, and the rest a reminder.")
        )
        self.add(self.form.add("due", due))

    def act(self) -> None:
        self.letters = backflow_letters(self._office, self.form.values()["due"])


class BreachDialog(ActionDialog):
    """Afterwards `breach` is the notice."""

    manual = "field-work.md#inspections"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Breach of the temporary-water agreement", "Give notice", 620)
        self._office, self._account_id, self._id, form = office, account_id, new_id(), self.form
        self.breach: Breach | None = None
        hazard = "Our licensed operator finds an immediate hazard to health, so it is shut off now"
        self.add(
            form.add("what", NoteField("What was found")),
            form.add("hazard", TickField(hazard)),
            form.add(
                "comply_by",
                DateField("To be put right by", office.today, required="Give the deadline."),
            ),
        )
        form.changed.connect(lambda: form.set_applies(not form.get("hazard"), "comply_by"))

    def act(self) -> None:
        typed = self.form.values()
        if not typed["what"]:
            raise FieldProblems({"what": "Say what was found. The notice has to give it."})
        breach = Breach(
            id=self._id,
            account_id=self._account_id,
            noticed_on=self._office.today(),
            what=typed["what"],
            comply_by=typed["comply_by"],
        )
        self.breach = give_notice(self._office, breach)
