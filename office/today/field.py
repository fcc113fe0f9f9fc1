"""Jobs, tests, licenses and breaches that are due."""

from collections.abc import Iterator
from datetime import timedelta

from db import lists
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.jobs import jobs
from office.field.settings import workers
from office.today.task import MOST_OF_A_KIND, Task, who_and_where

# How far ahead each kind of thing is shown.
_JOBS, _TESTS, _LICENSES = timedelta(7), timedelta(30), timedelta(60)


def _jobs(office: Office) -> Iterator[Task]:
    """Jobs that are nearly due. A correction is shown from the day it is asked for."""
    soon = office.today() + _JOBS
    for order in lists.orders_with_unposted_fee(office.store):
        who, job_name = (
            who_and_where(served_by(office, order.account_id)),
            f"{order.title} {order.number}",
        )
        yield Task(
            "Fee to charge", who, job_name, order.done_on or order.ordered_on, "fee", order.id
        )
    for job in jobs(office, True, None, 0, MOST_OF_A_KIND):
        order, who = job.order, who_and_where(job.served)
        if order.is_held:
            yield Task("Job on hold", who, f"{order.title} {order.number}", None, "job", order.id)
        elif order.kind == "inspection" and order.follows_id:
            yield Task("Correction due", who, order.instructions, order.due_on, "job", order.id)
        elif order.due_on and order.due_on <= soon:
            whose = job.worker.name if job.worker else "Not given to anyone"
            yield Task(order.title, who, whose, order.due_on, "job", order.id)


def _backflow(office: Office) -> Iterator[Task]:
    for due in lists.tests_due(office.store, office.today() + _TESTS, MOST_OF_A_KIND):
        customer_id, name, street, assembly, due_on = due
        yield Task(
            "Backflow test due", f"{name}, {street}", assembly, due_on, "customer", customer_id
        )


def _licenses(office: Office) -> Iterator[Task]:
    for worker in (worker for worker in workers(office) if worker.active):
        for whose, until in (
            ("Inspector’s", worker.inspector_until),
            ("Backflow tester’s", worker.tester_until),
        ):
            if until and until <= office.today() + _LICENSES:
                what = "License expired" if until < office.today() else "License expiring"
                yield Task(what, worker.name, f"{whose} license", until, "worker", worker.id)


def _breaches(office: Office) -> Iterator[Task]:
    for breach in lists.breaches_with_a_deadline(office.store):
        served = served_by(office, breach.account_id)
        if served.account.status == "temporary":
            who = who_and_where(served)
            yield Task(
                "Breach to be put right",
                who,
                breach.what,
                breach.comply_by,
                "customer",
                served.customer.id,
            )


SOURCES = (_jobs, _backflow, _licenses, _breaches)
