"""Questioning the computer's date when it jumps, before anything is saved under it."""

from contextlib import suppress
from datetime import date
from typing import TYPE_CHECKING

from db.dated_work import last_logged_day
from db.local import LocalSetting, local_setting, set_local_setting
from db.store import Store
from rules.core.clock import ConfirmedDate, DateJump, has_jumped
from rules.core.errors import BadInput, StorageError
from rules.safety.permissions import Permission

if TYPE_CHECKING:
    from office.core.open_office import Office

# What it takes to look at the records and to answer the question. None of it is a day's work.
ON_ANY_DATE = frozenset(
    {
        Permission.SIGN_IN,
        Permission.RECOVER_A_PASSWORD,
        Permission.HAND_OUT_DOCUMENTS,
        Permission.CONFIRM_THE_DATE,
    }
)
_NOT_WORK = ON_ANY_DATE | {Permission.EXCHANGE, Permission.RESTORE}


class DateInDoubt(BadInput):
    """Nothing is saved until the clock is fixed or its date is confirmed."""


def question_the_date(office: "Office") -> None:
    """From now on, its actions are refused while the date is in doubt."""
    office.questions_the_date = True
    with suppress(StorageError):  # records on a full disk can still be looked at
        if not noted_day(office.store) and (day := _last_day(office.store)):
            _note(office.store, day)


def noted_day(store: Store) -> date | None:
    """The last day that was worked on in this computer's window."""
    noted = local_setting(store, LocalSetting.LAST_DAY)
    return date.fromisoformat(noted) if noted else None


def _last_day(store: Store) -> date | None:
    return noted_day(store) or last_logged_day(store, _NOT_WORK)


def _note(store: Store, day: date) -> None:
    set_local_setting(store, LocalSetting.LAST_DAY, day.isoformat())


def _jump_to(store: Store, day: date) -> DateJump | None:
    last_day = _last_day(store)
    return DateJump(last_day, day) if last_day and has_jumped(last_day, day) else None


def date_in_doubt(office: "Office") -> DateJump | None:
    return _jump_to(office.store, office.today()) if office.questions_the_date else None


def work_on(store: Store, day: date) -> None:
    """At the start of an action's transaction."""
    if noted_day(store) == day:
        return
    if jump := _jump_to(store, day):
        raise DateInDoubt(f"{jump} Nothing can be saved until the date is fixed or confirmed.")
    _note(store, day)


def confirm_date(office: "Office", day: date) -> None:
    """`day` is the date that the person was shown."""
    store = office.store
    with office.action(Permission.CONFIRM_THE_DATE):
        if day != office.today():
            raise BadInput("The computer’s date has changed again. Check it once more.")
        if jump := _jump_to(store, day):
            store.put(ConfirmedDate(station=store.station, day=day, day_before=jump.last_day))
            _note(store, day)
