"""Changing how a customer is reached."""

from office.desk import Office
from rules.application_checks import customer_problems
from rules.errors import FieldProblems
from rules.records.customers import Customer


def save_customer(office: Office, customer: Customer) -> None:
    if problems := customer_problems(customer):
        raise FieldProblems(problems)
    with office.action("Change a customer’s details"):
        office.store.put(customer)
