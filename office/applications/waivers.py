"""A waiver is for one applicant at one place, once, until its quote expires."""

from datetime import date

from db import conflicts, log
from office.applications.storing import request_of
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile
from office.ledger.quotes import find_quote, is_taken_up
from rules.applications.records import ApplicationForm, IssuedQuote
from rules.core.contact import name_key
from rules.core.dates import short_date
from rules.core.errors import NotAllowed
from rules.core.text import fold
from rules.money.entries import Entry
from rules.safety.permissions import Permission
from rules.tariff.fees import MEMBERSHIP
from rules.tariff.request import Request

_WAY_ON = "Only the manager may waive it again. Or choose More, Use the tariff’s fees."


def leaves_off_the_membership(request: Request) -> bool:
    """Unless it is still held, that is a waiver."""
    return MEMBERSHIP in request.declined and not request.held_membership


def waivers_in(request: Request) -> set[object]:
    return {*request.changes, *([MEMBERSHIP] if leaves_off_the_membership(request) else [])}


def offer_lapse(office: Office, offered: IssuedQuote) -> str:
    """Why the waiver on a caller's quote can no longer be taken up, if it cannot."""
    if offered.expired(office.today()):
        return f"The waiver ended with quote {offered.number}, on {short_date(offered.expires_on)}."
    if is_taken_up(office, offered.id):
        return f"The waiver on quote {offered.number} has been used."
    return ""


def _quotes_charged(office: Office, account_id: str) -> list[IssuedQuote]:
    entries = office.store.find(Entry, account_id=account_id)
    ids = dict.fromkeys(entry.quote_id for entry in entries if entry.quote_id)
    return [office.store.get(IssuedQuote, each) for each in ids]


def _last_quote(office: Office, saved: ApplicationFile) -> IssuedQuote | None:
    """Also while the application waits for an amount, and so has none."""
    return saved.quote or next(reversed(_quotes_charged(office, saved.account.id)), None)


def waiver_ends_on(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> date | None:
    """A clerk's new quote does not make a waiver last any longer."""
    if office.may(Permission.WAIVE) or not form.application.request.changes:
        return None
    last = _last_quote(office, saved) if saved else find_quote(office, form.application.quote_id)
    return last.expires_on if last else None


def require_waivers_allowed(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None, keeps_its_quote: bool
) -> None:
    wanted = waivers_in(request_of(office, form))
    if not wanted or office.may(Permission.WAIVE):
        return
    offered = find_quote(office, form.application.quote_id)
    given = set[object](offered.request.changes if offered else ())
    if not wanted <= (waivers_in(saved.application.request) if saved else given):
        office.require(Permission.WAIVE)
    problem = ""
    if saved:
        problem = _problem_since(office, form, saved, keeps_its_quote)
    elif offered:
        problem = offer_lapse(office, offered) or _for_another(offered.name, form)
    if problem:
        raise NotAllowed(f"{problem} {_WAY_ON}")


def _for_another(name: str, form: ApplicationForm) -> str:
    is_hers = not name or name_key(name) == name_key(form.customer.name)
    return "" if is_hers else f"The waiver was given to {name}."


def _problem_since(
    office: Office, form: ApplicationForm, saved: ApplicationFile, keeps_its_quote: bool
) -> str:
    last, place = _last_quote(office, saved), saved.form.location
    if (fold(str(place.where)), place.lot) != (fold(str(form.location.where)), form.location.lot):
        return f"The waiver was given for {place.label}."
    is_requoted = form.application.request.changes and not keeps_its_quote
    if is_requoted and last and last.expired(office.today()):
        return f"The waiver ended with quote {last.number}, on {short_date(last.expires_on)}."
    return _for_another(last.name if last and last.name else saved.form.customer.name, form)


def require_waivers_stand(office: Office, file: ApplicationFile) -> None:
    """At approval, for what the customer's page or another computer has done meanwhile."""
    application = file.application
    if not waivers_in(application.request) or office.may(Permission.WAIVE):
        return
    problem = _for_another(file.quote.name if file.quote else "", file.form)
    if "request" in conflicts.rivals(log.changes_to(office.store.connection, application.id)):
        problem = "Its fees were changed at two computers, and one of them has a waiver."
    for quote in _quotes_charged(office, file.account.id)[:1]:
        users = {entry.account_id for entry in office.store.find(Entry, quote_id=quote.id)}
        if quote.request.changes and len(users) > 1:
            problem = f"The waiver on quote {quote.number} was used at two computers."
    if problem:
        raise NotAllowed(f"{problem} Only the manager may approve this.")
