"""A meter's accuracy at three flows, and the verdict."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from pydantic import Field

from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.money import figure, parse_number, to_the_cent
from rules.core.text import Note, Text
from rules.field.standards import FLOWS, Flow, MeterLimits, MeterType
from rules.tariff.amount import Number

Unit = Literal["gallons", "cubic-feet"]
UNITS: dict[Unit, str] = {"gallons": "Gallons", "cubic-feet": "Cubic feet"}

# A cubic foot is 1,728 cubic inches and a gallon is 231.
_GALLONS: dict[Unit, Fraction] = {"gallons": Fraction(1), "cubic-feet": Fraction(1728, 231)}
# Outside these, a slip of the finger is likelier than the meter.
HIGHEST_LIKELY, LOWEST_LIKELY = 150, 50


def parse_register(text: str) -> str:
    """A reading as the register shows it, leading zeros included."""
    parse_number(text, "0001234")
    return text.strip()


class Run(Frozen):
    """One flow: the true volume that went through, and the register before and after."""

    volume: Number = Field(gt=0)
    start: Number = Field(Decimal(0), ge=0)
    end: Number = Field(ge=0)
    rate: Number | None = None  # gallons a minute

    @property
    def rolls_over_at(self) -> int | None:
        """A register that ends below its start has passed all nines."""
        return int(10 ** len(str(int(self.start)))) if self.end < self.start else None

    @property
    def registered(self) -> Decimal:
        return self.end + (self.rolls_over_at or 0) - self.start


def accuracy(run: Run, register_unit: Unit = "gallons", volume_unit: Unit = "gallons") -> Fraction:
    """In percent, and exact: the verdict is on the unrounded figure."""
    registered = Fraction(run.registered) * _GALLONS[register_unit]
    return 100 * registered / (Fraction(run.volume) * _GALLONS[volume_unit])


def percent(exact: Fraction) -> Decimal:
    """To two places, for show."""
    return to_the_cent(Decimal(exact.numerator) / exact.denominator)


def within(exact: Fraction, limits: tuple[Decimal, Decimal]) -> bool:
    return Fraction(limits[0]) <= exact <= Fraction(limits[1])


def query(flow: Flow, run: Run, exact: Fraction) -> str:
    """What the tester is asked before an unlikely run counts, if anything."""
    doubts = []
    if run.rolls_over_at:
        doubts.append(f"the register rolled over at {figure(run.rolls_over_at)}")
    if exact > HIGHEST_LIKELY or (exact < LOWEST_LIKELY and flow != "low"):
        doubts.append(f"the meter really registered {percent(exact):,}%")
    return f"I have checked the readings: {', and '.join(doubts)}" if doubts else ""


class MeterTest(Frozen):
    kind: Literal["meter-test"] = "meter-test"
    serial: Text = ""
    size: MeterSize = "5/8"
    type: MeterType = "displacement"
    repaired: bool = False
    register_unit: Unit = "gallons"
    volume_unit: Unit = "gallons"
    removed_on: date | None = None  # None if it was tested in place
    low: Run
    mid: Run
    high: Run
    confirmed: tuple[Flow, ...] = ()  # the unlikely runs that the tester stands by
    limits: MeterLimits  # as they stood, so that a report's verdict never changes
    witness: Text = ""
    remarks: Note = ""

    def run(self, flow: Flow) -> Run:
        return {"low": self.low, "mid": self.mid, "high": self.high}[flow]

    def accuracy(self, flow: Flow) -> Fraction:
        return accuracy(self.run(flow), self.register_unit, self.volume_unit)

    def limits_at(self, flow: Flow) -> tuple[Decimal, Decimal]:
        return self.limits.at(flow, self.repaired)

    def passes_at(self, flow: Flow) -> bool:
        return within(self.accuracy(flow), self.limits_at(flow))

    @property
    def passed(self) -> bool:
        return all(map(self.passes_at, FLOWS))

    @property
    def figures(self) -> tuple[object, ...]:
        """All that an adjustment depends on."""
        return (self.passed, *map(self.accuracy, FLOWS))

    def problems(self, on: date) -> dict[str, str]:
        found = {
            f"{flow}.sure": "Check the readings. If they are right, tick this."
            for flow in FLOWS
            if flow not in self.confirmed and query(flow, self.run(flow), self.accuracy(flow))
        }
        if not self.serial:
            found["serial"] = "Enter the meter’s serial number."
        if self.removed_on and self.removed_on > on:
            found["removed_on"] = "The meter cannot have been removed after its test."
        return found
