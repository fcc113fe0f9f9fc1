"""Who did the work on a field report, and under what license."""

from forms.kit.fields import Field, Row, one_of
from forms.kit.signatures import Signer
from rules.dates import short_date
from rules.records.applications import INSPECTOR_LICENSES
from rules.records.field import Report, Worker

_NOBODY = Worker.model_construct(name="")


def inspector_rows(report: Report | None) -> list[Row]:
    worker = report.worker if report else _NOBODY
    return [
        [
            *_person("Inspector", worker),
            Field("License number", worker.inspector_number, 2),
        ],
        [
            one_of("Type of license", INSPECTOR_LICENSES, worker.inspector_license, 10),
            Field("License expires", short_date(worker.inspector_until), 2),
        ],
    ]


def backflow_tester_rows(report: Report | None) -> list[Row]:
    worker = report.worker if report else _NOBODY
    licensed = [
        Field("Backflow assembly tester’s license number", worker.tester_number, 4),
        Field("License expires", short_date(worker.tester_until), 2.5),
        Field("Phone", worker.phone, 3.5),
    ]
    return [_person("Tester", worker), licensed]


def meter_tester_rows(report: Report | None) -> list[Row]:
    """A meter test needs no license, so this gives whichever the tester holds."""
    worker = report.worker if report else _NOBODY
    held = ", ".join(filter(None, (worker.inspector_number, worker.tester_number)))
    return [[*_person("Tester", worker), Field("License, if any", held, 2)]]


def signer(role: str, report: Report | None) -> Signer:
    if report is None:
        return Signer(role)
    return Signer(role, report.worker.name, signature=report.signature)


def _person(role: str, worker: Worker) -> list[Field]:
    return [
        Field(role, worker.name, 4),
        Field("Title", worker.title, 2.5),
        Field("Company", worker.company, 3.5),
    ]
