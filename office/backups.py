"""Backups: made by themselves, thinned by age, and restored only once they are verified."""

from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from db import numbers, restoring
from db.history import log_state
from db.local import (
    HOME,
    OwnStation,
    local_setting,
    local_settings,
    make_home,
    own_station,
    set_local_setting,
    set_own_station,
)
from db.opening import verified_copy
from db.sharing.contents import Contents, whole_part
from office.desk import Office, is_set_up, open_office
from office.stations.numbers import numbers_in_doubt
from rules.backups import worth_keeping
from rules.errors import BadInput, DamagedRecords, StorageError
from rules.records.base import Part
from rules.records.books import Receipt
from rules.records.customers import Customer
from rules.records.people import Person
from rules.records.stations import Station
from rules.roles import RESTORE

_NAME = "tapbook-%Y%m%d-%H%M%S.sqlite"
_TOO_OLD = timedelta(2)
_SECOND_FOLDER = "second backup folder"


@dataclass(frozen=True)
class Restored:
    kept: Path | None  # the file that was replaced
    next_receipt: str
    numbers_known: bool  # False if the replaced file could not say which numbers it had used


def own_folder(data: Path) -> Path:
    return data / "backups"


def second_folder(office: Office) -> Path | None:
    chosen = local_setting(office.store, _SECOND_FOLDER)
    return Path(chosen) if chosen else None


def backups_in(folder: Path) -> dict[datetime, Path]:
    """Only files with a backup's own name, the latest first. Nothing else is ever thinned."""
    found = {}
    with suppress(OSError):
        for path in folder.glob("tapbook-*.sqlite"):
            with suppress(ValueError):
                found[datetime.strptime(path.name, _NAME)] = path
    return dict(sorted(found.items(), reverse=True))


def _places(office: Office) -> list[tuple[str, Path, str]]:
    """Each copy's name, its folder, and where that is in words."""
    places = [("first backup", own_folder(office.folder), "on this computer")]
    if second := second_folder(office):
        # A folder of its own, so that computers sharing a drive never thin each other.
        own = second / f"Tapbook backups {office.store.station} {office.store.station_id[-8:]}"
        places.append(("second backup", own, f"in {second}"))
    return places


def choose_second_folder(office: Office, folder: Path | None) -> None:
    office.require("Choose the backup folder")
    if folder and folder.resolve().is_relative_to(office.folder.resolve()):
        raise BadInput("Choose a folder on another drive. That one is Tapbook’s own.")
    set_local_setting(office.store, _SECOND_FOLDER, str(folder or ""))
    set_local_setting(office.store, "second backup", "")


def write_backup(office: Office, path: Path) -> None:
    office.require("Make a backup")
    if path.exists():
        raise BadInput(f"{path} already exists. Choose another name.")
    verified_copy(office.store.connection, path)


def back_up(office: Office, now: datetime, *, always: bool = False) -> None:
    """Make each copy that is behind the records, or both. A failure does not stop the other."""
    failures = []
    for name, folder, _ in _places(office):
        try:
            if always or _is_behind(office, name, folder):
                _back_up_into(office, name, folder, now)
        except DamagedRecords:
            set_local_setting(office.store, "damaged", "yes")
            raise
        except (OSError, StorageError):
            failures.append(str(folder))
    if failures:
        raise StorageError(
            f"No backup could be made in {' or '.join(failures)}. "
            "Check that it is connected and has room."
        )


def _is_behind(office: Office, name: str, folder: Path) -> bool:
    copied = local_setting(office.store, name) == log_state(office.store)
    return not (copied and backups_in(folder))


def _back_up_into(office: Office, name: str, folder: Path, now: datetime) -> None:
    count = log_state(office.store)
    folder.mkdir(mode=0o700, exist_ok=True)  # not its parents: a missing drive must be noticed
    verified_copy(office.store.connection, folder / now.strftime(_NAME))
    set_local_setting(office.store, name, count)
    for cut_short in folder.glob("tapbook-*.sqlite.partial*"):
        if now.timestamp() - cut_short.stat().st_mtime > _TOO_OLD.total_seconds():
            cut_short.unlink()
    made = backups_in(folder)
    for old in made.keys() - worth_keeping(made, now):
        made[old].unlink()


def backup_warnings(office: Office, now: datetime) -> list[str]:
    if local_setting(office.store, "damaged"):
        return ["The records file is damaged. Restore a backup."]
    count = log_state(office.store)
    warnings = [] if second_folder(office) else ["There is no second copy."]
    for name, folder, where in _places(office):
        latest = next(iter(backups_in(folder)), None)
        if local_setting(office.store, name) != count and (
            latest is None or now - latest > _TOO_OLD
        ):
            warnings.append(f"There is no recent backup {where}.")
    return warnings


@dataclass(frozen=True)
class _Present:
    """What the present records know that a backup must not take back."""

    profile_id: str
    station: OwnStation
    has_customers: bool
    counters: dict[str, int]
    people: list[Person]
    settings_log: list[Contents]  # only where there are several computers
    settings: dict[str, str]
    signed_in_id: str | None


def restore(
    folder: Path, backup: Path, sign_in: Callable[[Office], None], next_receipt: int | None = None
) -> Restored:
    """`sign_in` is given the present records, or the backup's if those cannot be read."""
    present = _present_state(folder, sign_in)
    with restoring.trial_of(backup, folder) as store:
        trial = Office(store)
        if present and present.profile_id != trial.profile.id:
            if present.has_customers:
                name = trial.profile.name
                raise BadInput(f"{backup.name} is a backup of other records ({name}).")
            present = None  # a new computer, where Start was pressed first
        if present and present.station.id != store.station_id:
            raise BadInput(
                f"{backup.name} is a backup of computer {store.station}, "
                f"and this is computer {present.station.letter}."
            )
        if present is None:
            sign_in(trial)
            trial.require(RESTORE)
        _carry_over(trial, present, backup.name)
        upcoming = present.counters if present else {}
        receipts = max(upcoming.get(Receipt.table, 1), next_receipt or 1)
        numbers.skip_to(store.connection, upcoming | {Receipt.table: receipts})
        kept = restoring.put_in_place(store, folder)
    with closing(open_office(folder)) as restored:
        store = restored.store
        if next_receipt or (not present and numbers.noted(store.connection, store.station_id)):
            make_home(store)
        return Restored(kept, store.upcoming_number(Receipt), not numbers_in_doubt(restored))


def _carry_over(trial: Office, present: _Present | None, name: str) -> None:
    """Today's people, passwords and computers stay, and the history says who restored what."""
    people = present.people if present else []
    signed_in = [person for person in people if present and person.id == present.signed_in_id]
    who = next(iter(signed_in), trial.signed_in)
    for piece in present.settings_log if present else ():
        from db.sharing.merging import take_back  # its libraries load slowly

        take_back(trial.store, piece)
    profile = trial.profile.but(restored=f"{name}, on {datetime.now():%Y-%m-%d %H:%M}")
    with trial.store.transaction(RESTORE, who.name if who else ""):
        if not trial.in_the_field:
            for record in (*people, profile):
                trial.store.put(record)
        if present:
            set_own_station(trial.store.connection, present.station)
    fresh = dict.fromkeys(("first backup", "second backup", "damaged"), "")
    for setting, value in ((present.settings if present else {HOME: ""}) | fresh).items():
        set_local_setting(trial.store, setting, value)


def _present_state(folder: Path, sign_in: Callable[[Office], None]) -> _Present | None:
    if is_set_up(folder):
        with suppress(DamagedRecords), closing(open_office(folder)) as office:
            sign_in(office)
            office.require(RESTORE)
            store = office.store
            return _Present(
                profile_id=office.profile.id,
                station=own_station(store.connection),
                settings_log=whole_part(store, Part.SETTINGS) if store.has_any(Station) else [],
                has_customers=store.has_any(Customer),
                counters=numbers.counters(store.connection),
                people=store.find(Person),
                settings=local_settings(store),
                signed_in_id=office.signed_in_id,
            )
    return None
