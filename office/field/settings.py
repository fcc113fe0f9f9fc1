"""The office's holidays, checklist, test limits and people."""

from typing import Any

from office.core.open_office import Office
from rules.core.errors import FieldProblems
from rules.field.records import FieldSettings, Worker
from rules.field.standards import Standards, bundled_standards
from rules.safety.permissions import Permission


def field_settings(office: Office) -> FieldSettings:
    return office.store.find(FieldSettings)[0]


def standards(office: Office) -> Standards:
    return field_settings(office).standards or bundled_standards()


def change_field_settings(office: Office, **changes: Any) -> None:
    with office.action(Permission.CHANGE_FIELD_SETTINGS):
        office.store.put(field_settings(office).but(**changes))


def workers(office: Office) -> list[Worker]:
    return sorted(office.store.find(Worker), key=lambda worker: (not worker.active, worker.name))


def save_worker(office: Office, worker: Worker) -> None:
    problems = {}
    for kind in ("inspector", "tester"):
        number, start, end = (getattr(worker, f"{kind}_{n}") for n in ("number", "from", "until"))
        if not number and (end or (kind == "inspector" and worker.inspector_license)):
            problems[f"{kind}_number"] = "Enter the license number."
        elif number and (end is None or (start and end < start)):
            problems[f"{kind}_until"] = "Enter the day that it expires, after the day it began."
    if worker.inspector_number and not worker.inspector_license:
        problems["inspector_license"] = "Choose the kind of license."
    if problems:
        raise FieldProblems(problems)
    with office.action(Permission.SAVE_A_WORKER):
        office.store.put(worker)
