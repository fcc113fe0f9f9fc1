"""Putting right the bills of a meter that failed its test."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from math import floor

from pydantic import Field

from rules.core.dates import months_after, short_date
from rules.core.errors import BadInput
from rules.core.lines import Line, Need, Priced
from rules.core.model import Frozen
from rules.core.money import dollars
from rules.field.meter_test import MeterTest, percent, within
from rules.tariff.bill import monthly_bill
from rules.tariff.model import Tariff
from rules.tariff.policy import MeterTestPolicy
from rules.tariff.request import Request
from rules.tariff.terms import terms_on

METER_ADJUSTMENT = "meter-adjustment"


class BilledMonth(Frozen):
    billed_on: date
    gallons: int = Field(ge=0)
    estimate: int | None = Field(None, ge=0)  # the real use, for a meter that registered nothing


def overall_accuracy(test: MeterTest, policy: MeterTestPolicy) -> Fraction:
    low, mid, high = test.accuracy("low"), test.accuracy("mid"), test.accuracy("high")
    if policy.weighting == "15-70-15":
        return (15 * low + 70 * mid + 15 * high) / 100
    return (mid + high) / 2


def is_dead(test: MeterTest) -> bool:
    return test.accuracy("mid") == test.accuracy("high") == 0


def why_no_adjustment(test: MeterTest, policy: MeterTestPolicy) -> str:
    overall = overall_accuracy(test, policy)
    if test.passed:
        return "The meter passed, so no bill is adjusted."
    if within(overall, test.limits_at("high")):
        return f"Overall it is {percent(overall)}% accurate, which is too close to adjust a bill."
    return ""


def meter_adjustment(
    tariff: Tariff,
    request: Request,
    test: MeterTest,
    tested_on: date,
    months: Sequence[BilledMonth],
    last_tested_on: date | None = None,
) -> Priced:
    """A line for each month, priced at the rates then in force. A credit is negative."""
    policy = terms_on(tariff, tested_on, request.area).policy.meter_test
    _check_months(months, tested_on)
    if reason := why_no_adjustment(test, policy):
        return Priced(notes=(reason,))
    earliest = months_after(tested_on, -policy.adjust_months)
    limit = f"more than {policy.adjust_months} months before the test"
    if policy.since_last_test and last_tested_on and last_tested_on > earliest:
        earliest, limit = last_tested_on, "from before the meter’s last test"
    ordered = sorted(months, key=lambda month: month.billed_on)
    counted = [month for month in ordered if month.billed_on >= earliest][-policy.adjust_months :]
    parts = [_month(tariff, request, test, policy, month) for month in counted]
    return Priced(
        lines=tuple(part for part in parts if isinstance(part, Line)),
        needs=tuple(part for part in parts if isinstance(part, Need)),
        notes=tuple(
            f"The bill of {short_date(month.billed_on)} is not adjusted: it is "
            + (
                limit
                if month.billed_on < earliest
                else f"not among the last {policy.adjust_months}"
            )
            + "."
            for month in ordered
            if month not in counted
        ),
    )


def _check_months(months: Sequence[BilledMonth], tested_on: date) -> None:
    days = [month.billed_on for month in months]
    for day in days:
        if days.count(day) > 1:
            raise BadInput(f"The bill of {short_date(day)} is entered twice.")
        # The bill that follows a test still holds the old meter's last readings.
        if day > months_after(tested_on, 1):
            raise BadInput(f"The bill of {short_date(day)} is over a month after the test.")


def _month(
    tariff: Tariff, request: Request, test: MeterTest, policy: MeterTestPolicy, month: BilledMonth
) -> Line | Need:
    label = f"Bill of {short_date(month.billed_on)}"
    if is_dead(test):
        if month.estimate is None:
            what = "The meter registered nothing, so estimate the gallons from earlier use."
            return Need(item="estimate", label=label, what=what)
        used, how = month.estimate, f"estimated at {month.estimate:,}"
    else:
        overall = overall_accuracy(test, policy)
        used = floor(month.gallons * 100 / overall + Fraction(1, 2))
        how = f"÷ {percent(overall)}% = {used:,}"
    terms = terms_on(tariff, month.billed_on, request.area)
    sent, right = (monthly_bill(terms, request, gallons) for gallons in (month.gallons, used))
    if sent.total is None or right.total is None:
        return (*sent.needs, *right.needs)[0]
    return Line(
        item=METER_ADJUSTMENT,
        label=label,
        amount=right.total - sent.total,
        working=f"{month.gallons:,} gallons {how}: {dollars(right.total)} − {dollars(sent.total)}",
        source=policy.source,
    )
