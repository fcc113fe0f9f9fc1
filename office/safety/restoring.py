"""Restoring a backup, once it is verified, and what the present records keep through it."""

from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from db import numbers, restoring
from db.local import (
    LocalSetting,
    OwnStation,
    local_settings,
    make_home,
    own_station,
    set_local_setting,
    set_own_station,
)
from db.stations.contents import Contents, whole_part
from db.stations.merging import take_back
from office.core.open_office import Office, is_set_up, open_office
from office.ledger.receipt_numbers import numbers_in_doubt
from office.safety.backups import BACKUP_STATE
from rules.core.errors import BadInput, DamagedRecords
from rules.core.record import Part
from rules.customers.records import Customer
from rules.money.entries import Receipt
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission
from rules.stations.records import Station


@dataclass(frozen=True)
class Restored:
    kept: Path | None  # the file that was replaced
    next_receipt: str
    numbers_known: bool  # False if the replaced file could not say which numbers it had used


@dataclass(frozen=True)
class _Present:
    """What the present records know that a backup must not take back."""

    profile_id: str
    station: OwnStation
    has_customers: bool
    counters: dict[str, int]
    people: list[StaffMember]
    settings_log: list[Contents]  # only where there are several computers
    settings: dict[str, str]
    signed_in_id: str | None


def restore_backup(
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
            trial.require(Permission.RESTORE)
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
        take_back(trial.store, piece)
    profile = trial.profile.but(restored=f"{name}, on {datetime.now():%Y-%m-%d %H:%M}")
    with trial.store.transaction(Permission.RESTORE, who.name if who else ""):
        if not trial.in_the_field:
            for record in (*people, profile):
                trial.store.put(record)
        if present:
            set_own_station(trial.store.connection, present.station)
    fresh: dict[str, str] = dict.fromkeys(BACKUP_STATE, "")
    for setting, value in (
        (present.settings if present else {LocalSetting.HOME: ""}) | fresh
    ).items():
        set_local_setting(trial.store, setting, value)


def _present_state(folder: Path, sign_in: Callable[[Office], None]) -> _Present | None:
    if is_set_up(folder):
        with suppress(DamagedRecords), closing(open_office(folder)) as office:
            sign_in(office)
            office.require(Permission.RESTORE)
            store = office.store
            return _Present(
                profile_id=office.profile.id,
                station=own_station(store.connection),
                settings_log=whole_part(store, Part.SETTINGS) if store.has_any(Station) else [],
                has_customers=store.has_any(Customer),
                counters=numbers.counters(store.connection),
                people=store.find(StaffMember),
                settings=local_settings(store),
                signed_in_id=office.signed_in_id,
            )
    return None
