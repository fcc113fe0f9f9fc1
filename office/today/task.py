"""One row of Today."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from rules.applications.records import ApplicationForm
from rules.customers.records import Served

Opens = Literal[
    "application",
    "caller_quote",
    "job",
    "customer",
    "worker",
    "drawer",
    "water_bills",
    "lost_money",
    "settings",
    "numbers",
    "dispute",
    "put_right",
    "clash",
    "fee",
    "wrong_date",
]


MOST_OF_A_KIND = 100


@dataclass(frozen=True)
class Task:
    what: str
    who: str
    detail: str
    due_on: date | None
    opens: Opens
    record_id: str = ""


def who_and_where(place: Served | ApplicationForm) -> str:
    return f"{place.customer.name}, {place.location.label}"
