"""Raising, assigning and closing work orders."""

from datetime import date
from typing import Literal

from db.lists import work_orders_page
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, served_by
from office.field.job_fees import forgive_fee, owe_fee
from office.field.service import open_breach, reconnection_refusal
from office.field.settings import field_settings
from office.ledger.holds import follow_holds
from office.money.charges import tariff_fee
from rules.core.choices import RequestKind
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.field.deadlines import working_days_after
from rules.field.records import Assembly, Job, JobKind, Meter, Worker, WorkOrder
from rules.money.entries import Entry
from rules.safety.permissions import Permission

_FIRST_JOB: dict[RequestKind, tuple[JobKind, ...]] = {
    "new-tap": ("set-meter",),
    "re-service": ("reconnect",),
    "transfer": (),
}


def current_meter(office: Office, location_id: str, on: date | None = None) -> Meter | None:
    """The meter there now, or `on` that day: one may be swapped out before its bench test."""
    meters = office.store.find(Meter, location_id=location_id)
    return next((m for m in meters if not m.removed_on or (on and m.removed_on >= on)), None)


def assemblies_at(office: Office, location_id: str) -> tuple[Assembly, ...]:
    return tuple(
        a for a in office.store.find(Assembly, location_id=location_id) if not a.removed_on
    )


def job_of(office: Office, order: WorkOrder) -> Job:
    served, tested = served_by(office, order.account_id), order.kind == "meter-test"
    return Job(
        order=order,
        served=served,
        worker=office.store.latest(Worker, id=order.worker_id),
        meter=current_meter(office, served.location.id, order.ordered_on if tested else None),
        assemblies=assemblies_at(office, served.location.id),
    )


def find_job(office: Office, order_id: str) -> Job:
    return job_of(office, office.store.get(WorkOrder, order_id))


def jobs(
    office: Office, is_open: bool, worker_id: str | None, offset: int, limit: int
) -> list[Job]:
    """A worker's list also has the open jobs that nobody has been given."""
    orders = work_orders_page(office.store, is_open, worker_id, offset, limit)
    return [job_of(office, order) for order in orders]


def account_orders(office: Office, account_id: str) -> list[WorkOrder]:
    return office.store.find(WorkOrder, account_id=account_id)


def due_date(office: Office, account_id: str, kind: JobKind) -> date | None:
    """None for work that the tariff sets no time for."""
    policy = office.policy(served_by(office, account_id).location.area)
    days = {"set-meter": policy.tap_working_days, "reconnect": policy.reconnect_working_days}
    holidays = {holiday.day for holiday in field_settings(office).holidays}
    return working_days_after(office.today(), days[kind], holidays) if kind in days else None


def raise_order(office: Office, order: WorkOrder) -> WorkOrder:
    """Inside an action, for work that follows from something else."""
    office.store.put(order.but(number=office.store.next_number(WorkOrder)))
    follow_holds(office, order.account_id)
    return office.store.get(WorkOrder, order.id)


def order_job(office: Office, order: WorkOrder, hazards: str | None = None) -> WorkOrder:
    """The same id is only ever raised once. `hazards` replaces those on file for the location."""
    with office.action(Permission.RAISE_A_JOB):
        if raised := office.store.latest(WorkOrder, id=order.id):
            return raised
        served = served_by(office, order.account_id)
        for other in office.store.find(WorkOrder, account_id=order.account_id, status="open"):
            same_assembly = order.kind != "backflow-test" or (
                order.assembly_id and order.assembly_id == other.assembly_id
            )
            if other.kind == order.kind and same_assembly:
                raise FieldProblems({"kind": f"Job {other.number} is already open for this."})
        if order.kind == "reconnect" and (refusal := reconnection_refusal(office, served.account)):
            raise BadInput(refusal)
        if order.kind == "reconnect" and owes_reconnect_fee(office, order.account_id):
            if office.in_the_field:
                raise BadInput("Service was ended for a breach, so the office orders it back on.")
            raise BadInput("Service was ended for a breach, so the reconnect fee is charged first.")
        _check_due(order)
        rule = office.policy(served.location.area).meter_test
        if order.customer_asked and rule.fee == "refunded-if-failed":
            order = owe_fee(office, order, "meter-test")
        if hazards is not None:
            office.store.put(served.location.but(hazards=hazards))
        return raise_order(office, order)


def owes_reconnect_fee(office: Office, account_id: str) -> bool:
    """After a termination for breach, until the tariff's fee is charged or waived."""
    breach = open_breach(office, account_id)
    if not (breach and breach.terminated_on and tariff_fee(office, account_id, "reconnect")):
        return False
    entries = office.store.find(Entry, account_id=account_id, item="reconnect")
    undone = {entry.reverses_id for entry in entries}
    charged = [e.posted_on for e in entries if e.kind == "charge" and e.id not in undone]
    return not charged or max(charged) < breach.terminated_on


def _check_due(order: WorkOrder) -> None:
    if order.due_on and order.due_on < order.ordered_on:
        raise FieldProblems({"due_on": "It cannot be due before it was ordered."})


def change_job(
    office: Office,
    order_id: str,
    worker_id: str | None,
    due_on: date | None,
    instructions: str,
    hazards: str,
) -> None:
    with office.action(Permission.CHANGE_A_JOB):
        job = open_job(office, order_id)
        order = job.order.but(worker_id=worker_id, due_on=due_on, instructions=instructions)
        _check_due(order)
        office.store.put(order.with_hold(job.order.is_held))
        office.store.put(job.served.location.but(hazards=hazards))


def cancel_job(office: Office, order_id: str, reason: str) -> None:
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.CANCEL_A_JOB):
        order = forgive_fee(
            office, open_job(office, order_id).order, f"Job canceled: {reason}"[:300]
        )
        office.store.put(order.but(status="canceled", done_on=office.today(), outcome=reason))


def open_job(office: Office, order_id: str) -> Job:
    job = find_job(office, order_id)
    if job.order.status != "open":
        raise BadInput(f"Job {job.order.number} is already {job.order.status}.")
    return job


def check_done_on(office: Office, done_on: date) -> None:
    if done_on > office.today():
        raise FieldProblems({"done_on": "This date cannot be in the future."})
    if done_on < months_after(office.today(), -12):
        raise FieldProblems({"done_on": "That is over a year ago. Check the year."})


def order_work_for(office: Office, file: ApplicationFile) -> None:
    """The work that an application calls for once it is approved."""
    kinds: list[JobKind] = list(_FIRST_JOB[file.application.request.kind])
    if file.awaits_inspection and file.policy.does_inspections:
        kinds.append("inspection")
    waiting = {
        order.kind for order in account_orders(office, file.account.id) if order.status == "open"
    }
    for kind in (kind for kind in kinds if kind not in waiting):
        building = kind == "inspection" and file.application.temporary_water
        order = WorkOrder(
            kind=kind,
            account_id=file.account.id,
            ordered_on=office.today(),
            due_on=due_date(office, file.account.id, kind),
            instructions="When the customer says that construction has ended." if building else "",
        )
        raise_order(office, order)


def order_water(
    office: Office,
    account_id: str,
    kind: Literal["disconnect", "reconnect"],
    day: date,
    instructions: str,
) -> None:
    """Inside an action: off or on for that day, unless that is ordered already."""
    today = office.today()
    if not office.store.latest(WorkOrder, account_id=account_id, kind=kind, status="open"):
        order = WorkOrder(
            kind=kind, account_id=account_id, ordered_on=today, instructions=instructions
        )
        raise_order(office, order.but(due_on=max(day, today)))
