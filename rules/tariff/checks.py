"""Faults that only show when a tariff is read as a whole."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from rules.core.choices import CLASSES
from rules.core.dates import long_date
from rules.core.money import dollars, figure
from rules.core.text import fold
from rules.tariff.areas import places
from rules.tariff.fees import (
    DEPOSIT,
    MEMBERSHIP,
    ActualCost,
    ByMeter,
    Choice,
    Either,
    Flat,
    OtherFees,
    PerEquivalent,
    PerHome,
    Price,
)
from rules.tariff.model import GENERAL, Tariff, Version
from rules.tariff.terms import Terms, schedule_on

# Percent. The state's rates are 0.5% and 1% (30 TAC 291.76), often misprinted as ".005%".
_SMALLEST_LIKELY_ASSESSMENT = Decimal("0.1")


def version_name(version: Version) -> str:
    schedule = "" if version.schedule == GENERAL else f"{version.schedule} "
    return f"{schedule}version of {long_date(version.effective)}"


def faults(tariff: Tariff) -> list[str]:
    """Every fault, each as a sentence that names its place."""
    found = list(_outline_faults(tariff))
    if not found:
        areas = {fold(n) for a in tariff.areas for n in (a.name, a.pws_id, *a.subdivisions)}
        for version in tariff.versions:
            terms = schedule_on(tariff, version.effective, version.schedule)
            own = (*terms_faults(terms), *_area_faults(areas, terms))
            found += [f"In the {version_name(version)}, {fault}." for fault in own]
    return found


def prices_within(price: Price) -> Iterator[Price]:
    """A price and every price nested in it."""
    yield price
    inner: list[Price] = []
    if isinstance(price, Choice):
        inner = [option.price for option in price.options]
    elif isinstance(price, Either):
        inner = [price.first, price.second]
    elif isinstance(price, ActualCost) and price.cap:
        inner = [price.cap]
    for nested in inner:
        yield from prices_within(nested)


def _outline_faults(tariff: Tariff) -> Iterator[str]:
    dated = Counter((version.schedule, version.effective) for version in tariff.versions)
    schedules = {schedule for schedule, _ in dated}
    if GENERAL not in schedules:
        yield f"No version belongs to the {GENERAL} schedule."
    for (schedule, day), count in dated.items():
        if count > 1:
            yield f"Two versions of the {schedule} schedule start on {long_date(day)}."
    for area in tariff.areas:
        for schedule in {area.schedule, *(e.schedule for e in area.earlier)} - schedules:
            yield f"{area.name} is on the schedule “{schedule}”, which has no rates."
    for label, count in Counter(place.label for place in places(tariff)).items():
        if count > 1:
            yield f"The area {label} is listed twice."


def _area_faults(names: set[str], terms: Terms) -> Iterator[str]:
    for charge in terms.monthly:
        for name in (*charge.only_in, *charge.except_in):
            if fold(name) not in names:
                yield f"“{charge.label}” names the area “{name}”, which is not in the tariff"


def terms_faults(terms: Terms) -> Iterator[str]:
    if terms.water is None and terms.sewer is None:
        yield "there are no water or sewer rates"
    yield from _reference_faults(terms)
    yield from _limit_faults(terms)
    earlier = {"base", "gallonage"}
    for charge in terms.monthly:
        if charge.price.shape == "percent":
            for key in sorted(set(charge.price.of) - earlier):
                yield f"“{charge.label}” is a percentage of “{key}”, which is not a line above it"
        earlier.add(charge.key)
    for kind in ("new-tap", "re-service", "transfer"):
        same = Counter(
            (fee.key, fee.label, fee.service, fee.classes, fee.meters, fee.tenure)
            for fee in terms.fees
            if kind in fee.kinds
        )
        yield from (f"“{fee[1]}” would be charged twice" for fee, n in same.items() if n > 1)


def _limit_faults(terms: Terms) -> Iterator[str]:
    percent = terms.assessment.percent.value if terms.assessment else None
    if percent and percent < _SMALLEST_LIKELY_ASSESSMENT:
        yield (
            f"the regulatory assessment of {figure(percent)}% is a common misprint. "
            f"For {figure(percent * 100)}%, type {figure(percent * 100)}"
        )
    policy = terms.policy
    base = terms.water.base.get(policy.standard_meter) if terms.water else None
    for fee in terms.fees:
        amounts = [a for price in prices_within(fee.price) for a in _fixed(price, terms)]
        most, times = max(amounts, default=0), policy.membership_cap_base_rates
        if fee.key == MEMBERSHIP and times and base and base.value and most > times * base.value:
            yield (
                f"“{fee.label}” is {dollars(Decimal(most))}, which is more than {times} base rates "
                f"({times} x {dollars(base.value)} = {dollars(times * base.value)})"
            )
        cap, for_homes = policy.deposit.residential_cap, "residential" in (fee.classes or CLASSES)
        if fee.key == DEPOSIT and for_homes and cap is not None and most > cap:
            yield (
                f"“{fee.label}” is {dollars(Decimal(most))}, "
                f"which is above the tariff’s cap of {dollars(cap)} for a home"
            )


def _fixed(price: Price, terms: Terms) -> list[Decimal]:
    """What the price comes to for the standard meter, if the tariff fixes that."""
    if isinstance(price, ByMeter):
        amount = price.amounts.get(terms.policy.standard_meter)
    else:
        amount = price.amount if isinstance(price, Flat | PerEquivalent | PerHome) else None
    return [amount.value] if amount and amount.value is not None else []


def _reference_faults(terms: Terms) -> Iterator[str]:
    references = [
        (fee, key)
        for fee in terms.fees
        for price in prices_within(fee.price)
        if isinstance(price, OtherFees)
        for key in price.keys
    ]
    plain = {fee.key for fee in terms.fees if "new-tap" in fee.kinds}
    plain -= {fee.key for fee, _ in references if "new-tap" in fee.kinds}
    for fee, key in references:
        if key not in plain:
            yield f"“{fee.label}” refers to “{key}”, which is not a new-tap fee with its own price"
