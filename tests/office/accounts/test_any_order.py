"""Any run of changes and undoings keeps an account sound, and undoing them all leaves no trace."""

import random
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal

import pytest

from office.accounts.event_fees import FeeAnswers
from office.accounts.joining import join_customers
from office.accounts.people import add_person, end_role
from office.accounts.renaming import change_address, change_name
from office.accounts.seasons import resume
from office.accounts.succession import Handover, record_death, record_divorce
from office.accounts.undoing import undo_event
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.customers.roles import people_on, present_people
from office.customers.search import find_accounts, find_customers
from office.today.gathering import tasks
from rules.core.contact import Address
from rules.core.errors import BadInput
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Customer
from rules.customers.roles import overlap_problem
from tests.office.accounts.test_events import away, member, rent, standing  # noqa: F401
from tests.office.money.test_books import end


def random_change(office, chance, n):
    account = chance.choice([a for a in office.store.find(Account) if a.status != "applied"])
    people, today = present_people(office, account), office.today()
    who = chance.choice(people)
    someone = chance.choice([Customer(name=f"Person {n}"), *office.store.find(Customer)])
    handover = Handover(someone, "agreement", assumes_debt=True)
    address = Address(street=f"{n} New Road", city="Belton", zip="76513")
    others = [row.id for row in find_customers(office, "")]
    chance.choice(
        [
            lambda: rent(office, account, f"Tenant {n}"),
            lambda: add_person(
                office, account.id, someone, chance.choice(["co-holder", "contact"]), today
            ),
            lambda: end_role(office, account.id, who.role.id, today),
            lambda: record_death(office, account.id, who.role.id, today, handover),
            lambda: record_divorce(office, account.id, who.role.id, today, handover),
            lambda: change_name(office, account.id, who.role.id, f"Renamed {n}", today),
            lambda: change_address(office, account.id, address, today),
            lambda: away(office, account),
            lambda: resume(office, account.id, today, FeeAnswers(months=Decimal(1))),
            lambda: end(office, account.id),
            lambda: join_customers(office, chance.choice(others), chance.choice(others)),
        ]
    )()


def standing_events(office):
    return [e for e in office.store.find(AccountEvent) if not e.undone_on and e.kind != "sold"]


def assert_sound(office):
    for account in office.store.find(Account):
        people = people_on(office, account)
        assert [overlap_problem(each.role, people) for each in people] == [""] * len(people)
        assert not people[0].person.joined_to_id
        assert account_file(office, account.id).held == 540
        for each in people:
            assert account.id in [
                s.account.id for s in find_accounts(office, each.person.name)
            ] or (account.status == "closed")
    assert tasks(office)


@pytest.mark.parametrize("seed", [0, 1, 12, 13, 28, 30, 33, 52])
def test_changes_and_undoings_in_any_order(wsc, member, calendar, seed):  # noqa: F811
    chance, before = random.Random(seed), standing(wsc)
    for n in range(25):
        calendar.today += timedelta(chance.choice([0, 0, 3]))
        with suppress(BadInput):
            if chance.random() < 0.3 and (events := standing_events(wsc)):
                undo_event(wsc, chance.choice(events).id, "A mistake")
            else:
                random_change(wsc, chance, n)
        assert_sound(wsc)
    for event in reversed(standing_events(wsc)):
        undo_event(wsc, event.id, "A mistake")
    assert (standing(wsc), check_records(wsc)) == (before, [])
