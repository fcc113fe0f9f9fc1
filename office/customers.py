"""Changing how a customer is reached."""

from office.desk import Office
from rules.application_checks import customer_problems
from rules.errors import FieldProblems
from rules.readiness import unsigned
from rules.records.applications import Application
from rules.records.customers import Customer


def save_customer(office: Office, customer: Customer) -> None:
    """An open application has to be signed again under a new name."""
    if problems := customer_problems(customer):
        raise FieldProblems(problems)
    with office.action("Change a customer’s details"):
        before = office.store.get(Customer, customer.id)
        if (before.name, before.co_applicant) != (customer.name, customer.co_applicant):
            for signed in office.store.find(Application, customer_id=customer.id, status="open"):
                office.store.put(unsigned(signed))
        office.store.put(customer)
