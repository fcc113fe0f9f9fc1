"""What a tariff says for one place on one day."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Literal, TypeVar

from rules.core.choices import Service, Supply, supplies
from rules.core.dates import long_date
from rules.core.errors import BadInput
from rules.core.meter_size import size_label, size_order
from rules.core.text import listed
from rules.tariff.areas import Place, find_place
from rules.tariff.fees import Fee
from rules.tariff.model import GENERAL, Tariff, Version
from rules.tariff.policy import Policy
from rules.tariff.rates import Assessment, MonthlyCharge, RateTable

Keyed = TypeVar("Keyed", Fee, MonthlyCharge)


@dataclass(frozen=True)
class Terms:
    on: date
    place: Place | None = None
    equivalents: dict[str, Decimal] = field(default_factory=dict)
    water: RateTable | None = None
    sewer: RateTable | None = None
    assessment: Assessment | None = None
    policy: Policy = field(default_factory=Policy)
    monthly: tuple[MonthlyCharge, ...] = ()
    fees: tuple[Fee, ...] = ()
    own_rates: frozenset[Supply] = frozenset()  # the tables that are not the general ones

    def offers(self, supply: Supply) -> bool:
        if supply == "water":
            return self.water is not None and (self.place is None or self.place.area.water)
        return self.sewer is not None and (self.place is None or self.place.area.sewer)

    def table(self, supply: Supply) -> RateTable:
        table = self.water if supply == "water" else self.sewer
        if table is None or not self.offers(supply):
            where = f" in {self.place.name}" if self.place else ""
            raise BadInput(f"The tariff has no {supply} rates{where} on {long_date(self.on)}.")
        return table

    def meter_sizes(self, service: Service) -> list[str]:
        tables = [set(self.table(supply).base) for supply in supplies(service)]
        return sorted(set.intersection(*tables), key=size_order)

    def require_meter(self, service: Service, meter: str) -> None:
        sizes = self.meter_sizes(service)
        if meter not in sizes:
            known = listed([size_label(size) for size in sizes])
            raise BadInput(f"The tariff has no {size_label(meter)} meter here, only {known}.")


def terms_on(tariff: Tariff, on: date, area: str = "") -> Terms:
    place = find_place(tariff, area) if area.strip() else None
    terms = schedule_on(tariff, on, place.area.schedule_for(on) if place else GENERAL)
    return replace(terms, place=place)


def schedule_on(tariff: Tariff, on: date, schedule: str) -> Terms:
    """The general schedule as of that day, with an area's own schedule laid over it."""
    own = versions_of(tariff, schedule)
    if on < own[0].effective:
        raise BadInput(
            f"No rates were in force on {long_date(on)}: "
            f"the tariff starts on {long_date(own[0].effective)}."
        )
    general = Terms(on) if schedule == GENERAL else _general_on(tariff, on)
    terms = general
    for version in own:
        if version.effective <= on:
            terms = _with_version(terms, version, general)
    own_rates = (s for s in supplies("both") if getattr(terms, s) != getattr(general, s))
    return terms if schedule == GENERAL else replace(terms, own_rates=frozenset(own_rates))


def versions_of(tariff: Tariff, schedule: str) -> list[Version]:
    own = (version for version in tariff.versions if version.schedule == schedule)
    return sorted(own, key=lambda version: version.effective)


def _general_on(tariff: Tariff, on: date) -> Terms:
    started = versions_of(tariff, GENERAL)[0].effective <= on
    return schedule_on(tariff, on, GENERAL) if started else Terms(on)


def _with_version(terms: Terms, version: Version, general: Terms) -> Terms:
    return replace(
        terms,
        equivalents=terms.equivalents if version.equivalents is None else version.equivalents,
        water=_table(version.water, terms.water, general.water),
        sewer=_table(version.sewer, terms.sewer, general.sewer),
        assessment=version.assessment or terms.assessment,
        policy=version.policy or terms.policy,
        monthly=percentages_last(_replaced(terms.monthly, version.monthly, version.drop_monthly)),
        fees=_replaced(terms.fees, version.fees, version.drop_fees),
    )


def percentages_last(charges: Sequence[MonthlyCharge]) -> tuple[MonthlyCharge, ...]:
    """So that a percentage can be of a charge that was added after it."""
    return tuple(sorted(charges, key=lambda charge: charge.price.shape == "percent"))


def _table(
    given: RateTable | Literal["general", "none"] | None,
    before: RateTable | None,
    general: RateTable | None,
) -> RateTable | None:
    if isinstance(given, str):
        return general if given == "general" else None
    return given or before


def _replaced(
    old: Sequence[Keyed], new: Sequence[Keyed], dropped: Sequence[str]
) -> tuple[Keyed, ...]:
    """A key keeps its place in the order, so that a quote reads the same after a change."""
    gone = {*dropped, *(entry.key for entry in new)}
    order = list(dict.fromkeys(entry.key for entry in (*old, *new)))
    return tuple(
        sorted(
            [entry for entry in old if entry.key not in gone] + list(new),
            key=lambda entry: order.index(entry.key),
        )
    )
