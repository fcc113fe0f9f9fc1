"""Who did the work on a field report, and under what license."""

from forms.kit.fields import Box, BoxRow, one_of
from forms.kit.signatures import SignatureLine
from rules.applications.records import INSPECTOR_LICENSES
from rules.core.dates import short_date
from rules.field.records import Report, Worker

_NOBODY = Worker.model_construct(name="")


def inspector_rows(report: Report | None) -> list[BoxRow]:
    worker = report.worker if report else _NOBODY
    return [
        [
            *_person("Inspector", worker),
            Box("License number", worker.inspector_number, 2),
        ],
        [
            one_of("Type of license", INSPECTOR_LICENSES, worker.inspector_license, 10),
            Box("License expires", short_date(worker.inspector_until), 2),
        ],
    ]


def backflow_tester_rows(report: Report | None) -> list[BoxRow]:
    worker = report.worker if report else _NOBODY
    licensed = [
        Box("Backflow assembly tester’s license number", worker.tester_number, 4),
        Box("License expires", short_date(worker.tester_until), 2.5),
        Box("Phone", worker.phone, 3.5),
    ]
    return [_person("Tester", worker), licensed]


def meter_tester_rows(report: Report | None) -> list[BoxRow]:
    """A meter test needs no license, so this gives whichever the tester holds."""
    worker = report.worker if report else _NOBODY
    held = ", ".join(filter(None, (worker.inspector_number, worker.tester_number)))
    return [[*_person("Tester", worker), Box("License, if any", held, 2)]]


def signer(role: str, report: Report | None) -> SignatureLine:
    if report is None:
        return SignatureLine(role)
    return SignatureLine(role, report.worker.name, signature=report.signature)


def _person(role: str, worker: Worker) -> list[Box]:
    return [
        Box(role, worker.name, 4),
        Box("Title", worker.title, 2.5),
        Box("Company", worker.company, 3.5),
    ]
