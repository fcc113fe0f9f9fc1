"""Notes to follow up, late installments, seasons that are ending, and holders who have died."""

from collections.abc import Iterator
from datetime import date, timedelta

from db import customers
from office.accounts.seasons import last_day_back
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.standing import deferral_on
from office.field.assemblies import served_at
from office.today.task import MOST_OF_A_KIND, Task, who_and_where
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.customers.records import Customer

_SEASONS = timedelta(7)  # how far ahead of the customer's return it is shown


def _task(office: Office, account_id: str, what: str, detail: str, due_on: date | None) -> Task:
    served = served_by(office, account_id)
    return Task(what, who_and_where(served), detail, due_on, "customer", served.customer.id)


def _notes(office: Office) -> Iterator[Task]:
    for note in customers.notes_to_follow_up(office.store, office.today(), MOST_OF_A_KIND):
        if note.location_id:
            account_id = served_at(office, note.location_id).account.id
            yield _task(office, account_id, "Follow up", note.text, note.follow_up_on)
        elif note.customer_id:
            name = office.store.get(Customer, note.customer_id).name
            yield Task(
                "Follow up", name, note.text, note.follow_up_on, "customer", note.customer_id
            )


def _installments(office: Office) -> Iterator[Task]:
    for account_id in customers.accounts_paying_by_agreement(office.store):
        deferral = deferral_on(office, account_id)
        if deferral and deferral.behind:
            is_late = deferral.next_due.due_on < office.today()
            what = "Installment late" if is_late else "Down payment due"
            detail = f"{dollars(deferral.behind)} of the {dollars(deferral.remaining)} left"
            yield _task(office, account_id, what, detail, deferral.next_due.due_on)


def _seasons(office: Office) -> Iterator[Task]:
    today = office.today()
    for account in customers.suspended_accounts(office.store, today + _SEASONS, MOST_OF_A_KIND):
        last = last_day_back(office, account, account.suspended_on or today)
        if last and last < today:
            yield _task(
                office,
                account.id,
                "Suspension ran out",
                "End the service, or take an application for re-service",
                last,
            )
        else:
            detail = f"Suspended since {short_date(account.suspended_on)}"
            yield _task(office, account.id, "Expected back", detail, account.back_on)


def _deaths(office: Office) -> Iterator[Task]:
    for account in customers.accounts_of_the_dead(office.store, MOST_OF_A_KIND):
        yield _task(
            office,
            account.id,
            "Holder has died",
            f"Account {account.number} has to pass to someone, or end",
            None,
        )


SOURCES = (_notes, _installments, _seasons, _deaths)
