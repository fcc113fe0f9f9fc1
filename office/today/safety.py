"""Backups that are missing or old, and work under a wrong date."""

from collections.abc import Iterator
from datetime import datetime

from office.core.open_office import Office
from office.safety.backups import backup_warnings
from office.stations.wrong_dates import suspect_days
from office.today.task import Task
from rules.core.dates import short_date


def _backups(office: Office) -> Iterator[Task]:
    for warning in () if office.profile.sample else backup_warnings(office, datetime.now()):
        yield Task("Backup", "", warning, office.today(), "settings")


def _wrong_dates(office: Office) -> Iterator[Task]:
    for suspect in suspect_days(office):
        detail = f"Work at computer {suspect.station} is dated {short_date(suspect.day)}"
        yield Task(
            "Put the date right",
            "The manager",
            detail,
            office.today(),
            "wrong_date",
            suspect.station,
        )


SOURCES = (_wrong_dates, _backups)
