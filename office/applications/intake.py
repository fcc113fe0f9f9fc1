"""Taking an application, and changing it while it is open."""

from db.drafts import drop_draft
from office.applications.storing import has_other_accounts, request_of, stored_with_its_records
from office.applications.waivers import offer_lapse, require_waivers_allowed, waiver_ends_on
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_file, find_application
from office.customers.matching import KnownLocation, known_location
from office.customers.roles import record_of
from office.ledger.quotes import (
    charge_quote,
    find_quote,
    is_taken_up,
    issue_quote,
    prices,
    reverse_quote,
    still_holds,
)
from rules.applications.checks import application_problems
from rules.applications.records import (
    APPLICATION_STATUSES,
    Application,
    ApplicationForm,
    IssuedQuote,
)
from rules.core.contact import name_key
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import new_id
from rules.customers.records import Account, Customer
from rules.safety.permissions import Permission
from rules.tariff.quote import price_quote
from rules.tariff.request import Request


def account_rented_by(
    office: Office, request: Request, known: KnownLocation | None
) -> Account | None:
    """A member's account that a renter joins as its tenant, and never takes over."""
    is_tenant = office.tariff.member_owned and request.tenure == "renting"
    return known.account if is_tenant and known and known.account.in_service else None


def tenant_refusal(account: Account) -> str:
    return (
        f"The membership stays with the owner. Add the renter to account {account.number} "
        "as its tenant."
    )


def standing_quote(
    office: Office, saved: ApplicationFile | None, request: Request, offered_id: str | None = None
) -> IssuedQuote | None:
    """The issued quote that saving this request would keep, if any.

    One that is paid or deferred does not expire. `offered_id` is one given earlier to a caller.
    """
    if saved is None:
        offered = find_quote(office, offered_id)
        free = offered and not is_taken_up(office, offered.id)
        return offered if free and still_holds(office, offered, request) else None
    if saved.quote and (saved.due <= 0 or saved.deferral) and prices(office, saved.quote, request):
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
        standing = standing_quote(
            office, saved, request_of(office, form), form.application.quote_id
        )
        require_waivers_allowed(office, form, saved, keeps_its_quote=standing is not None)
        form = stored_with_its_records(office, form, saved)
        quote = _requote(office, form, saved)
        office.store.put(form.application.but(quote_id=quote.id if quote else None))
        office.store.put(form.application.hookup)
        drop_draft(office.store, form.application.id)
    return application_file(office, form.application.id)


def require_open(application: Application) -> None:
    if application.status != "open":
        status = APPLICATION_STATUSES[application.status].lower()
        raise BadInput(f"Application {application.number} was {status}, and cannot be changed.")


def _is_a_transfer_to_herself(office: Office, form: ApplicationForm, known: KnownLocation) -> bool:
    is_hers = known.holder.id == form.customer.id and known.account.in_service
    return office.tariff.member_owned and form.application.request.kind == "transfer" and is_hers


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
    elif rented := account_rented_by(office, request, known):
        problems["tenure"] = tenant_refusal(rented)
    elif known and _is_a_transfer_to_herself(office, form, known):
        problems["kind"] = (
            "This member holds that account already. If it is off, choose re-service."
        )
    elif known and request.kind == "new-tap" and known.account.serves(request.service):
        problems["address.street"] = (
            "This address already has service. Choose Transfer or Re-service, or for a "
            "second meter add its unit to the address."
        )
    received = form.application.applied_on
    is_redated = saved is None or received != saved.application.applied_on
    if received and is_redated and received < months_after(office.today(), -12):
        problems["applied_on"] = "That is over a year ago. Check the year."
    on_file = office.store.latest(Customer, id=form.customer.id)
    if on_file and record_of(office, on_file.id) != on_file.id:
        problems["name"] = "This record has been joined to another. Open the application again."
    is_renamed = on_file and name_key(on_file.name) != name_key(form.customer.name)
    if on_file and is_renamed and has_other_accounts(office, on_file.id, saved):
        problems["name"] = (
            f"This is the record of {on_file.name}, who has another account. "
            "Correct a name on the customer’s own page."
        )
    if saved and form.customer.id != saved.application.customer_id:
        problems["name"] = "For another customer, withdraw this application and start a new one."
    return problems


def _requote(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> IssuedQuote | None:
    application, request = form.application, form.application.request
    before = saved.quote if saved else None
    quote = standing_quote(office, saved, request, application.quote_id)
    customer, address = form.customer, str(form.location.where)
    whose = {"name": customer.name, "phone": customer.phone, "address": address}
    offered = None if saved else find_quote(office, application.quote_id)
    ends_on = waiver_ends_on(office, form, saved)
    if offered and set(offered.request.changes) & set(request.changes):
        # Charging it is what uses its waiver up. The next quote says whose that now is.
        before = None if offer_lapse(office, offered) else offered
        if before:
            charge_quote(office, application.account_id, before)
    if quote is None:
        terms = office.terms(request.area)
        priced = price_quote(terms, request)
        if not priced.needs:
            quote = issue_quote(office, terms, request, priced, ends_on, **whose)
    elif (quote.address or request.changes) and (quote.name, quote.address) != (
        customer.name,
        address,
    ):
        number = office.store.next_number(IssuedQuote)  # the same price and dates, readdressed
        quote = office.store.put(quote.but(id=new_id(), number=number, **whose))
    if quote != before:
        if before:
            reverse_quote(office, application.account_id, before, f"Quote {before.number} replaced")
        if quote:
            charge_quote(office, application.account_id, quote)
    return quote
