"""Made-up field work, done through the same actions that a tech uses."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from db.lists import applications_page
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.certificates import record_certificate
from office.field.jobs import account_orders, order_job
from office.field.reports import finish_report
from office.field.service import allowed_status
from office.field.service_jobs import Visit, set_meter
from office.field.settings import standards
from rules.applications.records import Certificate
from rules.field.backflow import AssemblyFacts, BackflowTest, Device, Trial
from rules.field.inspection import STATE_ITEMS, Finding, Inspection
from rules.field.meter_test import MeterTest, Run
from rules.field.records import JobKind, Meter, Report, Worker, WorkOrder


def sample_tech(office: Office) -> Worker:
    until = office.today() + timedelta(730)
    return office.store.latest(Worker) or office.store.put(
        Worker(
            name="Terry Tech-Example",
            title="Operator",
            inspector_license="customer-service",
            inspector_number="CI0000000",
            inspector_until=until,
            tester_number="BP0000000",
            tester_until=office.today() + timedelta(400),
        )
    )


def sample_order(office: Office, account_id: str, kind: JobKind, **details: Any) -> WorkOrder:
    """The open job of that kind, raised now if there is none."""
    waiting = office.store.latest(WorkOrder, account_id=account_id, kind=kind, status="open")
    order = WorkOrder(kind=kind, account_id=account_id, ordered_on=office.today(), **details)
    return waiting or order_job(office, order)


def sample_report(office: Office, order: WorkOrder, *, passing: bool = True) -> Report:
    today, body = office.today(), _BODIES[order.kind](office, passing)
    return finish_report(
        office, Report(order_id=order.id, done_on=today, worker=sample_tech(office), body=body)
    )


def _inspection(office: Office, passing: bool) -> Inspection:
    findings = [Finding(item=item, complies=True) for item in STATE_ITEMS]
    if not passing:
        findings[1] = findings[1].but(
            complies=False, note="The old well is still piped in. Cut and cap it."
        )
    return Inspection(
        reason="new-construction",
        findings=findings,
        service_line=["PVC"],
        solder=["Solvent weld"],
        correct_by=None if passing else office.today() + timedelta(14),
    )


def _meter_test(office: Office, passing: bool) -> MeterTest:
    factor = Decimal("0.995" if passing else "1.1")
    low, mid, high = (Run(volume=n, start=1000, end=1000 + n * factor) for n in (10, 10, 100))
    limits = standards(office).meters["displacement"]
    return MeterTest(
        serial="SAMPLE-1", removed_on=office.today(), low=low, mid=mid, high=high, limits=limits
    )


def _backflow_test(office: Office, passing: bool) -> BackflowTest:
    device = Device(maker="Example", model="RP-1", serial="SAMPLE-2", size="1 inch")
    relief = Decimal("2.6" if passing else "1.2")
    return BackflowTest(
        assembly=AssemblyFacts(
            main=device,
            where="By the meter",
            serves="Irrigation with a septic field",
            health_hazard=True,
        ),
        installed_to_code=True,
        first=Trial(
            main={"first_check": Decimal("7.4"), "second_check": "tight", "relief": relief}
        ),
        gauge_make="Example",
        gauge_serial="SAMPLE-3",
        gauge_checked_on=office.today() - timedelta(60),
        limits=standards(office).backflow,
    )


_BODIES = {"inspection": _inspection, "meter-test": _meter_test, "backflow-test": _backflow_test}


def do_sample_jobs(office: Office, account_id: str, number: int) -> None:
    """Finish what an approval ordered. Every twelfth account also has a backflow assembly."""
    account = served_by(office, account_id).account
    for order in account_orders(office, account_id):
        if order.kind == "set-meter":
            meter = Meter(
                location_id=account.location_id,
                serial=f"SM{number:06}",
                size=account.meter_size,
                set_reading="0000000",
            )
            set_meter(office, order.id, Visit(sample_tech(office).id, office.today()), meter)
        elif order.kind == "inspection":
            sample_report(office, order)
    if allowed_status(office, account_id) != "permanent":
        certificate = Certificate(
            location_id=account.location_id,
            inspected_on=office.today(),
            inspector="Ivy Inspector-Example",
            license_type="plumbing",
            license_number="I-00000",
        )
        record_certificate(office, account_id, certificate)
    if number % 15 == 4:
        sample_report(
            office, sample_order(office, account_id, "meter-test"), passing=number % 2 == 0
        )
    if number % 12 == 0:
        sample_report(office, sample_order(office, account_id, "backflow-test"))


def add_sample_field_work(office: Office) -> None:
    """Leave one job of each kind of test to try."""
    latest = applications_page(office.store, False, 0, 12)
    accounts = [served_by(office, application.account_id) for application in latest]
    served = [each for each in accounts if each.account.status == "permanent"]
    for building in [each for each in accounts if each.account.status == "temporary"][:1]:
        sample_report(
            office, sample_order(office, building.account.id, "inspection"), passing=False
        )
    kinds: tuple[JobKind, ...] = ("meter-test", "backflow-test")
    for each, kind in zip(served, kinds, strict=False):
        office.store.put(each.location.but(hazards="A made-up dog behind the gate"))
        sample_order(
            office, each.account.id, kind, due_on=office.today(), worker_id=sample_tech(office).id
        )
