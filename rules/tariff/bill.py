"""One month's bill, as an estimate for a quote or a deposit."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from rules.core.choices import Supply, supplies
from rules.core.errors import BadInput
from rules.core.lines import Line, Need, Priced
from rules.core.meter_size import size_label
from rules.core.money import dollars, figure, to_the_cent, total
from rules.core.text import fold
from rules.tariff.amount import SignedAmount
from rules.tariff.rates import (
    EachMonth,
    EachMonthByMeter,
    MonthlyCharge,
    PercentOfLines,
    PerThousand,
    RateTable,
)
from rules.tariff.request import Request
from rules.tariff.terms import Terms

_ROUNDING = {"down": ROUND_DOWN, "up": ROUND_UP, "nearest": ROUND_HALF_UP}
_THOUSAND = Decimal(1000)


def monthly_bill(
    terms: Terms, request: Request, gallons: int, *, new_customer: bool = False
) -> Priced:
    """A `new_customer` has no winter average, so a home's sewer use is the tariff's figure."""
    terms.require_meter(request.service, request.meter)
    parts: list[Line | Need] = []
    assessed: list[Line | Need] = []
    notes = []
    for supply in supplies(request.service):
        table = terms.table(supply)
        used = gallons
        if table.new_home_gallons is not None and request.customer_class == "residential":
            used = table.new_home_gallons if new_customer else gallons
            notes.append(
                f"A home’s {supply} is billed on its winter average, "
                f"or on {table.new_home_gallons:,} gallons until it has one."
            )
        for part, is_assessed in _supply_lines(terms, request, supply, used):
            parts.append(part)
            assessed += [part] if is_assessed else []
    parts += _assessment(terms, assessed)
    return Priced(
        lines=tuple(part for part in parts if isinstance(part, Line)),
        needs=tuple(part for part in parts if isinstance(part, Need)),
        notes=tuple(notes),
    )


def billed_gallons(table: RateTable, gallons: int) -> int:
    steps = (Decimal(gallons) / table.increment).to_integral_value(_ROUNDING[table.rounding])
    return int(steps) * table.increment


def monthly_charges(terms: Terms, request: Request) -> list[MonthlyCharge]:
    """The riders and surcharges that can apply to this request, optional ones included."""
    place = terms.place
    names = {fold(n) for n in (place.name, place.area.name, place.area.pws_id)} if place else set()
    return [
        charge
        for charge in terms.monthly
        if charge.service in supplies(request.service)
        and not (charge.general_rates_only and charge.service in terms.own_rates)
        and (charge.until is None or terms.on <= charge.until)
        and not names & set(map(fold, charge.except_in))
        and (
            not charge.only_in
            or names & set(map(fold, charge.only_in))
            or (charge.optional and place is None)
        )
    ]


def _supply_lines(
    terms: Terms, request: Request, supply: Supply, used: int
) -> Iterator[tuple[Line | Need, bool]]:
    """Each line for water or for sewer, and whether the assessment is charged on it."""
    table = terms.table(supply)
    gallons = billed_gallons(table, used)
    charges = [
        charge
        for charge in monthly_charges(terms, request)
        if charge.service == supply and (not charge.optional or charge.key in request.chosen)
    ]
    special = next((charge for charge in charges if charge.replaces_base), None)
    parts = [
        _charge(special, request.meter, gallons, []).but(item="base")
        if special
        else _base(table, supply, request),
        _gallonage(table, supply, gallons),
    ]
    yield from ((part, True) for part in parts)
    for charge in charges:
        if not charge.replaces_base:
            parts.append(_charge(charge, request.meter, gallons, parts))
            yield parts[-1], charge.assessed


def _line(
    item: str, label: str, source: str, terms: Sequence[tuple[SignedAmount, Decimal]], working: str
) -> Line | Need:
    """The sum of each amount times its multiplier, rounded once."""
    products = []
    for amount, times in (term for term in terms if term[1]):  # no gallons cost nothing at any rate
        if amount.value is None:
            what = f"The tariff is missing this amount. {amount.missing}"
            return Need(item=item, label=label, what=what, source=source)
        products.append(amount.value * times)
    return Line(
        item=item,
        label=label,
        amount=to_the_cent(total(products)),
        working=working,
        source=source,
        inferred=" ".join(dict.fromkeys(a.inferred for a, _ in terms if a.inferred)),
    )


def _base(table: RateTable, supply: Supply, request: Request) -> Line | Need:
    label, rate = f"{supply.title()} base rate", table.base[request.meter]
    times, working = Decimal(1), f"{size_label(request.meter)} meter"
    if table.per_space:
        times = Decimal(request.homes + request.rv_spaces)
        working = f"{_times(times, rate)} a space"
        if not times:
            what = "Enter the number of homes or RV spaces."
            return Need(item="base", label=label, what=what, source=table.source)
    included = f", with {table.included_gallons:,} gallons" if table.included_gallons else ""
    return _line("base", label, table.source, [(rate, times)], working + included)


def _gallonage(table: RateTable, supply: Supply, gallons: int) -> Line | Need:
    steps = []
    start = table.included_gallons
    for tier in table.tiers:
        end = min(gallons, tier.up_to or gallons)
        if end > start:
            steps.append((tier.rate, (end - start) / _THOUSAND))
            start = end
    working = " + ".join(_times(thousands, rate) for rate, thousands in steps)
    label = f"{supply.title()} used, {gallons:,} gallons"
    return _line("gallonage", label, table.source, steps, working)


def _times(thousands: Decimal, rate: SignedAmount) -> str:
    return f"{figure(thousands)} x {dollars(rate.value or Decimal(0))}"


def _share(percent: SignedAmount, parts: Sequence[Line | Need]) -> tuple[Decimal, str]:
    whole = total(part.amount for part in parts if isinstance(part, Line))
    return whole / 100, f"{figure(percent.value or 0)}% of {dollars(whole)}"


def _charge(
    charge: MonthlyCharge, meter: str, gallons: int, earlier: Sequence[Line | Need]
) -> Line | Need:
    times, working = Decimal(1), ""
    match charge.price:
        case EachMonth(amount=amount):
            pass
        case EachMonthByMeter(amounts=amounts):
            if meter not in amounts and charge.optional:
                raise BadInput(f"{charge.label} is not offered for a {size_label(meter)} meter.")
            amount = amounts.get(meter, SignedAmount(missing="It lists none for this meter size."))
            working = f"{size_label(meter)} meter"
        case PerThousand(rate=amount, above=above):
            times = max(gallons - above, 0) / _THOUSAND
            working = _times(times, amount) + (f" above {above:,} gallons" if above else "")
        case PercentOfLines(percent=amount, of=items):
            parts = [part for part in earlier if part.item in items]
            times, working = _share(amount, parts)
            if any(isinstance(part, Need) for part in parts):
                times = Decimal(1)
                amount = SignedAmount(missing="It is a share of a line that is missing.")
    return _line(charge.key, charge.label, charge.source, [(amount, times)], working)


def _assessment(terms: Terms, assessed: Sequence[Line | Need]) -> list[Line | Need]:
    rule = terms.assessment
    if rule is None or rule.percent.value == 0 or any(isinstance(p, Need) for p in assessed):
        return []
    times, working = _share(rule.percent, assessed)
    label = "Regulatory assessment"
    return [_line("assessment", label, rule.source, [(rule.percent, times)], working)]
