"""Charges posted to an account at the counter, apart from any quote."""

from decimal import Decimal

from rules.core.lines import Line
from rules.core.money import total
from rules.tariff.fee_price import applies, price_fee
from rules.tariff.fees import Fee
from rules.tariff.quote import Offer
from rules.tariff.request import Request
from rules.tariff.terms import Terms


def counter_fees(terms: Terms, request: Request) -> list[Fee]:
    """Every fee that fits this account, once. Those of a new tap come last."""
    fitting = [fee for fee in terms.fees if applies(fee, terms, request)]
    ordered = sorted(fitting, key=lambda fee: ("new-tap" in fee.kinds, fee.label))
    distinct = {(fee.key, fee.label, repr(fee.price)): fee for fee in reversed(ordered)}
    return [fee for fee in ordered if fee in distinct.values()]


def price_charge(terms: Terms, request: Request, fee: Fee) -> Offer:
    terms.require_meter(request.service, request.meter)
    part, questions = price_fee(fee, terms, request)
    return Offer(fee.but(charged="always"), True, tuple(dict.fromkeys(questions)), part)


def held_fee(terms: Terms, request: Request, item: str) -> Decimal | None:
    """The deposit or membership fee that such an account pays. None if that is no fixed sum."""
    amounts: dict[str, Decimal] = {}
    for fee in counter_fees(terms, request):
        if fee.key == item and isinstance(part := price_fee(fee, terms, request)[0], Line):
            amounts[fee.label] = max(part.amount, amounts.get(fee.label, part.amount))
    return total(amounts.values()) if amounts else None
