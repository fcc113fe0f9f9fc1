"""Made-up changes to accounts that are in service."""

from contextlib import suppress

from office.accounts.event_fees import FeeAnswers
from office.accounts.people import rent_out
from office.accounts.succession import Handover, record_death
from office.core.open_office import Office
from office.customers.notes import save_note
from office.customers.roles import people_on
from rules.core.contact import Address
from rules.core.errors import FieldProblems
from rules.customers.notes import DatedNote
from rules.customers.records import Account, Customer


def add_sample_changes(office: Office) -> None:
    """A tenant, a death and a note, each on one of the earliest accounts."""
    today = office.today()
    accounts = office.store.find(Account, status="permanent")[:3]
    if len(accounts) < 3 or not office.tariff.member_owned:
        return
    rented, inherited, noted = accounts
    box = Address(street="PO Box 1", city="Sampleton", zip="76500")
    tenant = Customer(name="Rae Renter-Example", cell_phone="254-555-0199")
    rent_out(office, rented.id, tenant, today, gets_the_bill=True, owners_mailing=box)
    heir = Handover(
        Customer(name="Hal Heir-Example"),
        "affidavit",
        assumes_debt=True,
        fee=FeeAnswers(waived_because="A made-up vote"),
    )
    with suppress(FieldProblems):  # a tariff that is missing its transfer fee
        record_death(office, inherited.id, people_on(office, inherited)[0].role.id, today, heir)
    text = "Phoned about low pressure in the mornings."
    save_note(
        office, DatedNote(customer_id=noted.customer_id, dated=today, text=text, follow_up_on=today)
    )
