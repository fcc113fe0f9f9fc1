"""Finishing the jobs that have no report: setting a meter, disconnecting and reconnecting."""

from dataclasses import dataclass
from datetime import date

from db.drafts import drop_draft
from office.core.open_office import Office
from office.field.jobs import check_done_on, open_job
from office.field.service import allowed_status, open_breach, reconnection_refusal
from rules.core.errors import BadInput, FieldProblems
from rules.core.meter_size import size_label
from rules.core.money import parse_number
from rules.core.text import LONGEST_NOTE
from rules.field.records import Job, Meter
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class Visit:
    worker_id: str
    done_on: date
    remarks: str = ""
    reading: str = ""  # of the meter that was there


def set_meter(office: Office, order_id: str, visit: Visit, meter: Meter) -> None:
    """A meter that was there is taken out, with its last reading."""
    store = office.store
    with office.action(Permission.SET_A_METER):
        job = open_job(office, order_id)
        _require_no_hold(office, job, visit)
        account, location = job.served.account, job.served.location
        for other in store.find(Meter, serial=meter.serial):
            if not other.removed_on and other.location_id != location.id:
                raise FieldProblems({"serial": "That meter is on file at another address."})
        try:
            office.terms(location.area).require_meter(account.service, meter.size)
        except BadInput as error:
            raise FieldProblems({"size": str(error)}) from error
        if job.meter:
            if not visit.reading:
                raise FieldProblems({"reading": "Enter the old meter’s last reading."})
            set_at = parse_number(job.meter.set_reading or "0")
            if parse_number(visit.reading) < set_at and not visit.remarks:
                problem = (
                    f"It was set at {job.meter.set_reading}. If this is right, say why in Remarks."
                )
                raise FieldProblems({"reading": problem})
            store.put(job.meter.but(removed_on=visit.done_on, removed_reading=visit.reading))
        store.put(meter.but(location_id=location.id, set_on=visit.done_on))
        store.put(account.but(meter_size=meter.size))
        was = (
            f", in place of {size_label(account.meter_size)}"
            if meter.size != account.meter_size
            else ""
        )
        _finish(
            office,
            job,
            visit,
            f"Set {size_label(meter.size)} meter {meter.serial} at {meter.set_reading}{was}",
        )


def disconnect(office: Office, order_id: str, visit: Visit) -> None:
    with office.action(Permission.DISCONNECT):
        job = open_job(office, order_id)
        account = job.served.account
        if account.in_service:
            office.store.put(account.but(status="disconnected"))
        if (breach := open_breach(office, account.id)) and job.order.follows_id == breach.id:
            office.store.put(breach.but(terminated_on=visit.done_on))
        _finish(office, job, visit, "Disconnected")


def reconnect(office: Office, order_id: str, visit: Visit) -> None:
    with office.action(Permission.RECONNECT):
        job = open_job(office, order_id)
        _require_no_hold(office, job, visit)
        account = job.served.account
        if refusal := reconnection_refusal(office, account):
            raise BadInput(refusal)
        office.store.put(account.but(status=allowed_status(office, account.id)))
        if (breach := open_breach(office, account.id)) and breach.terminated_on:
            office.store.put(breach.but(restored_on=visit.done_on))
        _finish(office, job, visit, "Reconnected")


def _require_no_hold(office: Office, job: Job, visit: Visit) -> None:
    """Work that was done before word of the hold came is still recorded."""
    if job.order.is_held and not (visit.done_on < office.today() and visit.remarks):
        raise BadInput(
            "The office has put this job on hold. If it was done on an earlier day, "
            "enter that day and say so in Remarks."
        )


def _finish(office: Office, job: Job, visit: Visit, what: str) -> None:
    check_done_on(office, visit.done_on)
    read = f"{'Old meter' if job.order.kind == 'set-meter' else 'Meter'} read {visit.reading}"
    outcome = ". ".join(filter(None, (what, (read if visit.reading else ""), visit.remarks)))
    done = {
        "worker_id": visit.worker_id,
        "done_on": visit.done_on,
        "outcome": outcome[:LONGEST_NOTE],
    }
    office.store.put(job.order.but(status="done", **done))
    drop_draft(office.store, job.order.id)
