"""What an application must say before it can be saved."""

from datetime import date

from rules.applications.records import ApplicationForm
from rules.core.contact import Address
from rules.core.dates import age_on, short_date
from rules.core.text import is_blank
from rules.customers.records import Customer, Location
from rules.tariff.model import Tariff
from rules.tariff.policy import Policy

_REACHED_BY = {
    "home-phone": ("home_phone", "a home phone"),
    "cell-phone": ("cell_phone", "a cell phone"),
    "text": ("cell_phone", "a cell phone"),
    "email": ("email", "an email address"),
}


def application_problems(
    form: ApplicationForm, tariff: Tariff, policy: Policy, today: date
) -> dict[str, str]:
    """Every problem, by the name of its field."""
    application, born = form.application, form.identity.birth_date
    problems = customer_problems(form.customer) | place_problems(form.location)
    if is_blank(form.location.address.street) and form.location.label and not form.mailed_elsewhere:
        problems["mail_elsewhere"] = "With no street address, give an address for the mail."
    if form.customer.is_business:
        asked = {
            "signer_name": "Enter who signs for the business.",
            "signer_title": "Enter their title.",
        }
        problems |= {
            name: ask for name, ask in asked.items() if is_blank(getattr(application, name))
        }
    if application.applied_on and application.applied_on > today:
        problems["applied_on"] = "This date cannot be in the future."
    if form.customer.died_on:
        problems["name"] = f"{form.customer.name} died on {short_date(form.customer.died_on)}."
    if form.mailed_elsewhere:
        problems |= address_problems("mailing", form.mailed_elsewhere)
    if application.future_mailing:
        problems |= address_problems("future_mailing", application.future_mailing)
    if born and policy.minimum_age and age_on(today, born) < policy.minimum_age:
        problems["birth_date"] = f"An applicant must be {policy.minimum_age} or older."
    if application.request.tenure == "renting" and is_blank(application.landlord_name):
        problems["landlord_name"] = "Enter the landlord, who must countersign."
    if tariff.areas and not application.request.area:
        problems["area"] = "Choose the subdivision or water system. It decides the rates."
    if application.temporary_water and not form.location.county:
        problems["county"] = "The temporary-water agreement names the county."
    return problems


def place_problems(location: Location) -> dict[str, str]:
    if not is_blank(location.address.street):
        return address_problems("address", location.address)
    if location.label:
        return {}
    return address_problems("address", location.address) | {
        "address.street": "Enter the street address. If there is none yet, give the lot and "
        "block or the legal description, under Property."
    }


def customer_problems(customer: Customer) -> dict[str, str]:
    problems = address_problems("mailing", customer.mailing) if customer.mailing else {}
    if is_blank(customer.name):
        problems["name"] = "Enter the name."
    if customer.emergency_contact:
        field, what = _REACHED_BY[customer.emergency_contact]
        if not getattr(customer, field):
            problems[field] = f"Enter {what}, or choose another emergency contact."
    return problems


def address_problems(name: str, address: Address) -> dict[str, str]:
    parts = {"street": "street address", "city": "city", "state": "state", "zip": "ZIP code"}
    return {
        f"{name}.{part}": f"Enter the {words}."
        for part, words in parts.items()
        if is_blank(getattr(address, part))
    }


def signed_terms(form: ApplicationForm) -> tuple[object, ...]:
    """What a signature agreed to. If any of it changes, the papers must be signed again."""
    application = form.application
    return (
        form.customer.name,
        form.customer.co_applicant,
        form.location.address,
        form.location.lot,
        form.location.label,
        application.landlord_name,
        application.signer_name,
        application.request.kind,
        application.request.service,
        application.request.customer_class,
        application.request.tenure,
        application.request.meter,
    )
