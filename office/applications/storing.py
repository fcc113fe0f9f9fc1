"""Storing an application’s customer, location and account, without changing what others share."""

from typing import Any

from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_file
from office.customers.details import save_identity, to_be_signed_again
from office.customers.matching import same_location
from office.customers.roles import roles_elsewhere, set_co_applicant
from office.customers.standing import held_membership
from rules.applications.checks import signed_terms
from rules.applications.records import (
    Application,
    ApplicationForm,
)
from rules.core.dates import age_on
from rules.core.marks import Mark, fields_marked
from rules.core.record import Record, new_id
from rules.core.streets import street_key
from rules.core.text import fold
from rules.customers.records import Account, Customer, Location, mailing_for
from rules.customers.roles import AccountRole
from rules.tariff.request import HeldMembership, Request


def request_of(office: Office, form: ApplicationForm) -> Request:
    """With what the office works out for itself."""
    born = form.identity.birth_date
    held = membership_to_move(office, form.customer.id, form.location, form.application)
    return form.application.request.but(
        age=age_on(office.today(), born) if born else None, held_membership=held
    )


def membership_to_move(
    office: Office, customer_id: str, typed: Location, application: Application
) -> HeldMembership | None:
    if not office.tariff.member_owned:
        return None
    known = same_location(office, typed)
    return held_membership(office, customer_id, known.id if known else None, application)


def stored_with_its_records(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> ApplicationForm:
    store = office.store
    request, form = request_of(office, form), _with_its_own_mailing(office, form, saved)
    # A co-applicant is only named on the customer until that would reach another account.
    has_roles = has_other_accounts(office, form.customer.id, saved) or bool(
        saved and store.latest(AccountRole, account_id=saved.account.id)
    )
    customer = form.customer
    if has_roles:
        customer = customer.but(co_applicant=store.get(Customer, customer.id).co_applicant)
    store.put(customer)
    identity = save_identity(office, customer.id, form.identity)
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
    if has_roles:
        set_co_applicant(office, account, form.customer.co_applicant)
    kept["applied_on"] = form.application.applied_on or kept["applied_on"]
    kept |= {"customer_id": customer.id, "location_id": location.id, "account_id": account.id}
    earlier = store.latest(Application, location_id=location.id, status="approved")
    owed = earlier is not None and application_file(office, earlier.id).awaits_inspection
    kept["uninspected_id"] = earlier.id if earlier and owed else None
    application = form.application.but(request=request, **kept)
    form = form.but(application=application, identity=identity, location=location)
    if saved and signed_terms(saved.form) != signed_terms(form):
        form = form.but(application=to_be_signed_again(office, application))
    if saved and saved.form.location.id != location.id:
        elsewhere = {"ownership_shown_on": None, "easement_on": None}
        form = form.but(application=form.application.but(**elsewhere))
    return form


def _with_its_own_mailing(
    office: Office, form: ApplicationForm, saved: ApplicationFile | None
) -> ApplicationForm:
    """Where this account's mail goes does not change where the customer's other accounts' does."""
    if not has_other_accounts(office, form.customer.id, saved):
        return form
    on_file = office.store.get(Customer, form.customer.id)
    return form.but(
        customer=form.customer.but(mailing=on_file.mailing),
        mailing=mailing_for(form.mailed_elsewhere, on_file),
    )


def has_other_accounts(office: Office, customer_id: str, saved: ApplicationFile | None) -> bool:
    accounts = office.store.find(Account, customer_id=customer_id)
    holds_another = any(saved is None or account.id != saved.account.id for account in accounts)
    return holds_another or bool(roles_elsewhere(office, customer_id))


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
        given = {name: value for name, value in typed if value and name != "id"}
        return known.but(**given | ({} if typed.address.street else {"address": known.address}))
    if saved and (known or _is_a_correction(office, saved.form.location, typed)):
        return typed.but(id=own_id, **_by_office(saved.form.location))
    return typed.but(id=new_id())


def _is_a_correction(office: Office, before: Location, typed: Location) -> bool:
    """Another street address is another property, whose papers have yet to be seen."""
    alone = len(office.store.find(Account, location_id=before.id)) == 1
    if not before.address.street:  # its first address, unless it is on another lot
        return alone and fold(before.lot) in ("", fold(typed.lot))
    return alone and street_key(before.address.street) == street_key(typed.address.street)
