"""The office's holidays, checklist, test limits and people."""

from typing import Any

from office.desk import Office
from rules.errors import FieldProblems
from rules.field.standards import Standards, bundled_standards
from rules.records.field import FieldSettings, Worker


def field_settings(office: Office) -> FieldSettings:
    return office.store.find(FieldSettings)[0]


def standards(office: Office) -> Standards:
    return field_settings(office).standards or bundled_standards()


def change_field_settings(office: Office, **changes: Any) -> None:
    with office.action("Change the field work settings"):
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
    with office.action("Save a field worker"):
        office.store.put(worker)
