"""Short ways for the data tests to ask a tariff for a figure."""

from rules.core.lines import Need
from rules.tariff.bill import monthly_bill
from rules.tariff.fee_price import price_fee
from rules.tariff.quote import price_quote
from rules.tariff.request import Cost, Request


def cost(item, amount):
    return {"costs": [Cost(item=item, amount=amount)]}


def count(item, quantity):
    return {"quantities": {item: quantity}}


def option(item, key):
    return {"chosen": {item: key}}


def bill(terms, gallons, **request):
    return monthly_bill(terms, Request(**request), gallons)


def quote(terms, **request):
    return price_quote(terms, Request(**request))


def items(priced):
    return {line.item: str(line.amount) for line in priced.lines}


def needs(priced):
    return sorted(need.item for need in priced.needs)


def charge(terms, key, **request):
    """What a counter charge comes to, or None if the clerk has to enter something."""
    (fee,) = (fee for fee in terms.fees if fee.key == key)
    part, _ = price_fee(fee, terms, Request(**request))
    return None if isinstance(part, Need) else str(part.amount)
