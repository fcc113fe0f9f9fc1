"""What it costs to start service."""

from dataclasses import dataclass
from datetime import date, timedelta

from rules.core.choices import CLASSES, REQUEST_KINDS
from rules.core.errors import BadInput
from rules.core.lines import Line, Need, Priced
from rules.core.meter_size import size_label, size_order
from rules.core.money import ZERO, dollars
from rules.tariff.bill import monthly_bill
from rules.tariff.fee_price import Question, applies, price_fee
from rules.tariff.fees import DEPOSIT, MEMBERSHIP, Fee
from rules.tariff.policy import DepositPolicy
from rules.tariff.request import FeeChange, HeldMembership, Request
from rules.tariff.terms import Terms

# The use that the monthly bill is illustrated at until the clerk enters the applicant's own.
# It is always printed beside the estimate, and no fee is ever worked out from it.
EXAMPLE_GALLONS = 5_000


class Quote(Priced):
    standard: bool
    why: str
    monthly: Priced
    monthly_gallons: int


@dataclass(frozen=True)
class Offer:
    """A fee that can be on this quote, whether it is, and what its price depends on."""

    fee: Fee
    included: bool
    questions: tuple[Question, ...] = ()
    part: Line | Need | None = None


def deposit_waiver(request: Request, policy: DepositPolicy) -> str | None:
    """Why this applicant owes no deposit, or None if one is due."""
    if policy.waived_for_good_credit and request.good_credit:
        return "credit established"
    age = policy.exempt_from_age
    old_enough = age is not None and request.age is not None and request.age >= age
    if old_enough and request.customer_class == "residential" and not request.owes_utility:
        return f"age {age} or older"
    return None


def offers(terms: Terms, request: Request) -> list[Offer]:
    terms.require_meter(request.service, request.meter)
    return [
        _offer(fee, terms, request)
        for fee in terms.fees
        if request.kind in fee.kinds and applies(fee, terms, request)
    ]


def price_quote(terms: Terms, request: Request) -> Quote:
    offered = offers(terms, request)
    if not offered:
        raise BadInput(
            f"The tariff has no fees for a {REQUEST_KINDS[request.kind].lower()} like this one."
        )
    parts = [offer.part for offer in offered if offer.part]
    reasons = _non_standard(terms, request, offered)
    gallons = EXAMPLE_GALLONS if request.monthly_gallons is None else request.monthly_gallons
    return Quote(
        lines=tuple(changed(part, request.changes) for part in parts if isinstance(part, Line)),
        needs=tuple(part for part in parts if isinstance(part, Need)),
        notes=tuple(_notes(terms)),
        standard=not reasons,
        why=_why(terms, request, reasons),
        monthly=monthly_bill(terms, request, gallons, new_customer=True),
        monthly_gallons=gallons,
    )


def expires_on(terms: Terms) -> date | None:
    """The last day that a quote issued under these terms holds."""
    days = terms.policy.quote_days
    return terms.on + timedelta(days) if days else None


def changed(line: Line, changes: tuple[FeeChange, ...]) -> Line:
    for change in changes:
        if (change.item, change.label, change.was) == (line.item, line.label, line.amount):
            verb = "waived" if change.amount == 0 else "changed"
            was = f"{line.working} = " if line.working else ""
            return line.but(
                amount=change.amount,
                tariff_amount=line.amount,
                reason=change.reason,
                working=f"{was}{dollars(line.amount)}, {verb}: {change.reason}",
            )
    lapsed = [c.reason for c in changes if (c.item, c.label) == (line.item, line.label)]
    return line.but(lapsed=lapsed[0]) if lapsed else line


def _offer(fee: Fee, terms: Terms, request: Request) -> Offer:
    if fee.charged == "optional" and not request.asks_for(fee.key):
        return Offer(fee, included=False)
    held = request.held_membership if fee.key == MEMBERSHIP else None
    if not held and fee.charged == "usually" and fee.key in request.declined:
        return Offer(fee, included=False)
    policy = terms.policy.deposit
    if fee.key == DEPOSIT and (waiver := deposit_waiver(request, policy)):
        none_due = Line(
            item=fee.key,
            label=fee.label,
            amount=ZERO,
            working=f"none due: {waiver}",
            source=policy.source or fee.source,
            refundable=fee.refundable,
        )
        return Offer(fee, included=True, part=none_due)
    part, questions = price_fee(fee, terms, request)
    if held and isinstance(part, Line):
        part = _less_what_is_held(part, held)
    return Offer(fee, included=True, questions=tuple(dict.fromkeys(questions)), part=part)


def _less_what_is_held(line: Line, held: HeldMembership) -> Line:
    """At the same place the membership never lapsed, so no later rise in the fee is charged."""
    due = ZERO if held.same_place else max(line.amount - held.amount, ZERO)
    moves = f"{dollars(held.amount)} moves from account {held.account_number}"
    return line.but(
        amount=due, working=f"{dollars(line.amount)}, and {moves}" if due else f"none due: {moves}"
    )


def _non_standard(terms: Terms, request: Request, offered: list[Offer]) -> list[str]:
    policy = terms.policy
    reasons = []
    if size_order(request.meter)[0] > size_order(policy.standard_meter)[0]:
        reasons.append(f"the meter is larger than {size_label(policy.standard_meter)}")
    if request.master_meter:
        source = f" ({policy.master_meter_source})" if policy.master_meter_source else ""
        reasons.append(f"one master meter serves several homes or RVs{source}")
    if request.customer_class in policy.non_standard_classes:
        reasons.append(f"the class of service is {CLASSES[request.customer_class].lower()}")
    reasons += [o.fee.non_standard for o in offered if o.included and o.fee.non_standard]
    return list(dict.fromkeys(reasons))


def _why(terms: Terms, request: Request, reasons: list[str]) -> str:
    source = f" ({terms.policy.standard_source})" if terms.policy.standard_source else ""
    if reasons:
        return f"Non-standard service: {'; '.join(reasons)}{source}."
    return f"Standard service: a {size_label(request.meter)} meter, and no special work{source}."


def _notes(terms: Terms) -> list[str]:
    area_note = terms.place.area.note if terms.place else ""
    return [note for note in (area_note, terms.policy.quote_note) if note]
