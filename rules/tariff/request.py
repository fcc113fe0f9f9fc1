"""Everything about a request for service that can change its price."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from rules.core.choices import CustomerClass, RequestKind, Service, Tenure
from rules.core.marks import RecordId
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.money import Money
from rules.core.text import Text
from rules.tariff.amount import Number

MOST_UNITS = 9_999


class Cost(Frozen):
    """One item of an actual cost, or an amount that the tariff is missing."""

    item: str
    amount: Money = Field(ge=Decimal(0))
    description: Text = ""


class FeeChange(Frozen):
    """A waived or changed fee. It lapses if the tariff's amount is no longer `was`."""

    item: str
    label: str
    was: Money
    amount: Money = Field(ge=Decimal(0))
    reason: Text = Field(min_length=1)


class HeldMembership(Frozen):
    """The applicant's membership fee, still held on an earlier account. The office looks it up."""

    account_id: RecordId
    account_number: str
    amount: Money
    same_place: bool


class Request(Frozen):
    kind: RequestKind = "new-tap"
    service: Service = "water"
    customer_class: CustomerClass = Field("residential", title="class")
    tenure: Tenure = Field("buying", title="owns or rents")
    meter: MeterSize = Field("5/8", title="meter size")
    area: Text = Field("", title="subdivision or water system")
    age: int | None = Field(None, ge=0)
    good_credit: bool = False
    owes_utility: bool = Field(False, title="owes a utility")
    monthly_gallons: int | None = Field(None, ge=0, title="expected gallons a month")
    platted: bool = False
    # What a master meter serves. Both are 0 for an ordinary tap.
    homes: int = Field(0, ge=0, le=MOST_UNITS)
    rv_spaces: int = Field(0, ge=0, le=MOST_UNITS, title="RV spaces")
    # By item key. `chosen` holds the option, or "" for an optional item that is simply on.
    chosen: dict[str, str] = Field(default_factory=dict, title="work and fees")
    declined: tuple[str, ...] = Field((), title="fees left off")
    quantities: dict[str, Annotated[Number, Field(ge=0)]] = Field(
        default_factory=dict, title="how many"
    )
    costs: tuple[Cost, ...] = Field((), title="actual costs")
    changes: tuple[FeeChange, ...] = Field((), title="fees waived or changed")
    held_membership: HeldMembership | None = Field(None, exclude_if=lambda held: held is None)

    @property
    def master_meter(self) -> bool:
        return self.homes > 1 or self.rv_spaces > 0

    def costs_of(self, item: str) -> list[Cost]:
        return [cost for cost in self.costs if cost.item == item]

    def asks_for(self, item: str) -> bool:
        return item in self.chosen or item in self.quantities or bool(self.costs_of(item))
