"""A tariff's service rules, as far as the counter needs them."""

from typing import Literal

from pydantic import Field

from rules.choices import CustomerClass, Kind, Method
from rules.meter_size import MeterSize
from rules.model import Frozen
from rules.tariff.fees import Label
from rules.text import Note, Text


class DepositPolicy(Frozen):
    source: Text = ""
    waived_for_good_credit: bool = False
    exempt_from_age: int | None = Field(None, gt=0)


class Policy(Frozen):
    inferred: Note = ""
    payment_methods: tuple[Method, ...] = Field(("cash", "check", "money-order"), min_length=1)
    standard_meter: MeterSize = "5/8"
    non_standard_classes: tuple[CustomerClass, ...] = ()
    standard_source: Text = ""
    quote_days: int | None = Field(None, gt=0, le=3650)
    quote_source: Text = ""
    quote_note: Note = ""
    minimum_age: int | None = Field(None, gt=0)
    deposit: DepositPolicy = Field(default_factory=DepositPolicy)
    proof_of_ownership: bool = False
    easement: Literal["always", "if-needed"] = "if-needed"
    always_inspect: tuple[Kind, ...] = ()
    renter_note: Note = ""
    refusal_grounds: tuple[Label, ...] = ()
    refusal_source: Text = ""
    appeal: Note = ""
