"""Finding an area by the name or number that a clerk knows it by."""

from collections import Counter
from functools import lru_cache

from rules.core.errors import BadInput
from rules.core.model import Frozen
from rules.core.text import fold, listed
from rules.tariff.model import Area, Tariff


class Place(Frozen):
    """One thing a clerk can pick: a subdivision or a system, with a label no other has."""

    label: str
    name: str
    area: Area


def places(tariff: Tariff) -> list[Place]:
    return _places(tariff.areas)


@lru_cache(maxsize=8)
def _places(areas: tuple[Area, ...]) -> list[Place]:
    named = [
        (name, area)
        for area in areas
        for name in {fold(name): name for name in (area.name, *area.subdivisions)}.values()
    ]
    uses = Counter(fold(name) for name, _ in named)
    found = [
        Place(label=name if uses[fold(name)] == 1 else _in_full(name, area), name=name, area=area)
        for name, area in named
    ]
    return sorted(found, key=lambda place: fold(place.label))


@lru_cache(maxsize=8)
def _by_spelling(areas: tuple[Area, ...]) -> dict[str, list[Place]]:
    """A place's own name wins over another's long form or PWS ID."""
    by_name: dict[str, list[Place]] = {}
    otherwise: dict[str, list[Place]] = {}
    for place in _places(areas):
        for spelling in {fold(place.label), fold(place.name)}:
            by_name.setdefault(spelling, []).append(place)
        for spelling in (fold(_in_full(place.name, place.area)), *_numbers(place)):
            otherwise.setdefault(spelling, []).append(place)
    return otherwise | by_name


def _in_full(name: str, area: Area) -> str:
    system = "" if fold(name) == fold(area.name) else area.name
    county = f"{area.county} County" if area.county else ""
    return f"{name} ({', '.join(filter(None, (system, county))) or area.pws_id})"


def find_place(tariff: Tariff, typed: str) -> Place:
    """The one place with this name or PWS ID."""
    matches = _by_spelling(tariff.areas).get(fold(typed), [])
    if not matches:
        raise BadInput(f"The tariff has no subdivision or water system “{typed[:80]}”.")
    if len(matches) > 1:
        options = listed([f"“{place.label}”" for place in matches], "or")
        raise BadInput(f"“{typed}” names more than one place, so choose {options}.")
    return matches[0]


def _numbers(place: Place) -> tuple[str, ...]:
    area = place.area
    is_the_system = area.pws_id and fold(place.name) == fold(area.name)
    return (area.pws_id, f"tx{area.pws_id}") if is_the_system else ()
