"""Applications that wait, and quotes about to expire."""

from collections.abc import Iterator
from datetime import date, timedelta

from db import lists
from office.applications.recovering import lost_accounts
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_files
from office.today.task import MOST_OF_A_KIND, Task, who_and_where
from rules.applications.readiness import papers_due_on, steps_in_words
from rules.core.dates import short_date

_QUOTES = timedelta(7)  # how far ahead of its expiry one is shown


def _applications(office: Office) -> Iterator[Task]:
    for file in application_files(office, True, 0, MOST_OF_A_KIND):
        who = who_and_where(file.form)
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
    waiting = steps_in_words(file.blockers)
    if not waiting:
        return "Ready to approve", "", today
    if papers_due := papers_due_on(application, file.policy, today):
        return "Transfer papers due", waiting, papers_due
    expires = file.quote.expires_on if file.quote and file.due > 0 and not file.deferral else None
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


def _lost(office: Office) -> Iterator[Task]:
    for lost in lost_accounts(office, MOST_OF_A_KIND):
        what = "Application lost" if lost.was_never_approved else "Came back without its money"
        who, detail = who_and_where(lost.served), "Enter it again from its papers"
        yield Task(what, who, detail, lost.likely_day, "lost_money", lost.hookup.id)


SOURCES = (_applications, _caller_quotes, _lost)
