"""The office's computers, and how far each has got."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from string import ascii_uppercase

from db import log
from db.history import customer_named_in, without_accesses
from db.local import LocalSetting, local_setting, set_local_setting
from db.stations.peers import is_on_an_older_format, last_heard
from office.core.open_office import Office
from rules.core.dates import short_date
from rules.core.errors import BadInput
from rules.core.text import counted
from rules.safety.permissions import Permission
from rules.stations.records import Station, parts_sent

NEEDS_UPGRADING = (
    "It has an older Tapbook. Its work arrives, but it gets none until it is upgraded."
)


def stations(office: Office) -> list[Station]:
    """An office with one computer has none on record."""
    return sorted(office.store.find(Station), key=lambda station: station.letter)


def in_use(office: Office) -> list[Station]:
    return [station for station in stations(office) if not station.retired_on]


def others(office: Office) -> list[Station]:
    return [station for station in in_use(office) if station.id != office.store.station_id]


def to_upgrade(office: Office) -> list[Station]:
    """Those whose latest packet was written by an older Tapbook."""
    return [each for each in others(office) if is_on_an_older_format(office.store, each)]


def free_letters(office: Office) -> list[str]:
    used = {office.store.station, *(station.letter for station in stations(office))}
    return [letter for letter in ascii_uppercase if letter not in used]


def all_drawers(office: Office) -> list[str]:
    """Those of retired computers too."""
    letters = {station.letter for station in stations(office) if station.kind == "office"}
    return sorted(letters | {office.store.station})


def own_drawers(office: Office) -> list[str]:
    """This computer's drawer comes last. The first office computer takes on a retired one's."""
    letters = [station.letter for station in in_use(office) if station.kind == "office"]
    retired = {s.letter for s in stations(office) if s.kind == "office"} - set(letters)
    own = office.store.station
    return [*sorted(retired), own] if letters[:1] == [own] else [own]


def remember_being_retired(office: Office) -> None:
    set_local_setting(office.store, LocalSetting.RETIRED, "yes")


def was_told_retired(office: Office) -> bool:
    """It cannot read the packet that retires it, so its own records never say so."""
    return bool(local_setting(office.store, LocalSetting.RETIRED))


def heard_on(office: Office, station: Station) -> date | None:
    """A day that has not come was read from a wrong clock."""
    day = last_heard(office.store, station).on
    return day if day and day <= office.today() else None


def not_yet_at(office: Office, station: Station) -> set[int]:
    """The actions that this computer could send there, and that it has not confirmed."""
    parts = parts_sent(office.store.station_kind, station.kind)
    lacking = log.beyond(office.store.connection, last_heard(office.store, station).has, parts)
    return without_accesses(office.store, set(lacking))


def unconfirmed(office: Office) -> list[int]:
    """The actions done here that no other office computer has confirmed, the latest first."""
    lacking = [not_yet_at(office, other) for other in others(office) if other.kind == "office"]
    stamps = set.intersection(*lacking) if lacking else set()
    return _one_each(s for s in stamps if log.letter_of(s) == office.store.station)[::-1]


@dataclass(frozen=True)
class Unconfirmed:
    at: str
    person: str
    what: str


def described(office: Office, stamps: list[int]) -> list[Unconfirmed]:
    found = []
    for action in (log.action(office.store.connection, stamp) for stamp in stamps):
        who = customer_named_in(office.store, action)
        found.append(
            Unconfirmed(action.at, action.person, action.name + (f": {who}" if who else ""))
        )
    return found


def _one_each(stamps: Iterable[int]) -> list[int]:
    """An action for each transaction."""
    return list({log.transaction_of(stamp): stamp for stamp in sorted(stamps)}.values())


def transactions(office: Office, stamps: Iterable[int]) -> list[log.Action]:
    return [log.action(office.store.connection, stamp) for stamp in _one_each(stamps)]


def retire(office: Office, station_id: str) -> None:
    """No new packet is encrypted to it, and none is taken from it."""
    with office.action(Permission.RETIRE_A_COMPUTER):
        if station_id == office.store.station_id:
            raise BadInput("A computer cannot retire itself. Do it at another.")
        station = office.store.get(Station, station_id)
        office.store.put(station.but(retired_on=station.retired_on or office.today()))


def standing(office: Office, station: Station) -> str:
    if station.id == office.store.station_id:
        return "This computer."
    if station.retired_on:
        return f"Retired on {short_date(station.retired_on)}."
    if office.in_the_field and station.kind == "field":
        return "Reached through the office."
    if is_on_an_older_format(office.store, station):
        return NEEDS_UPGRADING
    heard = heard_on(office, station)
    behind = len(_one_each(not_yet_at(office, station)))
    last = f"Last heard from on {short_date(heard)}." if heard else "No packet from it yet."
    if behind:
        return f"{last} Has not confirmed {counted(behind, 'change')}."
    return f"{last} Up to date." if heard else last


def require_usable(office: Office, folder: Path) -> None:
    """As the folder to exchange through."""
    if not folder.is_dir():
        raise BadInput(f"{folder} is not there. If it is on a stick, plug that in.")
    if folder.resolve().is_relative_to(office.folder.resolve()):
        raise BadInput("That is Tapbook’s own data folder, which is never shared. Choose another.")
