"""The records of field work."""

from datetime import date
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field

from rules.applications.records import InspectorLicense
from rules.core.contact import Phone
from rules.core.dates import short_date
from rules.core.marks import Mark, RecordId
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.record import Part, Record
from rules.core.signatures import Signature
from rules.core.text import LONGEST_NOTE, Note, Text
from rules.customers.records import Served
from rules.field.backflow import AssemblyFacts, BackflowTest
from rules.field.inspection import Inspection
from rules.field.meter_test import MeterTest, Unit
from rules.field.standards import MeterType, Standards

JobKind = Literal[
    "set-meter", "inspection", "meter-test", "backflow-test", "disconnect", "reconnect"
]
JOB_KINDS: dict[JobKind, str] = {
    "set-meter": "Set a tap or meter",
    "inspection": "Inspection",
    "meter-test": "Meter test",
    "backflow-test": "Backflow test",
    "disconnect": "Disconnect",
    "reconnect": "Reconnect",
}
MOST_PHOTOS = 12
# Stored as the first line of a held job's instructions, so it is never reworded.
ON_HOLD = "ON HOLD. Do not do this job until the office releases it."


class Holiday(Frozen):
    day: date
    name: Text = ""


class FieldSettings(Record):
    """An office has one."""

    table = "field_settings"
    noun = "Settings for field work"
    usual_part = Part.SETTINGS

    holidays: tuple[Holiday, ...] = ()
    further_items: tuple[Text, ...] = Field((), title="own inspection items")
    standards: Standards | None = Field(
        None, title="test limits"
    )  # None: those that come with Tapbook


class Worker(Record):
    """Someone who does field work, on the staff or from outside, and their licenses."""

    table = "workers"
    noun = "Field worker"
    known_by = ("name",)
    usual_part = Part.WORK

    name: Text = Field(min_length=1)
    title: Text = ""
    company: Text = ""
    phone: Phone = ""
    active: bool = Field(True, title="in use")
    inspector_license: InspectorLicense | None = Field(None, title="licensed to inspect as")
    inspector_number: Text = Field("", title="inspector’s license")
    inspector_from: date | None = Field(None, title="inspector’s license held since")
    inspector_until: date | None = Field(None, title="inspector’s license expires")
    tester_number: Text = Field(
        "", title="backflow tester’s license"
    )  # a backflow prevention assembly tester's license
    tester_from: date | None = Field(None, title="backflow tester’s license held since")
    tester_until: date | None = Field(None, title="backflow tester’s license expires")

    def unlicensed(self, kind: JobKind, on: date) -> str:
        """Why this person may not certify that work on that day, if they may not."""
        licenses = {
            "inspection": (
                "inspector",
                self.inspector_number,
                self.inspector_from,
                self.inspector_until,
            ),
            "backflow-test": (
                "backflow tester",
                self.tester_number,
                self.tester_from,
                self.tester_until,
            ),
        }
        if kind not in licenses:
            return ""
        what, number, start, end = licenses[kind]
        if not number or end is None:
            return f"{self.name} has no {what}’s license on file. Add it under Field work, People."
        if on > end:
            return f"{self.name}’s {what}’s license expired on {short_date(end)}."
        if start and on < start:
            return f"{self.name}’s {what}’s license began only on {short_date(start)}."
        return ""


class Verdict(StrEnum):
    """Stored as the `outcome` of a job that ended in a report."""

    PASSED = "Passed"
    FAILED = "Failed"


class WorkOrder(Record):
    table = "work_orders"
    noun = "Job"
    known_by = ("number", "kind")
    usual_part = Part.WORK

    number: str = ""
    kind: JobKind
    account_id: RecordId
    worker_id: RecordId | None = Field(None, title="given to")
    ordered_on: date
    due_on: date | None = None
    instructions: Note = ""
    assembly_id: RecordId | None = None
    follows_id: RecordId | None = (
        None  # the failed inspection's job, or the breach that ends service
    )
    customer_asked: bool = Field(False, title="asked for by the customer")  # for a meter test
    request_signature: Annotated[Signature | None, Mark.SECRET] = Field(
        None, title="customer’s signature"
    )
    status: Annotated[Literal["open", "done", "canceled"], Mark.DECIDES_THE_REST] = "open"
    done_on: date | None = None
    outcome: Note = ""
    # The tariff's fee for this job, and the `once` of the entry that it is or will be posted as.
    fee_key: str = Field("", title="fee to be charged")
    fee_id: Annotated[str | None, Mark.INTERNAL] = None

    @property
    def title(self) -> str:
        again = self.kind == "inspection" and self.follows_id
        return "Re-inspection" if again else JOB_KINDS[self.kind]

    @property
    def is_held(self) -> bool:
        return self.status == "open" and self.instructions.startswith(ON_HOLD)

    @property
    def own_instructions(self) -> str:
        return self.instructions.removeprefix(ON_HOLD).lstrip()

    def with_hold(self, held: bool) -> "WorkOrder":
        words = f"{ON_HOLD}\n{self.own_instructions}".strip() if held else self.own_instructions
        return self.but(instructions=words[:LONGEST_NOTE])

    @property
    def verdict(self) -> Verdict | None:
        """Any other job's `outcome` is what someone wrote, which may be the same word."""
        if self.status == "done" and self.outcome in tuple(Verdict):
            return Verdict(self.outcome)
        return None


class Meter(Record):
    table = "meters"
    known_by = ("serial",)
    usual_part = Part.WORK

    location_id: RecordId
    serial: Text = Field(min_length=1)
    size: MeterSize
    type: MeterType = "displacement"
    unit: Unit = Field("gallons", title="register reads")
    set_on: date | None = None
    set_reading: Text = Field(
        "", title="reading when set"
    )  # as on the register, leading zeros included
    removed_on: date | None = None
    removed_reading: Text = Field("", title="last reading")


class Assembly(Record):
    table = "assemblies"
    noun = "Assembly"
    usual_part = Part.WORK

    location_id: RecordId
    facts: AssemblyFacts = Field(title="")
    next_test_on: date | None = None
    removed_on: date | None = None


class Photo(Frozen):
    file: str
    caption: Text = ""


class Report(Record):
    """A finished inspection or test. It is never changed: a correction is its next version."""

    table = "reports"
    known_by = ("number",)
    usual_part = Part.WORK

    number: str = ""
    version: int = 1
    replaces_id: RecordId | None = None
    correction: Note = ""  # why this version was made
    order_id: RecordId
    done_on: date
    worker: Worker  # with the licenses as they stood
    body: Annotated[Inspection | MeterTest | BackflowTest, Field(discriminator="kind")]
    photos: tuple[Photo, ...] = Field((), max_length=MOST_PHOTOS)
    signature: Annotated[Signature | None, Mark.SECRET] = None  # None: it is signed in ink
    witness_signature: Annotated[Signature | None, Mark.SECRET] = None


class Breach(Record):
    """A breach of the temporary-water agreement. With no `comply_by` it is an immediate hazard."""

    table = "breaches"
    known_by = ("number",)
    usual_part = Part.WORK

    number: str = ""
    account_id: RecordId
    noticed_on: date
    what: Note = Field(min_length=1)
    comply_by: date | None = None
    cured_on: date | None = None
    terminated_on: date | None = None
    restored_on: date | None = None


class Job(Frozen):
    """A work order with what the tech needs to know of the place."""

    order: WorkOrder
    served: Served
    worker: Worker | None = None
    meter: Meter | None = None
    assemblies: tuple[Assembly, ...] = ()

    @property
    def hazards(self) -> str:
        guarded = [
            f"Health hazard: {assembly.facts.serves or assembly.facts.kind}"
            for assembly in self.assemblies
            if assembly.facts.health_hazard
        ]
        return "; ".join(filter(None, (self.served.location.hazards, *guarded)))
