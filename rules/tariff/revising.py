"""Changing a tariff. A version keeps only what differs from the terms that it follows."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from rules.core.choices import supplies
from rules.core.dates import short_date
from rules.core.errors import BadInput
from rules.core.money import ZERO
from rules.core.text import listed
from rules.tariff.amount import SignedAmount
from rules.tariff.model import GENERAL, Area, EarlierSchedule, Tariff, Version
from rules.tariff.rates import Assessment
from rules.tariff.reading import check_tariff
from rules.tariff.terms import Keyed, Terms, percentages_last, schedule_on, versions_of

_CONTENT = (
    "equivalents", "water", "sewer", "assessment", "policy",
    "drop_fees", "drop_monthly", "monthly", "fees",
)  # fmt: skip


def whole_version(terms: Terms, schedule: str) -> Version:
    """The terms written out in full, as the editor shows them."""
    parts = {name: getattr(terms, name) for name in _CONTENT if not name.startswith("drop")}
    return Version(effective=terms.on, schedule=schedule, **parts)


def terms_of(whole: Version) -> Terms:
    parts = {name: getattr(whole, name) for name in _CONTENT if not name.startswith("drop")}
    parts["monthly"] = percentages_last(whole.monthly)
    return Terms(whole.effective, **{name: part for name, part in parts.items() if part})


def terms_or_none(tariff: Tariff, on: date, schedule: str) -> Terms | None:
    """What a place on this schedule paid that day. Before its own first version, the general."""
    for name in (schedule, GENERAL):
        if any(version.effective <= on for version in versions_of(tariff, name)):
            return schedule_on(tariff, on, name)
    return None


def terms_before(tariff: Tariff, version: Version) -> Terms | None:
    return terms_or_none(tariff, version.effective - timedelta(1), version.schedule)


def with_version(tariff: Tariff, whole: Version, replacing: Version | None = None) -> Tariff:
    """The tariff with these terms from their date, in place of `replacing` if that is given."""
    others = [version for version in tariff.versions if version != replacing]
    rest = tariff.model_copy(update={"versions": tuple(others)})
    before = terms_or_none(rest, whole.effective, whole.schedule) or Terms(whole.effective)
    general = terms_or_none(rest, whole.effective, GENERAL) if whole.schedule != GENERAL else None
    changes = _changes(before, terms_of(whole), general)
    if replacing:
        changes = _stated(replacing, whole) | changes
    bare = {name: Version.model_fields[name].default for name in _CONTENT}
    version = whole.but(**bare | changes)
    place = tariff.versions.index(replacing) if replacing else len(others)
    return checked(tariff.but(versions=(*others[:place], version, *others[place:])))


def _stated(version: Version, whole: Version) -> dict[str, Any]:
    """A table that a version spells out stays spelled out, even if it repeats the one before."""
    tables = (supply for supply in supplies("both") if getattr(version, supply))
    return {s: getattr(version, s) for s in tables if getattr(version, s) == getattr(whole, s)}


def _changes(before: Terms, after: Terms, general: Terms | None) -> dict[str, Any]:
    changes: dict[str, Any] = {
        name: getattr(after, name)
        for name in ("equivalents", "assessment", "policy")
        if getattr(after, name) != getattr(before, name)
    }
    if before.assessment and not after.assessment:
        changes["assessment"] = Assessment(percent=SignedAmount(value=ZERO))
    for supply in supplies("both"):
        table = getattr(after, supply)
        if table != getattr(before, supply):
            is_general = general is not None and table == getattr(general, supply)
            changes[supply] = "general" if is_general else table or "none"
    changes["fees"], changes["drop_fees"] = _changed_keys(before.fees, after.fees)
    changes["monthly"], changes["drop_monthly"] = _changed_keys(before.monthly, after.monthly)
    return changes


def _changed_keys(old: Sequence[Keyed], new: Sequence[Keyed]) -> tuple[list[Keyed], list[str]]:
    def of(entries: Sequence[Keyed], key: str) -> list[Keyed]:
        return [entry for entry in entries if entry.key == key]

    dropped = dict.fromkeys(entry.key for entry in old if not of(new, entry.key))
    return [entry for entry in new if of(old, entry.key) != of(new, entry.key)], list(dropped)


def with_areas(tariff: Tariff, areas: Sequence[Area], version: Version) -> Tariff:
    """An area that moves to another schedule does so from this version's date, and no sooner."""
    known = {(area.name, area.county): area for area in tariff.areas}
    first = min(each.effective for each in (*tariff.versions, version))

    def dated(area: Area) -> Area:
        was = known.get((area.name, area.county), area.but(schedule=GENERAL))
        if was.schedule == area.schedule:
            return area
        starts = [own.effective for own in versions_of(tariff, area.schedule)[:1]]
        day = max([version.effective, *starts])
        kept = [earlier for earlier in area.earlier if earlier.before < day]
        moved = EarlierSchedule(before=day, schedule=was.schedule_for(day - timedelta(1)))
        return area.but(earlier=[*kept, moved] if day > first else [])

    return tariff.but(areas=[dated(area) for area in areas])


def restated_later(tariff: Tariff, schedule: str, day: date) -> list[str]:
    """What later versions set for themselves, which a change from this day will not reach."""
    found = []
    for later in (own for own in versions_of(tariff, schedule) if own.effective > day):
        parts = [f"{supply} rates" for supply in supplies("both") if getattr(later, supply)]
        parts += (["rules"] if later.policy else []) + (["assessment"] if later.assessment else [])
        parts += dict.fromkeys([*(f.label for f in later.fees), *(c.label for c in later.monthly)])
        found += [f"{short_date(later.effective)} ({listed(parts)})"] if parts else []
    return found


def without_version(tariff: Tariff, version: Version, today: date) -> Tariff:
    if version.effective <= today or len(tariff.versions) == 1:
        raise BadInput("A version that has been in force stays. Correct it, or add a new one.")
    return checked(tariff.but(versions=[other for other in tariff.versions if other != version]))


def with_fee_amount(tariff: Tariff, key: str, amount: SignedAmount, heading: Version) -> Tariff:
    """A new version, dated and titled as `heading`, that changes one fee's amount.

    A version that already starts on that day takes the change instead.
    """
    terms = schedule_on(tariff, heading.effective, heading.schedule)
    priced = [fee for fee in terms.fees if fee.key == key and hasattr(fee.price, "amount")]
    if len(priced) != 1:
        name = key.replace("-", " ")
        raise BadInput(f"The tariff has no single {name} amount to change. Use the tariff editor.")
    fees = [f.but(price=f.price.but(amount=amount)) if f in priced else f for f in terms.fees]
    whole = whole_version(replace(terms, fees=tuple(fees)), heading.schedule)
    same_day = next(
        (v for v in versions_of(tariff, heading.schedule) if v.effective == terms.on), None
    )
    content = {name: getattr(whole, name) for name in _CONTENT}
    return with_version(tariff, (same_day or heading).but(**content), same_day)


def checked(tariff: Tariff) -> Tariff:
    return check_tariff(tariff.model_dump())
