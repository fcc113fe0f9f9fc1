"""A tariff in plain words: for the fee schedule, and to set old beside new."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import assert_never

from rules.core.choices import CLASSES, METHODS, REQUEST_KINDS, Supply, supplies
from rules.core.dates import short_date
from rules.core.meter_size import size_label, size_order
from rules.core.money import dollars, figure
from rules.core.text import counted, listed
from rules.released_names import keep_released_names
from rules.tariff import fees, rates
from rules.tariff.amount import SignedAmount
from rules.tariff.policy import Policy
from rules.tariff.terms import Terms

keep_released_names(__name__)

NOT_KNOWN = "(not known)"


class TariffSection(StrEnum):
    """Its value is the heading."""

    WATER_RATES = "Monthly water rates"
    SEWER_RATES = "Monthly sewer rates"
    MONTHLY_CHARGES = "Also on the monthly bill"
    STARTING_FEES = "To start service"
    OTHER_FEES = "Other charges"
    EQUIVALENTS = "Meter equivalents"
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
        *(_fee(fee, TariffSection.STARTING_FEES) for fee in terms.fees if fee.kinds),
        *(_fee(fee, TariffSection.OTHER_FEES) for fee in terms.fees if not fee.kinds),
        *(
            Provision(TariffSection.EQUIVALENTS, f"{size_label(size)} meter", figure(times))
            for size, times in terms.equivalents.items()
        ),
        *(
            Provision(TariffSection.RULES, label, value)
            for label, value in _rules(terms.policy)
            if value
        ),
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
    section = TariffSection.WATER_RATES if supply == "water" else TariffSection.SEWER_RATES
    for size in sorted(table.base, key=size_order):
        value = _money(table.base[size]) + (" a space" if table.per_space else "")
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
    section = TariffSection.MONTHLY_CHARGES
    for charge in terms.monthly:
        elsewhere = charge.general_rates_only and charge.service in terms.own_rates
        if not elsewhere and (charge.until is None or terms.on <= charge.until):
            value, when = monthly_price_in_words(charge.price), monthly_when(charge)
            yield Provision(section, charge.label, value, charge.source, when)
    if (rule := terms.assessment) and rule.percent.value != 0:
        yield Provision(section, "Regulatory assessment", _percent(rule.percent), rule.source)


def monthly_when(charge: rates.MonthlyCharge) -> str:
    facts = (
        ("sewer" if charge.service == "sewer" else ""),
        ("where it applies" if charge.optional else ""),
        (f"in {listed(charge.only_in)}" if charge.only_in else ""),
        (f"except in {listed(charge.except_in)}" if charge.except_in else ""),
        (f"through {short_date(charge.until)}" if charge.until else ""),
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
    value = price_in_words(fee.price) + (", refundable" if fee.refundable else "")
    return Provision(section, fee.label, value[0].upper() + value[1:], fee.source, fee_when(fee))


def fee_when(fee: fees.Fee) -> str:
    facts = (
        listed([REQUEST_KINDS[kind].lower() for kind in fee.kinds], "or"),
        "sewer alone" if fee.sewer_only else ("sewer" if fee.service == "sewer" else ""),
        listed([CLASSES[name].lower() for name in fee.classes], "or"),
        (f"{fee.meters} meter" if fee.meters != "any" else ""),
        {"buying": "owners", "renting": "renters", None: ""}[fee.tenure],
        ("when needed" if fee.charged == "optional" and bool(fee.kinds) else ""),
    )
    return "; ".join(filter(None, facts))


def price_in_words(price: fees.Price) -> str:
    match price:
        case fees.Flat():
            return _money(price.amount)
        case fees.ByMeter():
            return _by_size(price.amounts)
        case fees.PerEquivalent():
            homes = ", or per home if more" if price.at_least_homes else ""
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
            noun = "fees" if len(price.keys) > 1 else "fee"
            return f"the {listed(price.keys).replace('-', ' ')} {noun}"
        case fees.Either():
            first, second = price_in_words(price.first), price_in_words(price.second)
            return f"the {price.shape} of {first} and {second}"
    assert_never(price)


def _rules(policy: Policy) -> Iterator[tuple[str, str]]:
    deposit = policy.deposit
    yield "Ways to pay", ", ".join(METHODS[method] for method in policy.payment_methods)
    yield "Standard meter", size_label(policy.standard_meter)
    yield "A quote holds", counted(policy.quote_days, "day") if policy.quote_days else ""
    yield "No deposit with good credit", ("Yes" if deposit.waived_for_good_credit else "")
    yield "No deposit from age", str(deposit.exempt_from_age or "")
    yield "RVs that count as one home", str(policy.rvs_per_home or "")
    yield (
        "Approvals stop at drought stage",
        str(policy.drought.from_stage if policy.drought else ""),
    )
