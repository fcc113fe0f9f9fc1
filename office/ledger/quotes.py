"""Issuing quotes, and keeping an issued one for as long as it holds."""

from datetime import date

from db.lists import caller_quotes_page
from office.core.open_office import Office
from office.ledger.posting import charge, post
from rules.applications.records import Application, IssuedQuote
from rules.core.errors import BadInput
from rules.core.text import listed
from rules.money.entries import Entry
from rules.safety.permissions import Permission
from rules.tariff.quote import Quote, expires_on, price_quote
from rules.tariff.request import Request
from rules.tariff.terms import Terms


def still_holds(office: Office, issued: IssuedQuote | None, request: Request) -> bool:
    """Whether the request is, to the cent, the one that this unexpired quote priced."""
    return bool(issued and not issued.expired(office.today()) and prices(office, issued, request))


def prices(office: Office, issued: IssuedQuote, request: Request) -> bool:
    """Both requests are priced by the tariff of the quote's day, so only a real change counts."""
    before = issued.request
    same = ("kind", "service", "customer_class", "meter", "area")
    if request == before or any(getattr(request, f) != getattr(before, f) for f in same):
        return request == before
    try:
        terms = office.terms(request.area, issued.issued_on)
        return price_quote(terms, request) == price_quote(terms, before)
    except BadInput:
        return False


def issue_quote(
    office: Office,
    terms: Terms,
    request: Request,
    quote: Quote,
    no_later_than: date | None = None,
    **details: str,
) -> IssuedQuote:
    return office.store.put(
        IssuedQuote(
            number=office.store.next_number(IssuedQuote),
            issued_on=terms.on,
            expires_on=min(filter(None, (expires_on(terms), no_later_than)), default=None),
            request=request,
            quote=quote,
            **details,
        )
    )


def quote_caller(
    office: Office, quote_id: str, request: Request, name: str = "", phone: str = ""
) -> IssuedQuote:
    """A numbered quote with no application behind it. The same id is only ever issued once."""
    terms = office.terms(request.area)
    quote = price_quote(terms, request)
    if quote.needs:
        raise BadInput(f"The quote still needs: {listed([n.label for n in quote.needs])}.")
    with office.action(Permission.QUOTE_A_CALLER):
        if request.changes:
            office.require(Permission.WAIVE)
        return find_quote(office, quote_id) or issue_quote(
            office, terms, request, quote, id=quote_id, name=name, phone=phone
        )


def caller_quotes(office: Office, offset: int, limit: int) -> list[IssuedQuote]:
    return caller_quotes_page(office.store, offset, limit)


def find_quote(office: Office, quote_id: str | None) -> IssuedQuote | None:
    return office.store.latest(IssuedQuote, id=quote_id) if quote_id else None


def is_taken_up(office: Office, quote_id: str) -> bool:
    """One with a waiver stays taken, though its application has been quoted again."""
    if office.store.latest(Application, quote_id=quote_id):
        return True
    issued = find_quote(office, quote_id)
    return bool(issued and issued.request.changes and office.store.latest(Entry, quote_id=quote_id))


def charge_quote(office: Office, account_id: str, issued: IssuedQuote) -> None:
    charge(office, account_id, issued.quote.lines, quote_id=issued.id)


def reverse_quote(office: Office, account_id: str, issued: IssuedQuote, reason: str) -> None:
    for line in issued.quote.lines:
        post(office, account_id, "reversal", line, -line.amount, quote_id=issued.id, reason=reason)
