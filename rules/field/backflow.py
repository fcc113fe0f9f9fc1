"""Backflow assemblies and their tests: 30 TAC 290.44(h)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal

from pydantic import Field

from rules.core.dates import months_after
from rules.core.model import Frozen
from rules.core.money import figure
from rules.core.text import Note, Text
from rules.field.standards import BackflowLimits
from rules.released_names import keep_released_names
from rules.tariff.amount import Number

keep_released_names(__name__)

AssemblyKind = Literal["RPBA", "RPBA-D", "DCVA", "DCVA-D", "PVB", "SVB"]
ASSEMBLY_KINDS: dict[AssemblyKind, str] = {
    "RPBA": "Reduced pressure (RPBA)",
    "RPBA-D": "Reduced pressure with detector (RPBA-D)",
    "DCVA": "Double check (DCVA)",
    "DCVA-D": "Double check with detector (DCVA-D)",
    "PVB": "Pressure vacuum breaker (PVB)",
    "SVB": "Spill-resistant vacuum breaker (SVB)",
}
Installation = Literal["existing", "new", "replacement"]
INSTALLATIONS: dict[Installation, str] = {
    "existing": "Existing",
    "new": "New",
    "replacement": "Replacement",
}

Component = Literal["first_check", "second_check", "relief", "air_inlet", "check"]
PARTS: dict[Component, str] = {
    "first_check": "First check",
    "second_check": "Second check",
    "relief": "Relief valve",
    "air_inlet": "Air inlet",
    "check": "Check valve",
}
# psid; "failed" is a check that leaked or a valve that did not open; "tight" has no figure.
Reading = Number | Literal["failed", "tight"]
Readings = dict[Component, Reading]

MONTHS_BETWEEN_TESTS = 12  # for an assembly on a health hazard, and for a gauge


def parts_of(kind: AssemblyKind) -> tuple[Component, ...]:
    if kind.startswith("RPBA"):
        return "first_check", "second_check", "relief"
    return ("first_check", "second_check") if kind.startswith("DCVA") else ("air_inlet", "check")


def has_bypass(kind: AssemblyKind) -> bool:
    return kind.endswith("-D")


def failure_word(part: Component) -> str:
    return "Did not open" if part in ("relief", "air_inlet") else "Leaked"


def reading_in_words(part: Component, reading: Reading) -> str:
    if isinstance(reading, Decimal):
        return (
            f"{'Opened' if part in ('relief', 'air_inlet') else 'Held'} at {figure(reading)} psid"
        )
    return "Closed tight" if reading == "tight" else failure_word(part)


def faults(kind: AssemblyKind, readings: Readings, limits: BackflowLimits) -> Iterator[str]:
    """Why these readings fail. None at all is a pass."""
    reduced = kind.startswith("RPBA")
    other = limits.double_check if kind.startswith("DCVA") else limits.vacuum_breaker
    least = {"first_check": limits.reduced_pressure_check, "relief": limits.relief}
    for part in parts_of(kind):
        reading, floor = readings.get(part), least.get(part) if reduced else other
        if reading == "failed":
            yield f"{PARTS[part]}: {failure_word(part).lower()}."
        elif reading is None or (floor is not None and not isinstance(reading, Decimal)):
            yield f"{PARTS[part]}: no reading."
        elif floor is not None and isinstance(reading, Decimal) and reading < floor:
            yield f"{PARTS[part]}: {figure(reading)} psid is below {figure(floor)}."
    first, relief = readings.get("first_check"), readings.get("relief")
    if reduced and isinstance(first, Decimal) and isinstance(relief, Decimal) and first <= relief:
        yield "First check: it is not above the relief valve’s opening point."


class Device(Frozen):
    maker: Text = ""
    model: Text = ""
    serial: Text = ""
    size: Text = ""


class AssemblyFacts(Frozen):
    kind: AssemblyKind = "RPBA"
    main: Device = Field(title="")
    bypass: Device | None = None
    where: Text = ""
    serves: Text = ""
    health_hazard: bool = False
    non_potable: bool = False


class Trial(Frozen):
    main: Readings
    bypass: Readings | None = None


class BackflowTest(Frozen):
    kind: Literal["backflow-test"] = "backflow-test"
    assembly: AssemblyFacts  # as it was found that day
    installation: Installation = "existing"
    old_serial: Text = ""
    installed_to_code: bool | None = None
    first: Trial
    repairs: Note = ""
    retest: Trial | None = None
    gauge_make: Text = ""
    gauge_serial: Text = ""
    gauge_potable: bool = True
    gauge_checked_on: date | None = None
    limits: BackflowLimits  # as they stood, so that a report's verdict never changes
    remarks: Note = ""

    def faults_in(self, trial: Trial) -> list[str]:
        kind = self.assembly.kind
        found = list(faults(kind, trial.main, self.limits))
        if has_bypass(kind):
            found += [f"Bypass. {fault}" for fault in faults(kind, trial.bypass or {}, self.limits)]
        return found

    @property
    def passed(self) -> bool:
        return not self.faults_in(self.retest or self.first)

    def problems(self, on: date) -> dict[str, str]:
        needed = {
            "main.serial": self.assembly.main.serial,
            "gauge_serial": self.gauge_serial,
            "gauge_checked_on": self.gauge_checked_on,
            "installed_to_code": self.installed_to_code is not None,
            "old_serial": self.old_serial or self.installation != "replacement",
            "repairs": self.repairs or self.retest is None,
        }
        found = {name: "The report needs this." for name, given in needed.items() if not given}
        checked = self.gauge_checked_on
        if checked and not checked <= on <= months_after(checked, MONTHS_BETWEEN_TESTS):
            found["gauge_checked_on"] = (
                "The gauge has to have been checked in the year before the test."
            )
        return found


def next_test(test: BackflowTest, tested_on: date) -> date | None:
    """A failed assembly is due again at once. Only one on a health hazard is tested yearly."""
    if not test.passed:
        return tested_on
    return months_after(tested_on, MONTHS_BETWEEN_TESTS) if test.assembly.health_hazard else None
