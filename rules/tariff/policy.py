"""A tariff's service rules, as far as the counter needs them."""

from typing import Literal

from pydantic import Field

from rules.core.choices import CustomerClass, Method, RequestKind
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.text import Note, Text
from rules.tariff.amount import Number
from rules.tariff.fees import LabelText

HIGHEST_DROUGHT_STAGE = 6


class DepositPolicy(Frozen):
    source: Text = ""
    waived_for_good_credit: bool = False
    exempt_from_age: int | None = Field(None, gt=0)
    residential_cap: Number | None = Field(None, ge=0)
    bears_interest: bool = False
    interest_free_days: int = Field(30, ge=0)  # none is paid on a deposit returned within these
    refund_after_bills: int | None = Field(None, gt=0, le=1200)


class ReturnedCheckPolicy(Frozen):
    """`cash_only_after` returned checks within so many months make an account cash-only.

    `deposit_after` that many ask a deposit of an account that has none.
    """

    source: Text = ""
    days_to_redeem: int | None = Field(None, gt=0, le=365)
    cash_only_after: int | None = Field(None, gt=0)
    within_months: int = Field(12, gt=0, le=1200)
    cash_only_months: int = Field(12, gt=0, le=1200)
    deposit_after: int | None = Field(None, gt=0)
    redeem_with: tuple[Method, ...] = ()
    sewer_redeem_with: tuple[Method, ...] = ()  # for a sewer-only account, where that differs


class DroughtPolicy(Frozen):
    """From this stage up, applications of these kinds are not approved."""

    source: Text = ""
    from_stage: int = Field(gt=0, le=HIGHEST_DROUGHT_STAGE)
    kinds: tuple[RequestKind, ...] = Field(("new-tap",), min_length=1)


class LeakPolicy(Frozen):
    """The average bill, and the excess at the lowest tier, if these conditions are met."""

    source: Text = ""
    times_average: Number = Field(gt=0)
    days_after_repair: int = Field(gt=0)
    months_between: int = Field(gt=0, le=1200)


class MeterTestPolicy(Frozen):
    """When the `meter-test` fee is owed, and how a failed meter's bills are put right."""

    source: Text = ""
    fee: Literal["repeat-if-accurate", "refunded-if-failed"] = "repeat-if-accurate"
    repeat_months: int = Field(24, gt=0, le=1200)
    adjust_months: int = Field(6, gt=0, le=1200)
    since_last_test: bool = True
    weighting: Literal["middle-and-high", "15-70-15"] = "middle-and-high"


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
    always_inspect: tuple[RequestKind, ...] = ()
    rvs_per_home: int | None = Field(None, gt=0)
    master_meter_source: Text = ""
    master_meter_inferred: Note = ""
    membership_cap_base_rates: int | None = Field(None, gt=0)
    rate_notice_days: int | None = Field(None, gt=0, le=3650)
    rate_notice_source: Text = ""
    recovered_percent: Number | None = Field(None, ge=0, le=100)
    line_loss_cap_percent: Number | None = Field(None, ge=0, lt=100)
    tap_working_days: int = Field(5, gt=0, le=365)  # both as in 16 TAC 24.161
    reconnect_working_days: int = Field(1, gt=0, le=365)
    does_inspections: bool = True
    meter_test: MeterTestPolicy = Field(default_factory=MeterTestPolicy)
    returned_check: ReturnedCheckPolicy = Field(default_factory=ReturnedCheckPolicy)
    transfer_papers_days: int | None = Field(None, gt=0, le=365)
    transfer_source: Text = ""
    seasonal_months: int | None = Field(None, gt=0, le=1200)
    drought: DroughtPolicy | None = None
    leak: LeakPolicy | None = None
    renter_note: Note = ""
    refusal_grounds: tuple[LabelText, ...] = ()
    refusal_source: Text = ""
    appeal: Note = ""
