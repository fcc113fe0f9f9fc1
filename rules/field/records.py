"""The records of field work."""

from datetime import date
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field

from rules.applications.records import InspectorLicense
from rules.core.contact import Phone
from rules.core.dates import short_date
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.record import Part, Record
from rules.core.signatures import Signature
from rules.core.text import Note, Text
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


class Holiday(Frozen):
    day: date
    name: Text = ""


class FieldSettings(Record):
    """An office has one."""

    table = "field_settings"
    usual_part = Part.SETTINGS

    holidays: tuple[Holiday, ...] = ()
    further_items: tuple[Text, ...] = ()
    standards: Standards | None = None  # None: those that come with Tapbook


class Worker(Record):
    """Someone who does field work, on the staff or from outside, and their licenses."""

    table = "workers"
    usual_part = Part.WORK

    name: Text = Field(min_length=1)
    title: Text = ""
    company: Text = ""
    phone: Phone = ""
    active: bool = True
    inspector_license: InspectorLicense | None = None
    inspector_number: Text = ""
    inspector_from: date | None = None
    inspector_until: date | None = None
    tester_number: Text = ""  # a backflow prevention assembly tester's license
    tester_from: date | None = None
    tester_until: date | None = None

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
    usual_part = Part.WORK

    number: str = ""
    kind: JobKind
    account_id: str
    worker_id: str | None = None
    ordered_on: date
    due_on: date | None = None
    instructions: Note = ""
    assembly_id: str | None = None
    follows_id: str | None = None  # the failed inspection's job, or the breach that ends service
    customer_asked: bool = False  # for a meter test
    request_signature: Signature | None = None
    status: Literal["open", "done", "canceled"] = "open"
    done_on: date | None = None
    outcome: Note = ""
    # The tariff's fee for this job, and the `once` of the entry that it is or will be posted as.
    fee_key: str = ""
    fee_id: str | None = None

    @property
    def title(self) -> str:
        again = self.kind == "inspection" and self.follows_id
        return "Re-inspection" if again else JOB_KINDS[self.kind]

    @property
    def verdict(self) -> Verdict | None:
        """Any other job's `outcome` is what someone wrote, which may be the same word."""
        if self.status == "done" and self.outcome in tuple(Verdict):
            return Verdict(self.outcome)
        return None


class Meter(Record):
    table = "meters"
    usual_part = Part.WORK

    location_id: str
    serial: Text = Field(min_length=1)
    size: MeterSize
    type: MeterType = "displacement"
    unit: Unit = "gallons"
    set_on: date | None = None
    set_reading: Text = ""  # as on the register, leading zeros included
    removed_on: date | None = None
    removed_reading: Text = ""


class Assembly(Record):
    table = "assemblies"
    usual_part = Part.WORK

    location_id: str
    facts: AssemblyFacts
    next_test_on: date | None = None
    removed_on: date | None = None


class Photo(Frozen):
    file: str
    caption: Text = ""


class Report(Record):
    """A finished inspection or test. It is never changed: a correction is its next version."""

    table = "reports"
    usual_part = Part.WORK

    number: str = ""
    version: int = 1
    replaces_id: str | None = None
    correction: Note = ""  # why this version was made
    order_id: str
    done_on: date
    worker: Worker  # with the licenses as they stood
    body: Annotated[Inspection | MeterTest | BackflowTest, Field(discriminator="kind")]
    photos: tuple[Photo, ...] = Field((), max_length=MOST_PHOTOS)
    signature: Signature | None = None  # None: it is signed in ink
    witness_signature: Signature | None = None


class Breach(Record):
    """A breach of the temporary-water agreement. With no `comply_by` it is an immediate hazard."""

    table = "breaches"
    usual_part = Part.WORK

    number: str = ""
    account_id: str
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
