"""What the state’s inspector asks for: certificates, backflow reports and line materials."""

from db import lists
from office.core.open_office import Office
from office.field.papers import report_printouts
from office.reports.period_reports import Period
from rules.core.documents import Document
from rules.customers.records import Location
from rules.field.backflow import BackflowTest
from rules.field.inspection import Inspection
from rules.field.records import Report
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission


def binder_sheets(office: Office, period: Period) -> list[Sheet]:
    """A corrected report counts in its latest version only."""
    store, when = office.store, str(period)
    certificates: list[tuple[Value, ...]] = [
        (
            each.inspected_on,
            str(store.get(Location, each.location_id).where),
            each.inspector,
            each.license_number,
            "Our own"
            if each.report_id
            else "Scan"
            if store.latest(Document, subject_id=each.id)
            else "No scan",
        )
        for each in lists.certificates_between(store, period.first, period.last)
    ]
    tests: list[tuple[Value, ...]] = []
    materials: dict[str, tuple[Value, ...]] = {}
    addresses = lists.job_addresses(store, period.first, period.last)
    for report in lists.reports_between(store, period.first, period.last):
        body, address = report.body, addresses[report.order_id]
        if isinstance(body, BackflowTest):
            assembly = f"{body.assembly.kind} {body.assembly.main.serial}"
            tests.append(
                (
                    report.done_on,
                    address,
                    assembly,
                    report.worker.name,
                    "Passed" if body.passed else "Failed",
                )
            )
        elif isinstance(body, Inspection):
            materials[address] = (
                address,
                ", ".join(body.service_line),
                ", ".join(body.solder),
                report.done_on,
            )
    return [
        Sheet(
            "Inspection certificates",
            when,
            ("Inspected", "Address", "Inspector", "License", "On file"),
            certificates,
        ),
        Sheet(
            "Backflow test reports",
            when,
            ("Tested", "Address", "Assembly", "Tester", "Result"),
            tests,
        ),
        Sheet(
            "Service line materials",
            when,
            ("Address", "Service line", "Solder", "Inspected"),
            list(materials.values()),
            note="From our own inspections. For an outside certificate, see its scan.",
        ),
    ]


def binder_papers(office: Office, period: Period) -> list[list[bytes]]:
    """The PDFs that follow each of the binder's sheets."""
    store, certificates = office.store, []
    with office.action(Permission.FILE_THE_BINDER):
        for each in lists.certificates_between(store, period.first, period.last):
            if each.report_id:
                certificates.append(
                    report_printouts(office, store.get(Report, each.report_id))[0].pdf
                )
            else:
                certificates += [
                    store.file(scan.file) for scan in store.find(Document, subject_id=each.id)
                ]
        reports = lists.reports_between(store, period.first, period.last)
        tests = [
            report_printouts(office, r)[0].pdf for r in reports if isinstance(r.body, BackflowTest)
        ]
    return [certificates, tests, []]
