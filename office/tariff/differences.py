"""What changed between several copies of the tariff, in the words of the fee schedule."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from office.core.captions import caption, in_words
from rules.core.dates import short_date
from rules.core.errors import BadInput
from rules.core.text import counted
from rules.tariff.checks import version_name
from rules.tariff.describing import TariffSection, provisions
from rules.tariff.model import GENERAL, Tariff
from rules.tariff.reading import parse_tariff
from rules.tariff.terms import schedule_on
from rules.tariff.unconfirmed_amounts import unconfirmed_amounts

_MOST_ROWS = 30

Facts = dict[str, str]
DifferenceRow = tuple[str, list[str]]


def tariff_differences(texts: Sequence[str]) -> list[DifferenceRow]:
    try:
        rows = list(_rows([parse_tariff(text) for text in texts]))
    except BadInput:
        rows = []
    if len(rows) > _MOST_ROWS:
        more = counted(len(rows) - _MOST_ROWS, "more change")
        return [*rows[:_MOST_ROWS], (f"Tariff: {more}", [""] * len(texts))]
    return rows or [("Tariff: its notes or other details", ["", *["Changed"] * len(texts[1:])])]


def _rows(tariffs: list[Tariff]) -> Iterator[DifferenceRow]:
    """A change that later versions inherit is given once, from the day that it starts."""
    yield from _differing("Tariff: ", [_outline(tariff) for tariff in tariffs])
    starts = {(v.schedule, v.effective) for tariff in tariffs for v in tariff.versions}
    told: set[tuple[str, ...]] = set()
    for schedule, day in sorted(starts, key=lambda start: (start[0] != GENERAL, *start)):
        rates = "Tariff" if schedule == GENERAL else f"{schedule} rates"
        for what, values in _differing("", [_terms(each, schedule, day) for each in tariffs]):
            if (what, *values) not in told:
                told.add((what, *values))
                yield f"{rates} from {short_date(day)}: {what}", values


def _differing(prefix: str, facts: list[Facts]) -> Iterator[DifferenceRow]:
    for name in {name: None for own in facts for name in own}:
        values = [own.get(name, "") for own in facts]
        if len(set(values)) > 1:
            yield prefix + name, values


def _outline(tariff: Tariff) -> Facts:
    facts = {"kind of utility": in_words("kind", tariff.utility.kind)}
    facts |= {
        "county": tariff.utility.county,
        "amounts to confirm": str(len(unconfirmed_amounts(tariff))),
    }
    for version in tariff.versions:
        adopted = (version.title, version.adopted_by, short_date(version.adopted_on))
        facts[version_name(version)] = ", ".join(filter(None, adopted)) or "In the tariff"
    for area in tariff.areas:
        served = " and ".join((["water"] if area.water else []) + (["sewer"] if area.sewer else []))
        about = (f"{area.schedule} rates", served, area.pws_id, area.county, *area.subdivisions)
        facts[f"area {area.name}"] = ", ".join(filter(None, about))
    return facts


def _terms(tariff: Tariff, schedule: str, day: date) -> Facts:
    if not any(v.schedule == schedule and v.effective <= day for v in tariff.versions):
        return {}
    terms = schedule_on(tariff, day, schedule)
    facts = {
        f"{row.section}, {row.label}" + (f" ({row.when})" if row.when else ""): row.value
        for row in provisions(terms)
        if row.section != TariffSection.RULES
    }
    return facts | dict(_settings(TariffSection.RULES, terms.policy.model_dump(mode="json")))


def _settings(what: str, values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for name, value in values.items():
        if isinstance(value, dict):
            yield from _settings(f"{what}, {caption(name)}", value)
        else:
            yield f"{what}, {caption(name)}", in_words(name, value)
