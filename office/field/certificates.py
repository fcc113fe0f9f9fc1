"""Recording the certificate of an inspector from outside."""

from pathlib import Path

from db.drafts import drop_draft
from office.core.documents import attach_scan
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.job_fees import forgive_fee
from office.field.service import hookup_of, update_service
from rules.applications.records import Certificate
from rules.core.dates import short_date
from rules.core.documents import CERTIFICATE_SCAN
from rules.core.errors import FieldProblems
from rules.field.records import Verdict, Worker, WorkOrder
from rules.safety.permissions import Permission


def record_certificate(
    office: Office, account_id: str, certificate: Certificate, scan: Path | None = None
) -> None:
    """Service that was waiting on it becomes permanent, and our own inspection is not needed."""
    store, day = office.store, certificate.inspected_on
    if day > office.today():
        raise FieldProblems({"inspected_on": "This date cannot be in the future."})
    with office.action(Permission.RECORD_A_CERTIFICATE):
        if store.latest(Certificate, id=certificate.id):
            return
        inspections = store.find(WorkOrder, account_id=account_id, kind="inspection")
        failed = next((job for job in reversed(inspections) if job.verdict is Verdict.FAILED), None)
        if failed and failed.done_on and day < failed.done_on:
            problem = f"That is before the failed inspection of {short_date(failed.done_on)}."
            raise FieldProblems({"inspected_on": problem})
        known = store.latest(Worker, inspector_number=certificate.license_number)
        if known and (problem := known.unlicensed("inspection", day)):
            raise FieldProblems({"license_number": problem})
        served, hookup = served_by(office, account_id), hookup_of(office, account_id)
        application_id = hookup.application_id if hookup else None
        store.put(certificate.but(location_id=served.location.id, application_id=application_id))
        update_service(office, served.location.id)
        outcome = f"Certificate from {certificate.inspector}"
        for order in store.find(WorkOrder, account_id=account_id, kind="inspection", status="open"):
            store.put(
                forgive_fee(office, order, outcome[:300]).but(
                    status="done", done_on=day, outcome=outcome
                )
            )
            drop_draft(store, order.id)
        if scan:
            title = f"Inspection certificate of {short_date(day)}"
            attach_scan(office, served.customer.id, certificate.id, title, scan, CERTIFICATE_SCAN)
