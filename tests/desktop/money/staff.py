"""Signing in as the manager or a clerk, and opening an account's page."""

from office.safety import people
from rules.safety.people import StaffMember

PASSWORD = "made-up password"


def work_as(office, role):
    if not office.needs_sign_in:
        for each in ("manager", "clerk"):
            people.save_person(office, StaffMember(name=each, role=each), PASSWORD)
    people.sign_in(office, role, PASSWORD)


def show(clerk, office, account):
    clerk.put_away()
    clerk.open(office).window.routes.customer.emit(account.customer_id)
