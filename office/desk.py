"""An open office: its records, its tariff, who is at work and what day it is."""

import getpass
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import date
from pathlib import Path

import platformdirs

from db import opening
from db.store import Store
from db.verifying import problems_in
from rules.errors import BadInput
from rules.records.utility import Profile, TariffFile
from rules.tariff.model import GENERAL, Tariff
from rules.tariff.policy import Policy
from rules.tariff.reading import parse_tariff
from rules.tariff.terms import Terms, terms_on, versions_of

Clock = Callable[[], date]


class Office:
    def __init__(self, store: Store, today: Clock = date.today) -> None:
        self.store = store
        self.today = today
        self.person = _computer_user()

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
        return terms_on(self.tariff, on or self.today(), area)

    def policy(self, area: str = "", on: date | None = None) -> Policy:
        """The service rules. A record must still open when its area or date has no rates."""
        try:
            return self.terms(area, on).policy
        except BadInput:
            start = versions_of(self.tariff, GENERAL)[0].effective
            return self.terms("", max(on or self.today(), start)).policy

    def action(self, name: str) -> AbstractContextManager[None]:
        return self.store.transaction(name, self.person)

    def close(self) -> None:
        self.store.close()


def _computer_user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def default_folder() -> Path:
    return platformdirs.user_data_path("Tapbook", appauthor=False)


def is_set_up(folder: Path) -> bool:
    return opening.holds_records(folder)


def open_office(folder: Path, today: Clock = date.today) -> Office:
    return Office(opening.open_store(folder), today)


def check_records(office: Office) -> list[str]:
    """Everything that is wrong with the file, the change log or the books."""
    return problems_in(office.store)
