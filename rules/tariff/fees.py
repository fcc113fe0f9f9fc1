"""One-time fees: when each applies, and the closed set of shapes that price them."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rules.core.choices import CustomerClass, RequestKind, Supply, Tenure
from rules.core.model import Frozen
from rules.core.text import Note, Text
from rules.released_names import keep_released_names
from rules.tariff.amount import Amount, BySize, Key, Number

keep_released_names(__name__)

LabelText = Annotated[Text, Field(min_length=1)]

# Tapbook gives these keys a meaning. Every other key is the tariff's own.
DEPOSIT = "deposit"
MEMBERSHIP = "membership"
EXTENSION = "extension"
BUY_IN = "equity-buy-in"
KNOWN_FEES = {
    "tap": "Tap",
    "installation": "Installation",
    MEMBERSHIP: "Membership",
    DEPOSIT: "Deposit",
    BUY_IN: "Equity buy-in or capital recovery",
    "inspection": "Inspection",
    "re-inspection": "Re-inspection",
    "road-bore": "Road bore",
    EXTENSION: "Line extension",
    "transfer": "Transfer",
    "reconnect": "Reconnection",
    "returned-check": "Returned check",
    "meter-test": "Meter test",
}


class Flat(Frozen):
    shape: Literal["flat"]
    amount: Amount


class ByMeter(Frozen):
    """A size that is not listed has to be entered at the counter."""

    shape: Literal["by-meter"]
    amounts: BySize


class PerEquivalent(Frozen):
    """With `at_least_homes`, a master meter pays for its homes if they are more."""

    shape: Literal["per-equivalent"]
    amount: Amount
    at_least_homes: bool = False


class PerHome(Frozen):
    """One home, or as many as a master meter serves."""

    shape: Literal["per-home"]
    amount: Amount


class PerUnit(Frozen):
    """`first` covers the `included` units, and each further unit costs `amount`."""

    shape: Literal["per-unit"]
    amount: Amount
    units: LabelText
    included: Number = Field(Decimal(0), ge=0)
    first: Amount | None = None


class Option(Frozen):
    key: Key
    label: LabelText
    price: "Price"


class Choice(Frozen):
    shape: Literal["choice"]
    options: tuple[Option, ...] = Field(min_length=2)

    @model_validator(mode="after")
    def _options_differ(self) -> Self:
        if len({option.key for option in self.options}) < len(self.options):
            raise ValueError("two options have the same name")
        if any(isinstance(option.price, Choice) for option in self.options):
            raise ValueError("an option cannot be a further choice")
        return self


class ActualCost(Frozen):
    """`free_feet` of the work are the utility's, for a home in a platted subdivision."""

    shape: Literal["actual-cost"]
    plus: Amount | None = None
    cap: "Price | None" = None
    free_feet: int = Field(0, ge=0)


class AnnualBillShare(Frozen):
    """Twelve estimated monthly bills, divided by `divisor`."""

    shape: Literal["annual-bill-share"]
    divisor: int = Field(gt=0)


class BaseMonths(Frozen):
    """The base rate times `months`, or times the months that the clerk enters."""

    shape: Literal["base-months"]
    months: int | None = Field(None, gt=0)
    max_months: int | None = Field(None, gt=0)


class Percent(Frozen):
    """A percentage of an amount that the clerk enters, which `of` names."""

    shape: Literal["percent"]
    percent: Amount
    of: LabelText


class OtherFees(Frozen):
    """What the named fees come to for a new tap."""

    shape: Literal["other-fees"]
    keys: tuple[Key, ...] = Field(min_length=1)


class Either(Frozen):
    shape: Literal["greater", "lesser"]
    first: "Price"
    second: "Price"


Price = Annotated[
    Flat
    | ByMeter
    | PerEquivalent
    | PerHome
    | PerUnit
    | Choice
    | ActualCost
    | AnnualBillShare
    | BaseMonths
    | Percent
    | OtherFees
    | Either,
    Field(discriminator="shape"),
]


class Fee(Frozen):
    """A fee with no `kinds` is a counter charge, posted to an account and never quoted."""

    key: Key
    label: LabelText
    source: Text = ""
    kinds: tuple[RequestKind, ...] = ()
    service: Supply | None = None
    sewer_only: bool = False
    classes: tuple[CustomerClass, ...] = ()
    meters: Literal["any", "standard", "larger"] = "any"
    tenure: Tenure | None = None
    charged: Literal["always", "usually", "optional"] = "always"
    refundable: bool = False
    non_standard: Text = ""
    note: Note = ""
    price: Price
