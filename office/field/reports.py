"""Finishing an inspection or a test, correcting one, and what follows from each."""

from itertools import takewhile

from db.drafts import drop_draft
from office.core.open_office import Office
from office.field.job_fees import forgive_fee, owe_fee
from office.field.jobs import cancel_job, check_done_on, find_job, open_job, raise_order
from office.field.photos import photo_bytes
from office.field.service import hookup_of, update_service
from office.money.charges import reverse_charge
from rules.applications.records import Certificate
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import LONGEST_NOTE
from rules.customers.records import Account
from rules.field.backflow import BackflowTest, next_test
from rules.field.inspection import Inspection
from rules.field.meter_test import MeterTest
from rules.field.records import Assembly, Job, Report, Verdict, WorkOrder
from rules.money.entries import Adjustment
from rules.safety.permissions import Permission


def versions(office: Office, order_id: str) -> list[Report]:
    return office.store.find(Report, order_id=order_id)


def check_report(office: Office, report: Report) -> None:
    """Raises FieldProblems unless the report is complete and may be signed."""
    before = office.store.latest(Report, id=report.replaces_id)
    if before is None or before.done_on != report.done_on:
        check_done_on(office, report.done_on)
    problems = report.body.problems(report.done_on)
    if unlicensed := report.worker.unlicensed(report.body.kind, report.done_on):
        problems["worker"] = unlicensed
    if report.replaces_id and not report.correction:
        problems["correction"] = "Say what was wrong."
    if problems:
        raise FieldProblems(problems)


def finish_report(office: Office, report: Report) -> Report:
    """Lock the report, with its photos. One that `replaces_id` is that report's next version."""
    store = office.store
    with office.action(
        Permission.CORRECT_A_REPORT if report.replaces_id else Permission.FINISH_A_REPORT
    ):
        if finished := store.latest(Report, id=report.id):
            return finished
        check_report(office, report)
        before = store.latest(Report, order_id=report.order_id)
        job = find_job(office, report.order_id) if before else open_job(office, report.order_id)
        if (
            report.replaces_id != (before.id if before else None)
            or report.body.kind != job.order.kind
        ):
            raise BadInput("This job’s report has changed. Open the job again.")
        for photo in report.photos:
            store.put_file(photo_bytes(office, photo.file))
        number = before.number if before else store.next_number(Report)
        report = store.put(report.but(number=number, version=before.version + 1 if before else 1))
        match report.body:
            case Inspection() as body:
                order = _after_inspection(office, job, report, body)
            case MeterTest() as body:
                order = _after_meter_test(office, job, report, body, before)
            case BackflowTest() as body:
                order = _after_backflow_test(office, job, report, body)
        outcome = Verdict.PASSED if report.body.passed else Verdict.FAILED
        done = {"worker_id": report.worker.id, "done_on": report.done_on, "outcome": outcome}
        store.put(order.but(status="done", **done))
        drop_draft(store, order.id)
    return report


def _after_inspection(office: Office, job: Job, report: Report, body: Inspection) -> WorkOrder:
    order, location, worker = job.order, job.served.location, report.worker
    again = office.store.latest(WorkOrder, follows_id=order.id)
    waiting = again if again and again.status == "open" else None
    if body.passed and worker.inspector_license:
        hookup = hookup_of(office, order.account_id)
        office.store.put(
            Certificate(
                location_id=location.id,
                application_id=hookup.application_id if hookup else None,
                report_id=report.id,
                inspected_on=report.done_on,
                inspector=worker.name,
                license_type=worker.inspector_license,
                license_number=worker.inspector_number,
            )
        )
        if waiting:
            cancel_job(office, waiting.id, "The inspection was corrected to a pass")
        elif again:
            office.store.put(
                forgive_fee(office, again, "The first inspection was corrected to a pass")
            )
    elif again is None or again.status != "done":
        faults = "\n".join(finding.note for finding in body.failures)[:LONGEST_NOTE]
        details = {"due_on": body.correct_by, "instructions": faults, "worker_id": worker.id}
        if waiting:
            office.store.put(waiting.but(**details))
        else:
            first = WorkOrder(
                kind="inspection", account_id=order.account_id, ordered_on=report.done_on
            )
            raise_order(office, first.but(follows_id=order.id, **details))
    update_service(office, location.id)
    return owe_fee(office, order, "re-inspection") if order.follows_id else order


def earlier_meter_tests(office: Office, job: Job) -> list[WorkOrder]:
    """Those finished at this location before this job was ordered, oldest first."""
    accounts = office.store.find(Account, location_id=job.served.location.id)
    raised = (office.store.find(WorkOrder, account_id=a.id, kind="meter-test") for a in accounts)
    found = [
        order
        for own in raised
        for order in takewhile(lambda other: other.id != job.order.id, own)
        if order.status == "done" and order.done_on and order.done_on <= job.order.ordered_on
    ]
    return sorted(found, key=lambda order: order.done_on or order.ordered_on)


def is_repeat_request(office: Office, job: Job) -> bool:
    months = office.policy(job.served.location.area).meter_test.repeat_months
    return any(
        other.customer_asked
        and other.account_id == job.order.account_id
        and job.order.ordered_on <= months_after(other.done_on or other.ordered_on, months)
        for other in earlier_meter_tests(office, job)
    )


def _after_meter_test(
    office: Office, job: Job, report: Report, body: MeterTest, before: Report | None
) -> WorkOrder:
    order = job.order
    was = (
        (before.done_on, before.body.figures)
        if before and isinstance(before.body, MeterTest)
        else None
    )
    if was not in (None, (report.done_on, body.figures)) and not office.in_the_field:
        for adjustment in office.store.find(Adjustment, account_id=order.account_id):
            if adjustment.entry_id and adjustment.report_id in {
                r.id for r in versions(office, order.id)
            }:
                reverse_charge(
                    office, adjustment.entry_id, f"Meter test {report.number} was corrected"
                )
    if not body.passed:
        return forgive_fee(office, order, f"The meter failed test {report.number}")
    paid_first = office.policy(job.served.location.area).meter_test.fee == "refunded-if-failed"
    owed = order.customer_asked and (paid_first or is_repeat_request(office, job))
    return owe_fee(office, order, "meter-test") if owed else order


def _after_backflow_test(office: Office, job: Job, report: Report, body: BackflowTest) -> WorkOrder:
    serials = {body.assembly.main.serial, body.old_serial} - {""}
    known = [a for a in job.assemblies if a.facts.main.serial in serials]
    # Another serial number is another assembly, unless it replaces this one or corrects a slip.
    same = body.installation == "replacement" or report.replaces_id
    ordered = office.store.latest(Assembly, id=job.order.assembly_id) if same else None
    new = Assembly(location_id=job.served.location.id, facts=body.assembly)
    assembly = next(iter(known), ordered or new)
    tests = office.store.find(
        WorkOrder, account_id=job.order.account_id, assembly_id=assembly.id, status="done"
    )
    if all(
        test.id == job.order.id or (test.done_on or report.done_on) <= report.done_on
        for test in tests
    ):
        office.store.put(
            assembly.but(facts=body.assembly, next_test_on=next_test(body, report.done_on))
        )
    return job.order.but(assembly_id=assembly.id)
