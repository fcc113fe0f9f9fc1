"""The jobs that a tech takes out, with room to note what was done."""

from collections.abc import Sequence
from datetime import date

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.styles import CELL, DETAIL, OPTION, STRONG, WARNING
from forms.kit.tables import Cell, Column, table
from forms.kit.text import gap
from forms.stationery import Stationery
from rules.dates import long_date, short_date
from rules.meter_size import size_label
from rules.records.field import Job

_COLUMNS = (
    Column("Job and due date", 2),
    Column("Customer, address and meter", 3.4),
    Column("Hazards and instructions", 3.4),
    Column("Note", 2.6, to_write_in=True),
)


def job_list_pdf(paper: Stationery, jobs: Sequence[Job], *, whose: str, on: date) -> bytes:
    about = [
        Field("Jobs for", whose, 5),
        Field("Date", long_date(on), 2),
        Field("Number of jobs", str(len(jobs)) if jobs else ""),
    ]
    rows = [_row(job, on) for job in jobs]
    parts = [grid([about]), gap(), table(_COLUMNS, rows, 0 if rows else 9, blank_height=60)]
    return build_pdf(paper, "Job list", short_date(on), parts)


def _row(job: Job, on: date) -> list[Cell]:
    order, customer, address = job.order, job.served.customer, job.served.location.address
    size = size_label(job.meter.size if job.meter else job.served.account.meter_size)
    return [
        [
            (order.title, STRONG),
            (f"Due {short_date(order.due_on)}" if order.due_on else "No due date", OPTION),
            ("Overdue" if order.due_on and order.due_on < on else "", WARNING),
            (order.number, DETAIL),
            (job.worker.name if job.worker else "", DETAIL),
        ],
        [
            (customer.name, STRONG),
            (f"{address.street}\n{address.last_line}", CELL),
            (customer.phone, CELL),
            (f"Meter {job.meter.serial}, {size}" if job.meter else f"Meter size {size}", OPTION),
        ],
        [(job.hazards, WARNING), (order.instructions, CELL)],
        "",
    ]
