"""The limits that tests are judged by."""

import tomllib
from decimal import Decimal
from functools import cache
from typing import Literal, Self

from pydantic import Field, model_validator

from resources import FOLDER
from rules.core.model import Frozen
from rules.tariff.amount import Number

MeterType = Literal[
    "displacement", "multi-jet", "ultrasonic", "electromagnetic", "turbine", "compound"
]
METER_TYPES: dict[MeterType, str] = {
    "displacement": "Displacement",
    "multi-jet": "Multi-jet",
    "ultrasonic": "Ultrasonic",
    "electromagnetic": "Electromagnetic",
    "turbine": "Turbine, class II",
    "compound": "Compound",
}
Flow = Literal["low", "mid", "high"]
FLOWS: dict[Flow, str] = {"low": "Low flow", "mid": "Middle flow", "high": "High flow"}


class MeterLimits(Frozen):
    normal_from: Number = Field(title="mid and high flow, from")
    normal_to: Number = Field(title="mid and high flow, to")
    low_from: Number
    low_to: Number
    repaired_from: Number

    @model_validator(mode="after")
    def _around_a_true_meter(self) -> Self:
        floor = max(self.normal_from, self.low_from, self.repaired_from)
        if not floor <= 100 <= min(self.normal_to, self.low_to):
            raise ValueError("each range has to include 100%")
        return self

    def at(self, flow: Flow, repaired: bool) -> tuple[Decimal, Decimal]:
        if flow == "low":
            return self.repaired_from if repaired else self.low_from, self.low_to
        return self.normal_from, self.normal_to


class BackflowLimits(Frozen):
    reduced_pressure_check: Number
    relief: Number
    double_check: Number
    vacuum_breaker: Number


class Standards(Frozen):
    meters: dict[MeterType, MeterLimits]
    flows: dict[str, tuple[tuple[Number, Number], ...]]
    backflow: BackflowLimits

    def suggested(self, size: str, flow: Flow) -> tuple[Decimal, Decimal] | None:
        """Gallons a minute, and gallons to run."""
        flows = self.flows.get(size)
        return flows[list(FLOWS).index(flow)] if flows else None


@cache
def bundled_standards() -> Standards:
    text = (FOLDER / "field_standards.toml").read_text(encoding="utf-8")
    return Standards.model_validate(tomllib.loads(text, parse_float=Decimal))
