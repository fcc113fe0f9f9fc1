"""Changing how a customer is reached."""

from office.core.open_office import Office
from rules.applications.checks import customer_problems
from rules.applications.readiness import unsigned
from rules.applications.records import Application
from rules.core.errors import FieldProblems
from rules.customers.records import Customer
from rules.safety.permissions import Permission


def save_customer(office: Office, customer: Customer) -> None:
    """An open application has to be signed again under a new name."""
    if problems := customer_problems(customer):
        raise FieldProblems(problems)
    with office.action(Permission.CHANGE_A_CUSTOMER):
        before = office.store.get(Customer, customer.id)
        if (before.name, before.co_applicant) != (customer.name, customer.co_applicant):
            for signed in office.store.find(Application, customer_id=customer.id, status="open"):
                office.store.put(unsigned(signed))
        office.store.put(customer)
