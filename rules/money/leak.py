"""A leak adjustment: whether it is allowed, and what the bill becomes."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from pydantic import Field

from rules.core.dates import months_after, short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line, Priced
from rules.core.model import Frozen
from rules.core.money import Money, dollars, figure, to_the_cent
from rules.tariff.bill import billed_gallons, monthly_bill
from rules.tariff.policy import LeakPolicy
from rules.tariff.request import Request
from rules.tariff.terms import Terms

LEAK = "leak-adjustment"


class LeakClaim(Frozen):
    billed_on: date
    gallons: int = Field(ge=0)
    average_gallons: int = Field(ge=0)
    average_bill: Money | None = None  # if not given, the average gallons are priced
    repaired_on: date
    requested_on: date
    verified: bool = False
    has_evidence: bool = False
    earlier_request_on: date | None = None  # one that is only on paper


def unmet_conditions(
    claim: LeakClaim, policy: LeakPolicy, earlier: Sequence[date]
) -> Iterator[str]:
    excess, least = (
        claim.gallons - claim.average_gallons,
        policy.times_average * claim.average_gallons,
    )
    if excess < least or excess <= 0:
        yield (
            f"The excess of {max(excess, 0):,} gallons is less than {figure(policy.times_average)} "
            f"times the average ({figure(least)} gallons)."
        )
    if not claim.verified:
        yield "The leak has not been verified by the utility."
    if not claim.has_evidence:
        yield "There is no plumber’s statement or receipt for the repair."
    if (claim.requested_on - claim.repaired_on).days > policy.days_after_repair:
        yield f"The request came more than {policy.days_after_repair} days after the repair."
    for day in sorted(filter(None, (*earlier, claim.earlier_request_on)))[-1:]:
        if claim.requested_on < months_after(day, policy.months_between):
            yield (
                f"An adjustment was asked for on {short_date(day)}, "
                f"within the last {policy.months_between} months."
            )


def check_dates(claim: LeakClaim, today: date) -> None:
    if claim.repaired_on > claim.requested_on:
        raise FieldProblems({"repaired_on": "The repair has to come before the request."})
    for name in ("billed_on", "requested_on"):
        if getattr(claim, name) > today:
            raise FieldProblems({name: "This date cannot be in the future."})


def leak_adjustment(claim: LeakClaim, then: Terms, now: Terms, request: Request) -> Priced:
    """The adjusted bill less the bill as sent, so the total is a credit and is negative."""
    table, source = now.table("water"), now.policy.leak.source if now.policy.leak else ""
    rates = [tier.rate.value for tier in table.tiers[:1] if tier.rate.value is not None]
    sent = monthly_bill(then, request, claim.gallons).total
    average = claim.average_bill or monthly_bill(then, request, claim.average_gallons).total
    if sent is None or average is None or not rates:
        raise BadInput("The tariff is missing a monthly rate, so the bill cannot be worked out.")
    over = billed_gallons(table, claim.gallons) - billed_gallons(table, claim.average_gallons)
    thousands = Decimal(max(over, 0)) / 1000
    excess = to_the_cent(thousands * rates[0])
    parts = [
        (
            "Average bill",
            average,
            "as entered" if claim.average_bill else f"{claim.average_gallons:,} gallons",
        ),
        ("Excess water at the lowest rate", excess, f"{figure(thousands)} x {dollars(rates[0])}"),
    ]
    if percent := now.assessment and now.assessment.percent.value:
        share = f"{figure(percent)}% of {dollars(excess)}"
        parts.append(
            ("Regulatory assessment on the excess", to_the_cent(excess * percent / 100), share)
        )
    parts.append(("Less the bill as sent", -sent, f"{claim.gallons:,} gallons"))
    return Priced(
        lines=tuple(
            Line(item=LEAK, label=label, amount=amount, working=working, source=source)
            for label, amount, working in parts
        )
    )
