"""What needs doing today, gathered from every part of the records."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Literal

from db import drawers, lists, money
from db.stations import clashes
from office.core import roster
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, account_file, application_files, served_by
from office.field.jobs import jobs
from office.field.settings import workers
from office.ledger.receipt_numbers import numbers_in_doubt
from office.safety.backups import backup_warnings
from rules.applications.readiness import papers_due_on
from rules.applications.records import ApplicationForm
from rules.core.dates import months_after, short_date
from rules.core.money import dollars
from rules.core.text import listed
from rules.customers.records import Served
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

Opens = Literal[
    "application",
    "caller_quote",
    "job",
    "customer",
    "worker",
    "drawer",
    "settings",
    "numbers",
    "dispute",
    "put_right",
    "clash",
    "fee",
]

# How far ahead each kind of thing is shown.
_QUOTES, _JOBS, _TESTS, _LICENSES = (timedelta(days) for days in (7, 7, 30, 60))
MOST_OF_A_KIND = 100


@dataclass(frozen=True)
class Task:
    what: str
    who: str
    detail: str
    due_on: date | None
    opens: Opens
    record_id: str = ""


def tasks(office: Office) -> list[Task]:
    """The most overdue first, and those with no date last."""
    sources = (
        _merges,
        _backups,
        _drawer,
        _applications,
        _caller_quotes,
        _jobs,
        _backflow,
        _licenses,
        _refunds,
        _breaches,
    )
    found = [task for source in sources for task in source(office)]
    return sorted(found, key=lambda task: task.due_on or date.max)


def _who(place: Served | ApplicationForm) -> str:
    return f"{place.customer.name}, {place.location.address.street}"


def _backups(office: Office) -> Iterator[Task]:
    for warning in () if office.profile.sample else backup_warnings(office, datetime.now()):
        yield Task("Backup", "", warning, office.today(), "settings")


def _drawer(office: Office) -> Iterator[Task]:
    """Another computer's drawer is mentioned only once its day is over."""
    today, own = office.today(), office.store.station
    letters = roster.all_drawers(office)
    for letter in letters:
        days = [
            d
            for d in drawers.open_days(office.store, letter)
            if d < today or (d, letter) == (today, own)
        ]
        if days:
            more = f", and {len(days) - 1} more" if len(days) > 1 else ""
            who = f"Computer {letter}" if len(letters) > 1 else ""
            yield Task("Drawer not closed", who, f"{short_date(days[0])}{more}", days[0], "drawer")


def _merges(office: Office) -> Iterator[Task]:
    today = office.today()
    if roster.was_told_retired(office):
        yield Task("This computer was retired", "", "Nothing done here is kept", today, "settings")
    if numbers_in_doubt(office):
        why = "These records were copied or restored here"
        yield Task("Confirm the receipt number", "The manager", why, today, "numbers")
    if not roster.stations(office):
        return
    from office.ledger.duplicate_postings import accounts_to_put_right
    from office.stations.conflicts import open_conflicts

    for dispute in open_conflicts(office)[:MOST_OF_A_KIND]:
        what = "; ".join(row[0] for row in dispute.told_apart(office))
        yield Task("Changed at two computers", dispute.about, what, today, "dispute", dispute.key)
    for account_id in accounts_to_put_right(office)[:MOST_OF_A_KIND]:
        who, why = _who(served_by(office, account_id)), "After work at another computer"
        yield Task("Account to put right", who, why, today, "put_right", account_id)
    for clash in clashes.clashes(office.store):
        yield Task(clash.what, "", clash.detail, today, "clash", clash.detail)


def note_clash(office: Office, detail: str) -> None:
    with office.action(Permission.DISMISS_A_CLASH):
        clashes.mark_seen(office.store, detail)


def _applications(office: Office) -> Iterator[Task]:
    for file in application_files(office, True, 0, MOST_OF_A_KIND):
        who = _who(file.form)
        what, detail, due_on = _standing(office, file)
        yield Task(what, who, detail, due_on, "application", file.application.id)


def _standing(office: Office, file: ApplicationFile) -> tuple[str, str, date | None]:
    application, today = file.application, office.today()
    if application.status == "approved":
        what = (
            "Temporary, no certificate"
            if file.account.status == "temporary"
            else "Off until inspected"
        )
        return what, f"Since {short_date(application.decided_on)}", None
    waiting = ", ".join(step.title for step in file.blockers).capitalize()
    if not waiting:
        return "Ready to approve", "", today
    if papers_due := papers_due_on(application, file.policy, today):
        return "Transfer papers due", waiting, papers_due
    expires = file.quote.expires_on if file.quote and file.due > 0 else None
    if expires and expires <= today + _QUOTES:
        return "Quote expired" if expires < today else "Quote about to expire", waiting, expires
    return "Application waiting", waiting, None


def _caller_quotes(office: Office) -> Iterator[Task]:
    today = office.today()
    for quote in lists.caller_quotes_expiring(office.store, today, today + _QUOTES):
        who = " ".join(filter(None, (quote.name, quote.phone))) or "A caller"
        yield Task(
            "Quote about to expire",
            who,
            f"Quote {quote.number}",
            quote.expires_on,
            "caller_quote",
            quote.id,
        )


def _jobs(office: Office) -> Iterator[Task]:
    """Jobs that are nearly due. A correction is shown from the day it is asked for."""
    soon = office.today() + _JOBS
    for order in lists.orders_with_unposted_fee(office.store):
        who, job_name = _who(served_by(office, order.account_id)), f"{order.title} {order.number}"
        yield Task(
            "Fee to charge", who, job_name, order.done_on or order.ordered_on, "fee", order.id
        )
    for job in jobs(office, True, None, 0, MOST_OF_A_KIND):
        order, who = job.order, _who(job.served)
        if order.kind == "inspection" and order.follows_id:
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
            who = _who(served)
            yield Task(
                "Breach to be put right",
                who,
                breach.what,
                breach.comply_by,
                "customer",
                served.customer.id,
            )


def _refunds(office: Office) -> Iterator[Task]:
    today, bills = office.today(), office.policy().deposit.refund_after_bills
    cutoff = months_after(today, -bills) if bills else None
    due = money.held_to_review(office.store, today, cutoff, MOST_OF_A_KIND)
    for held in due:
        name = {DEPOSIT: "Deposit", MEMBERSHIP: "Membership fee"}.get(held.item, "Money held")
        why = "the account is closed" if held.closed else f"it may have reached {bills} bills"
        yield Task(
            f"{name} to refund",
            f"{held.name}, {held.street}",
            f"{dollars(held.amount)}: {why}",
            None,
            "customer",
            held.customer_id,
        )
    for account_id, amount in money.accounts_in_credit(office.store, MOST_OF_A_KIND):
        served = served_by(office, account_id)
        file = account_file(office, account_id)
        if not file.awaits_quote:
            letters = sorted({receipt.drawer for receipt in file.receipts})
            detail = f"{dollars(amount)} overpaid" + (
                f", at computers {listed(letters)}" if len(letters) > 1 else ""
            )
            yield Task("Refund due", _who(served), detail, None, "customer", served.customer.id)
