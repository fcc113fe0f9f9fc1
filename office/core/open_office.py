"""An open office: its records, its tariff, who is at work and what day it is."""

import getpass
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import date
from functools import cache, lru_cache
from pathlib import Path

import platformdirs

from db import opening
from db.placement import require_own_disk
from db.store import Store
from db.verifying import problems_in
from office.core import clock
from rules.core.errors import BadInput, NotAllowed
from rules.core.utility import Profile, TariffFile
from rules.safety import permissions
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission
from rules.tariff.model import GENERAL, Tariff
from rules.tariff.policy import Policy
from rules.tariff.reading import parse_tariff
from rules.tariff.terms import Terms, terms_on, versions_of

Clock = Callable[[], date]
_LARGEST_READ_AT_THE_START = 16_000_000


class Office:
    def __init__(self, store: Store, today: Clock = date.today) -> None:
        self.store = store
        self.today = today
        self.signed_in_id: str | None = None
        self.questions_the_date = False  # only where there is somebody to ask

    @property
    def folder(self) -> Path:
        return self.store.connection.path.parent

    @property
    def profile(self) -> Profile:
        return self.store.find(Profile)[0]

    @property
    def tariff(self) -> Tariff:
        return parse_tariff(self.store.find(TariffFile)[0].text)

    def terms(self, area: str = "", on: date | None = None) -> Terms:
        return _terms(self.store.find(TariffFile)[0].text, on or self.today(), area)

    def policy(self, area: str = "", on: date | None = None) -> Policy:
        """The service rules. A record must still open when its area or date has no rates."""
        try:
            return self.terms(area, on).policy
        except BadInput:
            start = versions_of(self.tariff, GENERAL)[0].effective
            return self.terms("", max(on or self.today(), start)).policy

    @property
    def needs_sign_in(self) -> bool:
        return self.store.has_any(StaffMember)

    @property
    def signed_in(self) -> StaffMember | None:
        """Read each time, so that a change of role counts at once."""
        return self.store.latest(StaffMember, id=self.signed_in_id, active=True)

    @property
    def person(self) -> str:
        """Whom History names. Before sign-in starts, that is the computer's user."""
        staff_member = self.signed_in
        return staff_member.name if staff_member else _computer_user()

    @property
    def in_the_field(self) -> bool:
        return self.store.station_kind == "field"

    def may(self, action: Permission) -> bool:
        if self.in_the_field and action not in permissions.ON_A_LAPTOP:
            return False
        person = self.signed_in
        return permissions.may(person.role, action) if person else not self.needs_sign_in

    def require(self, action: Permission) -> None:
        if self.may(action):
            return
        what = action[0].lower() + action[1:]
        if self.in_the_field and action not in permissions.ON_A_LAPTOP:
            raise NotAllowed(f"This is done at the office, and not on a field laptop: {what}.")
        who = "a clerk or the manager" if permissions.may("clerk", action) else "the manager"
        raise NotAllowed(f"Only {who} may do this: {what}." if self.signed_in else "Sign in first.")

    def action(self, name: Permission) -> AbstractContextManager[None]:
        """Whatever an action does along the way is allowed with it."""
        is_outermost = not self.store.in_action
        if is_outermost:
            self.require(name)
        is_dated = is_outermost and self.questions_the_date and name not in clock.ON_ANY_DATE
        return self._transaction(name, is_dated)

    @contextmanager
    def _transaction(self, name: Permission, is_dated: bool) -> Iterator[None]:
        with self.store.transaction(name, self.person):
            if is_dated:
                clock.work_on(self.store, self.today())
            yield

    def opener(self) -> Callable[[], "Office"]:
        """For another thread, which needs a connection of its own as the same person."""
        folder, today, person_id = self.folder, self.today, self.signed_in_id
        questions_the_date = self.questions_the_date

        def open_again() -> Office:
            office = open_office(folder, today)
            office.signed_in_id, office.questions_the_date = person_id, questions_the_date
            return office

        return open_again

    @contextmanager
    def set_aside(self) -> Iterator[None]:
        """Let go of the file while it is replaced."""
        folder = self.folder
        self.close()
        try:
            yield
        finally:
            self.store = opening.open_store(folder)

    def close(self) -> None:
        self.store.close()


@lru_cache(256)
def _terms(tariff: str, on: date, area: str) -> Terms:
    return terms_on(parse_tariff(tariff), on, area)


@cache
def _computer_user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def default_folder() -> Path:
    return platformdirs.user_data_path("Tapbook", appauthor=False)


def require_safe_folder(folder: Path) -> None:
    require_own_disk(folder / opening.FILE_NAME)


def is_set_up(folder: Path) -> bool:
    return opening.holds_records(folder)


def open_office(folder: Path, today: Clock = date.today) -> Office:
    return Office(opening.open_store(folder), today)


def is_read_at_the_start(office: Office) -> bool:
    return office.store.connection.path.stat().st_size <= _LARGEST_READ_AT_THE_START


def open_sound_office(folder: Path, today: Clock = date.today) -> Office:
    """Raises DamagedRecords if the file is damaged. A large one is only sampled."""
    office = open_office(folder, today)
    try:
        opening.require_sound(office.store, wholly=is_read_at_the_start(office))
    except BaseException:
        office.close()
        raise
    return office


def check_records(office: Office) -> list[str]:
    """Everything that is wrong with the file, the change log or the books."""
    return problems_in(office.store)
