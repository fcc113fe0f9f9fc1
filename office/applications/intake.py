"""Taking an application, and changing it while it is open."""

from typing import Any

from db.drafts import drop_draft
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_file, find_application
from office.customers.matching import known_location, same_location
from office.ledger.quotes import (
    charge_quote,
    find_quote,
    is_taken_up,
    issue_quote,
    prices,
    reverse_quote,
    still_holds,
)
from rules.applications.checks import application_problems, signed_terms
from rules.applications.readiness import unsigned
from rules.applications.records import (
    APPLICATION_STATUSES,
    Application,
    ApplicationForm,
    IssuedQuote,
)
from rules.core.contact import name_key, street_key
from rules.core.dates import age_on
from rules.core.errors import BadInput, FieldProblems
from rules.core.marks import Mark, fields_marked
from rules.core.record import Record, id_for, new_id
from rules.customers.records import Account, Customer, Location, mailing_for
from rules.safety.permissions import Permission
from rules.tariff.quote import price_quote
from rules.tariff.request import Request


def request_of(office: Office, form: ApplicationForm) -> Request:
    born = form.identity.birth_date
    return form.application.request.but(age=age_on(office.today(), born) if born else None)


def standing_quote(
    office: Office, saved: ApplicationFile | None, request: Request, offered_id: str | None = None
) -> IssuedQuote | None:
    """The issued quote that saving this request would keep, if any.

    A quote that is paid in full does not expire. `offered_id` is one given earlier to a caller.
    """
    if saved is None:
        offered = find_quote(office, offered_id)
        free = offered and not is_taken_up(office, offered.id)
        return offered if free and still_holds(office, offered, request) else None
    if saved.quote and saved.due <= 0 and prices(office, saved.quote, request):
        return saved.quote
    return saved.quote if still_holds(office, saved.quote, request) else None


def save_application(office: Office, form: ApplicationForm) -> ApplicationFile:
    """Store the application, and issue and charge its quote once that has a total."""
    with office.action(Permission.SAVE_AN_APPLICATION):
        saved = find_application(office, form.application.id)
        if saved:
            require_open(saved.application)
        if problems := _problems(office, form, saved):
            raise FieldProblems(problems)
        offered = find_quote(office, form.application.quote_id)
        allowed = (
            saved.application.request if saved else offered.request if offered else Request()
        ).changes
        if not set(form.application.request.changes) <= set(allowed):
            office.require(Permission.WAIVE)
        form = _stored_with_its_records(office, form, saved)
        quote = _requote(office, form, saved)
        office.store.put(form.application.but(quote_id=quote.id if quote else None))
        office.store.put(form.application.hookup)
        drop_draft(office.store, form.application.id)
    return application_file(office, form.application.id)


def require_open(application: Application) -> None:
    if application.status != "open":
        status = APPLICATION_STATUSES[application.status].lower()
        raise BadInput(f"Application {application.number} was {status}, and cannot be changed.")


def _problems(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> dict[str, str]:
    request = form.application.request
    policy = office.terms(request.area).policy
    problems = application_problems(form, office.tariff, policy, office.today())
    known = known_location(office, form.location, form.application.id)
    if known and known.open_application:
        problems["address.street"] = (
            f"Application {known.open_application.number} is already open for this address. "
            "Finish or withdraw it first."
        )
    elif known and request.kind == "new-tap" and known.account.serves(request.service):
        problems["address.street"] = (
            "This address already has service. Choose Transfer or Re-service, or for a "
            "second meter add its unit to the address."
        )
    on_file = office.store.latest(Customer, id=form.customer.id)
    is_renamed = on_file and name_key(on_file.name) != name_key(form.customer.name)
    if on_file and is_renamed and _has_other_accounts(office, on_file.id, saved):
        problems["name"] = (
            f"This is the record of {on_file.name}, who has another account. "
            "Correct a name on the customer’s own page."
        )
    if saved and form.customer.id != saved.application.customer_id:
        problems["name"] = "For another customer, withdraw this application and start a new one."
    return problems


def _stored_with_its_records(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> ApplicationForm:
    store = office.store
    request, form = request_of(office, form), _with_its_own_mailing(office, form, saved)
    customer = store.put(form.customer)
    identity_id = id_for("identity", customer.id)
    identity = store.put(form.identity.but(id=identity_id, customer_id=customer.id))
    location = store.put(_location(office, form.location, request, saved))
    served = {
        "location_id": location.id,
        "service": request.service,
        "customer_class": request.customer_class,
        "meter_size": request.meter,
        "mailing": form.mailing,
    }
    if saved:
        account = store.put(saved.account.but(**served))
        kept = _by_office(saved.application)
    else:
        number = store.next_number(Account)
        account = store.put(Account(number=number, customer_id=customer.id, **served))
        kept = _by_office(Application(quote_id=form.application.quote_id))
        kept |= {"number": store.next_number(Application), "applied_on": office.today()}
    kept |= {"customer_id": customer.id, "location_id": location.id, "account_id": account.id}
    earlier = store.latest(Application, location_id=location.id, status="approved")
    owed = earlier is not None and application_file(office, earlier.id).awaits_inspection
    kept["uninspected_id"] = earlier.id if earlier and owed else None
    application = form.application.but(request=request, **kept)
    form = form.but(application=application, identity=identity, location=location)
    if saved and signed_terms(saved.form) != signed_terms(form):
        form = form.but(application=unsigned(application))
    if saved and saved.form.location.id != location.id:
        elsewhere = {"ownership_shown_on": None, "easement_on": None}
        form = form.but(application=form.application.but(**elsewhere))
    return form


def _with_its_own_mailing(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> ApplicationForm:
    """Where this account's mail goes does not change where the customer's other accounts' does."""
    if not _has_other_accounts(office, form.customer.id, saved):
        return form
    on_file = office.store.get(Customer, form.customer.id)
    return form.but(
        customer=form.customer.but(mailing=on_file.mailing),
        mailing=mailing_for(form.mailed_elsewhere, on_file),
    )


def _has_other_accounts(office: Office, customer_id: str, saved: ApplicationFile | None) -> bool:
    accounts = office.store.find(Account, customer_id=customer_id)
    return any(saved is None or account.id != saved.account.id for account in accounts)


def _by_office(record: Record) -> dict[str, Any]:
    return {name: getattr(record, name) for name in fields_marked(type(record), Mark.BY_OFFICE)}


def _location(
    office: Office, typed: Location, request: Request, saved: ApplicationFile | None
) -> Location:
    """A location that others have had keeps its record, and whatever the clerk left blank."""
    place = office.terms(request.area).place
    typed = typed.but(area=request.area, pws_id=place.area.pws_id if place else "")
    known = same_location(office, typed)
    own_id = saved.form.location.id if saved else None
    if known and known.id != own_id:
        return known.but(**{name: value for name, value in typed if value and name != "id"})
    if saved and (known or _is_a_correction(office, saved.form.location, typed)):
        return typed.but(id=own_id, **_by_office(saved.form.location))
    return typed.but(id=new_id())


def _is_a_correction(office: Office, before: Location, typed: Location) -> bool:
    """Another street address is another property, whose papers have yet to be seen."""
    alone = len(office.store.find(Account, location_id=before.id)) == 1
    return alone and street_key(before.address.street) == street_key(typed.address.street)


def _requote(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> IssuedQuote | None:
    application, request = form.application, form.application.request
    before = saved.quote if saved else None
    quote = standing_quote(office, saved, request, application.quote_id)
    customer, address = form.customer, str(form.location.address)
    whose = {"name": customer.name, "phone": customer.phone, "address": address}
    if quote is None:
        terms = office.terms(request.area)
        priced = price_quote(terms, request)
        quote = None if priced.needs else issue_quote(office, terms, request, priced, **whose)
    elif quote.address and (quote.name, quote.address) != (customer.name, address):
        number = office.store.next_number(IssuedQuote)  # the same price and dates, readdressed
        quote = office.store.put(quote.but(id=new_id(), number=number, **whose))
    if quote != before:
        if before:
            reverse_quote(office, application.account_id, before, f"Quote {before.number} replaced")
        if quote:
            charge_quote(office, application.account_id, quote)
    return quote
