"""Monthly rates: the table of base rates and tiers, and the charges that ride on it."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rules.core.choices import Supply
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.text import Note, Text
from rules.tariff.amount import EACH_SIZE_ONCE, Amount, BySize, Key, SignedAmount
from rules.tariff.fees import LabelText


class Tier(Frozen):
    """A price per 1,000 gallons, from where the tier before it ends."""

    up_to: int | None = Field(None, gt=0)
    rate: Amount


class RateTable(Frozen):
    source: Text = ""
    base: BySize
    per_space: bool = False
    included_gallons: int = Field(0, ge=0)
    tiers: tuple[Tier, ...] = ()
    increment: Literal[1, 10, 100, 1000] = 1
    rounding: Literal["down", "up", "nearest"] = "down"
    rounding_inferred: Note = ""
    new_home_gallons: int | None = Field(None, ge=0)

    @model_validator(mode="after")
    def _tiers_cover_every_gallon_once(self) -> Self:
        ends = [self.included_gallons, *(tier.up_to for tier in self.tiers)]
        for number, (start, end) in enumerate(pairwise(ends), 1):
            if start is None:
                raise ValueError(f"tier {number} overlaps tier {number - 1}, which has no end")
            if end is not None and end <= start:
                raise ValueError(
                    f"tier {number} ends at {end:,} gallons, which overlaps the first {start:,}"
                )
        if self.tiers and ends[-1] is not None:
            raise ValueError(
                f"there is a gap above {ends[-1]:,} gallons: the last tier must have no end"
            )
        return self


class EachMonth(Frozen):
    shape: Literal["flat"]
    amount: SignedAmount


class EachMonthByMeter(Frozen):
    shape: Literal["by-meter"]
    amounts: Annotated[dict[MeterSize, SignedAmount], EACH_SIZE_ONCE, Field(min_length=1)]


class PerThousand(Frozen):
    shape: Literal["per-thousand"]
    rate: SignedAmount
    above: int = Field(0, ge=0)


class PercentOfLines(Frozen):
    """A percentage of the bill's earlier lines that have these keys."""

    shape: Literal["percent"]
    percent: SignedAmount
    of: tuple[Key, ...] = Field(("base", "gallonage"), min_length=1)


MonthlyPrice = Annotated[
    EachMonth | EachMonthByMeter | PerThousand | PercentOfLines, Field(discriminator="shape")
]


class MonthlyCharge(Frozen):
    """A rider, surcharge, pass-through or special base rate. A credit is negative."""

    key: Key
    label: LabelText
    source: Text = ""
    service: Supply = "water"
    optional: bool = False
    replaces_base: bool = False
    general_rates_only: bool = False
    assessed: bool = True
    until: date | None = None
    only_in: tuple[Text, ...] = ()
    except_in: tuple[Text, ...] = ()
    note: Note = ""
    price: MonthlyPrice


class Assessment(Frozen):
    """The state's regulatory assessment on the monthly bill."""

    percent: Amount
    source: Text = ""
