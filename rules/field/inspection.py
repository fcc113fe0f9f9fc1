"""The customer service inspection: 30 TAC 290.46(j)."""

from datetime import date
from typing import Literal

from rules.applications.records import InspectionReason
from rules.core.model import Frozen
from rules.core.text import Note, Text

STATE_ITEMS = (
    "Nothing that could contaminate the water is connected to it, unless through an air gap or a "
    "suitable backflow assembly.",
    "No private water supply is cross-connected, unless through an air gap or a reduced-pressure "
    "assembly that is tested every year.",
    "No condensing, cooling or process water can return to the public supply.",
    "Plumbing installed from July 1, 1988 to January 3, 2014 has no pipe or fitting over 8.0% "
    "lead.",
    "Plumbing installed from January 4, 2014 has no pipe or fitting over 0.25% lead.",
    "Plumbing installed from July 1, 1988 has no solder or flux over 0.2% lead.",
)
# Offered in Settings, for a utility that checks more than the state asks.
FURTHER_ITEMS = (
    "The customer has a cut-off valve on their side of the meter.",
    "Every livestock trough is filled through an air gap.",
    "The tap serves only one home.",
)
SERVICE_LINES = ("Lead", "Copper", "PVC", "Other")
SOLDERS = ("Lead", "Lead-free", "Solvent weld", "Other")
NOT_THE_STATES_FORM = (
    "This is the utility’s own certificate, not form TCEQ-20699. "
    "TCEQ has to approve another format before it is used in that form’s place."
)


class Finding(Frozen):
    item: Text
    complies: bool | None = None  # None until it is answered
    note: Note = ""


class Inspection(Frozen):
    kind: Literal["inspection"] = "inspection"
    reason: InspectionReason | Literal["connection"] | None = None  # or the tariff asks for one
    time: Text = ""
    findings: tuple[Finding, ...]  # the state's six, then the utility's own
    service_line: tuple[Text, ...] = ()
    solder: tuple[Text, ...] = ()
    remarks: Note = ""
    correct_by: date | None = None

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.complies is False]

    @property
    def passed(self) -> bool:
        return all(finding.complies for finding in self.findings)

    def problems(self, on: date) -> dict[str, str]:
        found = {}
        if self.reason is None:
            found["reason"] = "Choose the reason."
        if tuple(finding.item for finding in self.findings[: len(STATE_ITEMS)]) != STATE_ITEMS:
            found["findings"] = "The state’s six items have to be on the checklist."
        for n, finding in enumerate(self.findings):
            if finding.complies is None:
                found[f"item{n}.complies"] = "Answer this item."
            elif not finding.complies and not finding.note:
                found[f"item{n}.note"] = "Say what is wrong and what has to be done."
        for name in ("service_line", "solder"):
            if not getattr(self, name):
                found[name] = "Tick at least one."
        if self.failures and (self.correct_by is None or self.correct_by < on):
            found["correct_by"] = "Give a deadline, on or after the day of the inspection."
        return found
