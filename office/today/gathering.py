"""What needs doing today, gathered from every part of the records."""

from datetime import date

from office.core.open_office import Office
from office.today import accounts, applications, drawer, field, refunds, safety, stations
from office.today.task import Task

_SUBJECTS = (stations, safety, drawer, applications, field, accounts, refunds)


def tasks(office: Office) -> list[Task]:
    """The most overdue first, and those with no date last."""
    found = [task for subject in _SUBJECTS for rows in subject.SOURCES for task in rows(office)]
    return sorted(found, key=lambda task: task.due_on or date.max)
