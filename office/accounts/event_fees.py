"""The tariff's fee for something that changed on an account."""

from dataclasses import dataclass
from decimal import Decimal

from office.core.open_office import Office
from office.money.charges import account_request, post_charge, tariff_fee
from rules.core.errors import FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO, dollars
from rules.core.record import new_id
from rules.customers.events import AccountEvent
from rules.tariff.counter_fees import price_charge
from rules.tariff.quote import Offer
from rules.tariff.request import Cost, FeeChange, Request

TRANSFER_FEE, SEASONAL_FEE = "transfer", "seasonal-reconnect"


@dataclass(frozen=True)
class FeeAnswers:
    """What the clerk may have to say before the fee can be charged."""

    amount: Decimal | None = None  # where the tariff is missing it, or charges the actual cost
    months: Decimal | None = None
    waived_because: str = ""


NO_ANSWERS = FeeAnswers()


def price_event_fee(office: Office, account_id: str, key: str, answers: FeeAnswers) -> Offer | None:
    """None if the tariff has no such fee."""
    fee, request = tariff_fee(office, account_id, key), _request(office, account_id, key, answers)
    return price_charge(office.terms(request.area), request, fee) if fee else None


def _request(office: Office, account_id: str, key: str, answers: FeeAnswers) -> Request:
    return account_request(office, account_id).but(
        costs=[] if answers.amount is None else [Cost(item=key, amount=answers.amount)],
        quantities={} if answers.months is None else {key: answers.months},
    )


def fee_facts(
    office: Office, account_id: str, key: str, answers: FeeAnswers
) -> list[tuple[str, str]]:
    """For the event's paper. Raises FieldProblems while an answer is needed."""
    offer = price_event_fee(office, account_id, key, answers)
    if offer is None or offer.part is None:
        return []
    if not isinstance(offer.part, Line):
        asks_months = answers.months is None and any(q.kind == "quantity" for q in offer.questions)
        raise FieldProblems({"months" if asks_months else "amount": offer.part.what})
    waived = f", waived: {answers.waived_because}" if answers.waived_because else ""
    return [(offer.part.described, dollars(offer.part.amount) + waived)]


def charge_event_fee(office: Office, event: AccountEvent, key: str, answers: FeeAnswers) -> None:
    """While the event is being recorded. If two computers both charge it, that is noticed."""
    account_id = event.account_id or ""
    offer = price_event_fee(office, account_id, key, answers)
    if offer and isinstance(line := offer.part, Line) and line.amount:
        request = _request(office, account_id, key, answers)
        if reason := answers.waived_because:
            waiver = FeeChange(
                item=line.item, label=line.label, was=line.amount, amount=ZERO, reason=reason
            )
            request = request.but(changes=[waiver])
        post_charge(office, new_id(), account_id, offer.fee, request, event.key)
