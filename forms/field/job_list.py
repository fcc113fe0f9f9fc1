"""The jobs that a tech takes out, with room to note what was done."""

from collections.abc import Sequence
from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.styles import CELL, DETAIL, OPTION, STRONG, WARNING
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap
from rules.core.dates import long_date, short_date
from rules.core.meter_size import size_label
from rules.field.records import Job

_COLUMNS = (
    TableColumn("Job and due date", 2),
    TableColumn("Customer, address and meter", 3.4),
    TableColumn("Hazards and instructions", 3.4),
    TableColumn("Note", 2.6, to_write_in=True),
)


def job_list_pdf(paper: Stationery, jobs: Sequence[Job], *, whose: str, on: date) -> bytes:
    about = [
        Box("Jobs for", whose, 5),
        Box("Date", long_date(on), 2),
        Box("Number of jobs", str(len(jobs)) if jobs else ""),
    ]
    rows = [_row(job, on) for job in jobs]
    parts = [grid([about]), gap(), table(_COLUMNS, rows, 0 if rows else 9, blank_height=60)]
    return build_pdf(paper, "Job list", short_date(on), parts)


def _row(job: Job, on: date) -> list[TableCell]:
    order, customer, address = job.order, job.served.customer, job.served.location.where
    tenant = job.served.tenant
    size = size_label(job.meter.size if job.meter else job.served.account.meter_size)
    return [
        [
            (order.title, STRONG),
            (f"Due {short_date(order.due_on)}" if order.due_on else "No due date", OPTION),
            ("Overdue" if order.due_on and order.due_on < on else "", WARNING),
            (f"Job {order.number}", DETAIL),
            (job.worker.name if job.worker else "", DETAIL),
        ],
        [
            (customer.name, STRONG),
            (f"{address.street}\n{address.last_line}", CELL),
            (customer.phone, CELL),
            (f"Tenant: {tenant.name} {tenant.phone}" if tenant else "", CELL),
            (f"Meter {job.meter.serial}, {size}" if job.meter else f"Meter size {size}", OPTION),
        ],
        [(job.hazards, WARNING), (order.instructions, CELL)],
        "",
    ]
