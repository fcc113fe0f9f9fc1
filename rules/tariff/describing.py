"""A tariff in plain words: for the fee schedule, and to set old beside new."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import assert_never

from rules.choices import CLASSES, KINDS, METHODS, Supply, supplies
from rules.dates import short_date
from rules.meter_size import size_label, size_order
from rules.money import dollars, figure
from rules.tariff import fees, rates
from rules.tariff.amount import SignedAmount
from rules.tariff.policy import Policy
from rules.tariff.terms import Terms
from rules.text import counted, listed

NOT_KNOWN = "(not known)"
RULES = "Service rules"


@dataclass(frozen=True)
class Provision:
    section: str
    label: str
    value: str
    source: str = ""
    when: str = ""


@dataclass(frozen=True)
class Difference:
    section: str
    label: str
    old: str
    new: str


def provisions(terms: Terms) -> list[Provision]:
    return [
        *(row for supply in supplies("both") for row in _rates(terms, supply)),
        *_monthly(terms),
        *(_fee(fee, "To start service") for fee in terms.fees if fee.kinds),
        *(_fee(fee, "Other charges") for fee in terms.fees if not fee.kinds),
        *(
            Provision("Meter equivalents", f"{size_label(size)} meter", figure(times))
            for size, times in terms.equivalents.items()
        ),
        *(Provision(RULES, label, value) for label, value in _rules(terms.policy) if value),
    ]


def differences(old: Terms | None, new: Terms) -> list[Difference]:
    """Every provision of either, whether or not it changes."""

    def by_name(terms: Terms | None) -> dict[tuple[str, str], str]:
        return {
            (row.section, f"{row.label} ({row.when})" if row.when else row.label): row.value
            for row in (provisions(terms) if terms else ())
        }

    before, after = by_name(old), by_name(new)
    sections = list(dict.fromkeys(section for section, _ in (*after, *before)))
    names = sorted(after | before, key=lambda name: sections.index(name[0]))
    return [Difference(*name, before.get(name, "none"), after.get(name, "none")) for name in names]


def _money(amount: SignedAmount) -> str:
    return NOT_KNOWN if amount.value is None else dollars(amount.value)


def _percent(amount: SignedAmount) -> str:
    return NOT_KNOWN if amount.value is None else f"{figure(amount.value)}%"


def _by_size(amounts: dict[str, SignedAmount]) -> str:
    sizes = sorted(amounts, key=size_order)
    return "; ".join(f"{size_label(size)} {_money(amounts[size])}" for size in sizes)


def _rates(terms: Terms, supply: Supply) -> Iterator[Provision]:
    table = terms.water if supply == "water" else terms.sewer
    if table is None:
        return
    section = f"Monthly {supply} rates"
    for size in sorted(table.base, key=size_order):
        value = _money(table.base[size]) + " a space" * table.per_space
        yield Provision(section, f"Base rate, {size_label(size)} meter", value, table.source)
    start = table.included_gallons
    if start:
        yield Provision(section, "Gallons in the base rate", f"{start:,}", table.source)
    for tier in table.tiers:
        span = f"Over {start:,} gallons" if start else "All gallons"
        if tier.up_to:
            span = f"{start + bool(start):,} to {tier.up_to:,} gallons"
        yield Provision(section, span, f"{_money(tier.rate)} per 1,000", table.source)
        start = tier.up_to or start
    if table.increment > 1:
        way = "to the nearest" if table.rounding == "nearest" else table.rounding
        yield Provision(section, "Billed by", f"{table.increment:,} gallons, rounded {way}")
    if table.new_home_gallons is not None:
        yield Provision(section, "A new home is billed for", f"{table.new_home_gallons:,} gallons")


def _monthly(terms: Terms) -> Iterator[Provision]:
    section = "Also on the monthly bill"
    for charge in terms.monthly:
        elsewhere = charge.general_rates_only and charge.service in terms.own_rates
        if not elsewhere and (charge.until is None or terms.on <= charge.until):
            value, when = monthly_price_in_words(charge.price), monthly_when(charge)
            yield Provision(section, charge.label, value, charge.source, when)
    if (rule := terms.assessment) and rule.percent.value != 0:
        yield Provision(section, "Regulatory assessment", _percent(rule.percent), rule.source)


def monthly_when(charge: rates.MonthlyCharge) -> str:
    facts = (
        "sewer" * (charge.service == "sewer"),
        "where it applies" * charge.optional,
        f"in {listed(charge.only_in)}" * bool(charge.only_in),
        f"except in {listed(charge.except_in)}" * bool(charge.except_in),
        f"through {short_date(charge.until)}" * bool(charge.until),
    )
    return "; ".join(filter(None, facts))


def monthly_price_in_words(price: rates.MonthlyPrice) -> str:
    match price:
        case rates.EachMonth():
            return _money(price.amount)
        case rates.EachMonthByMeter():
            return _by_size(price.amounts)
        case rates.PerThousand():
            above = f" above {price.above:,}" if price.above else ""
            return f"{_money(price.rate)} per 1,000 gallons{above}"
        case rates.PercentOfLines():
            return f"{_percent(price.percent)} of {listed(price.of).replace('-', ' ')}"
    assert_never(price)


def _fee(fee: fees.Fee, section: str) -> Provision:
    value = price_in_words(fee.price) + ", refundable" * fee.refundable
    return Provision(section, fee.label, value[0].upper() + value[1:], fee.source, fee_when(fee))


def fee_when(fee: fees.Fee) -> str:
    facts = (
        listed([KINDS[kind].lower() for kind in fee.kinds], "or"),
        "sewer alone" if fee.sewer_only else "sewer" * (fee.service == "sewer"),
        listed([CLASSES[name].lower() for name in fee.classes], "or"),
        f"{fee.meters} meter" * (fee.meters != "any"),
        {"buying": "owners", "renting": "renters", None: ""}[fee.tenure],
        "when needed" * (fee.charged == "optional" and bool(fee.kinds)),
    )
    return "; ".join(filter(None, facts))


def price_in_words(price: fees.Price) -> str:
    match price:
        case fees.Flat():
            return _money(price.amount)
        case fees.ByMeter():
            return _by_size(price.amounts)
        case fees.PerEquivalent():
            homes = ", or per home if more" * price.at_least_homes
            return f"{_money(price.amount)} per meter equivalent{homes}"
        case fees.PerHome():
            return f"{_money(price.amount)} per home"
        case fees.PerUnit():
            first = f"{_money(price.first)} + " if price.first else ""
            included = f", after the first {figure(price.included)}" if price.included else ""
            return f"{first}{_money(price.amount)} x {price.units}{included}"
        case fees.Choice():
            return "; ".join(f"{o.label}: {price_in_words(o.price)}" for o in price.options)
        case fees.ActualCost():
            plus = f"{_money(price.plus)} + " if price.plus else ""
            cap = f", up to {price_in_words(price.cap)}" if price.cap else ""
            free = f", after {price.free_feet} feet for a platted home" if price.free_feet else ""
            return f"{plus}actual cost{cap}{free}"
        case fees.AnnualBillShare():
            return f"1/{price.divisor} of the estimated annual bill"
        case fees.BaseMonths():
            most = f", {price.max_months} at most" if price.max_months else ""
            return f"the base rate x {price.months or f'months{most}'}"
        case fees.Percent():
            return f"{_percent(price.percent)} of the {price.of}"
        case fees.OtherFees():
            return f"the {listed(price.keys).replace('-', ' ')} fee{'s' * (len(price.keys) > 1)}"
        case fees.Either():
            first, second = price_in_words(price.first), price_in_words(price.second)
            return f"the {price.shape} of {first} and {second}"
    assert_never(price)


def _rules(policy: Policy) -> Iterator[tuple[str, str]]:
    deposit = policy.deposit
    yield "Ways to pay", ", ".join(METHODS[method] for method in policy.payment_methods)
    yield "Standard meter", size_label(policy.standard_meter)
    yield "A quote holds", counted(policy.quote_days, "day") if policy.quote_days else ""
    yield "No deposit with good credit", "Yes" * deposit.waived_for_good_credit
    yield "No deposit from age", str(deposit.exempt_from_age or "")
    yield "RVs that count as one home", str(policy.rvs_per_home or "")
    yield (
        "Approvals stop at drought stage",
        str(policy.drought.from_stage if policy.drought else ""),
    )
