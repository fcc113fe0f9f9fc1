"""What an application must say before it can be saved."""

from datetime import date

from rules.applications.records import ApplicationForm
from rules.core.contact import Address
from rules.core.dates import age_on
from rules.customers.records import Customer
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
    problems = customer_problems(form.customer) | address_problems("address", form.location.address)
    if form.mailed_elsewhere:
        problems |= address_problems("mailing", form.mailed_elsewhere)
    if application.future_mailing:
        problems |= address_problems("future_mailing", application.future_mailing)
    if born and policy.minimum_age and age_on(today, born) < policy.minimum_age:
        problems["birth_date"] = f"An applicant must be {policy.minimum_age} or older."
    if application.request.tenure == "renting" and not application.landlord_name:
        problems["landlord_name"] = "Enter the landlord, who must countersign."
    if tariff.areas and not application.request.area:
        problems["area"] = "Choose the subdivision or water system. It decides the rates."
    if application.temporary_water and not form.location.county:
        problems["county"] = "The temporary-water agreement names the county."
    return problems


def customer_problems(customer: Customer) -> dict[str, str]:
    problems = address_problems("mailing", customer.mailing) if customer.mailing else {}
    if not customer.name:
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
        if not getattr(address, part)
    }


def signed_terms(form: ApplicationForm) -> tuple[object, ...]:
    """What a signature agreed to. If any of it changes, the papers must be signed again."""
    application = form.application
    return (
        form.customer.name,
        form.customer.co_applicant,
        form.location.address,
        form.location.lot,
        application.landlord_name,
        application.request.kind,
        application.request.service,
        application.request.customer_class,
        application.request.tenure,
        application.request.meter,
    )
