"""Backups that are missing or old."""

from collections.abc import Iterator
from datetime import datetime

from office.core.open_office import Office
from office.safety.backups import backup_warnings
from office.today.task import Task


def _backups(office: Office) -> Iterator[Task]:
    for warning in () if office.profile.sample else backup_warnings(office, datetime.now()):
        yield Task("Backup", "", warning, office.today(), "settings")


SOURCES = (_backups,)
