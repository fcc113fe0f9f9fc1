"""What may and may not happen to an account, undoing it, and two computers doing it at once."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from db.lists import members_on
from office.accounts.event_fees import FeeAnswers
from office.accounts.joining import join_customers
from office.accounts.papers import event_printouts
from office.accounts.people import add_person, end_role, rent_out
from office.accounts.renaming import change_address, change_name
from office.accounts.seasons import resume, suspend
from office.accounts.succession import Handover, record_death, record_divorce
from office.accounts.undoing import undo_event
from office.applications.decisions import approve
from office.applications.intake import save_application
from office.core.open_office import check_records
from office.customers.case_files import account_file, customer_file, served_by
from office.customers.details import save_customer
from office.customers.matching import known_location
from office.customers.notes import mark_followed_up, save_note
from office.customers.roles import people_on
from office.customers.search import find_customers
from office.customers.standing import debts_of, deferral_on
from office.field.jobs import order_job
from office.field.service_jobs import Visit, disconnect
from office.ledger.duplicate_postings import accounts_to_put_right, put_right
from office.money.agreements import agree_to_defer, cancel_agreement
from office.money.charges import reverse_charge
from office.money.deposits import Settlement, release
from office.money.returned_checks import payment_methods, return_check
from office.safety.people import save_person, sign_in
from office.stations.conflicts import open_conflicts, settle
from rules.core.contact import Address
from rules.core.errors import BadInput, FieldProblems, NotAllowed
from rules.core.record import new_id
from rules.customers.events import AccountEvent
from rules.customers.notes import DatedNote
from rules.customers.records import Account, Customer
from rules.field.records import WorkOrder
from rules.money.agreements import PaymentAgreement
from rules.money.entries import Entry
from rules.safety.people import StaffMember
from tests.counter import again, apply, connect, form, import_list, pay, sign, write_list
from tests.network import assert_alike, contents, on_today
from tests.office.money.test_books import charge, end

NEW_ADDRESS = Address(street="40 Sample Lane", city="Belton", zip="76513")


@pytest.fixture
def member(wsc):
    """Hank and Wanda, in permanent service, and a second record of Hank."""
    typed = form("Hank Example", request={"kind": "transfer"})
    file = save_application(
        wsc, typed.but(customer=typed.customer.but(co_applicant="Wanda Example"))
    )
    pay(wsc, file)
    sign(wsc, file)
    approve(wsc, file.application.id, on_paper=Decimal(540))
    connect(wsc, "H. Example", "3 Sample Lane")
    return again(wsc, file).account


def role(office, account, name):
    people = people_on(office, office.store.get(Account, account.id))
    return next(each for each in people if each.person.name.startswith(name))


def rent(office, account, name="Tina Example", day=None):
    tenant = Customer(name=name)
    return rent_out(
        office, account.id, tenant, day or office.today(), gets_the_bill=True, owners_mailing=None
    )


def passes(record, heir=None):
    def act(office, account):
        person = Customer(name=heir) if heir else role(office, account, "Wanda").person
        hank = role(office, account, "Hank").role
        return record(office, account.id, hank.id, office.today(), Handover(person, "agreement"))

    return act


def away(office, account):
    return suspend(office, account.id, office.today(), office.today() + timedelta(90))


def ends(office, account):
    end(office, account.id)
    return office.store.latest(AccountEvent, kind="ended")


ACTS = {
    "rented out": rent,
    "person added": lambda o, a: add_person(
        o, a.id, Customer(name="Cal Example"), "contact", o.today()
    ),
    "person left": lambda o, a: end_role(o, a.id, role(o, a, "Wanda").role.id, o.today()),
    "death": passes(record_death),
    "death, to an heir": passes(record_death, "Hal Example"),
    "divorce": passes(record_divorce),
    "new name": lambda o, a: change_name(
        o, a.id, role(o, a, "Wanda").role.id, "Wanda Sample", o.today()
    ),
    "new address": lambda o, a: change_address(o, a.id, NEW_ADDRESS, o.today()),
    "suspended": away,
    "ended": ends,
    "joined": lambda o, a: join_customers(
        o, o.store.latest(Customer, name="H. Example").id, a.customer_id
    ),
}


def standing(office):
    """All that a clerk would see of every account."""
    return (
        [
            (
                account,
                served_by(office, account.id).location,
                [
                    (each.role.kind, each.person.name, each.person.died_on, each.role.ended_on)
                    for each in people_on(office, account)
                ],
                account_file(office, account.id).due,
                account_file(office, account.id).held,
                sorted(
                    job.kind
                    for job in office.store.find(WorkOrder, account_id=account.id, status="open")
                ),
            )
            for account in office.store.find(Account)
        ],
        find_customers(office, "sample lane")[:1],
        [row.name for row in members_on(office.store, office.today())],
    )


@pytest.mark.parametrize("what", ACTS)
def test_each_change_is_undone_whole_and_can_be_done_again(wsc, member, what):
    before = standing(wsc)
    for _ in range(2):
        event = ACTS[what](wsc, member)
        assert standing(wsc) != before
        undo_event(wsc, event.id, "A mistake")
        assert (standing(wsc), check_records(wsc)) == (before, [])


@pytest.mark.parametrize("what", ACTS)
def test_two_computers_record_one_change_at_once(wsc, member, net, what):
    other, laptop, before = net.add("B"), net.add("F", "field"), standing(wsc)
    first = ACTS[what](wsc, member)
    once = standing(wsc)
    second = ACTS[what](other, member)
    net.meet(wsc, other, laptop)
    assert_alike(wsc, other)
    if what not in ("ended", "joined"):
        assert len(on_today(wsc, "Recorded at two computers")) == 1
        undo_event(other, second.id, "It was entered twice")
        net.meet(other, wsc)
        assert standing(wsc) == once
        assert on_today(wsc, "Recorded at two computers") == open_conflicts(wsc) == []
        assert accounts_to_put_right(wsc) == []
    undo_event(wsc, first.id, "A mistake")
    net.meet(wsc, other, laptop)
    assert_alike(wsc, other)
    assert (standing(other), check_records(laptop)) == (before, [])


@pytest.mark.parametrize("what", ACTS)
def test_two_computers_undo_one_change_at_once(wsc, member, net, what):
    before, event = standing(wsc), ACTS[what](wsc, member)
    other = net.add("B")
    for office in (wsc, other):
        undo_event(office, event.id, f"Seen at {office.store.station}")
    net.meet(wsc, other)
    for account_id in accounts_to_put_right(wsc):
        put_right(wsc, account_id)
    assert standing(wsc) == before


@pytest.mark.parametrize("chosen", [0, 1])
def test_two_computers_pass_one_account_to_different_heirs(wsc, member, net, chosen):
    other = net.add("B")
    passes(record_death, "Hal Example")(wsc, member)
    passes(record_death, "Hope Example")(other, member)
    net.meet(wsc, other)
    [conflict] = open_conflicts(wsc)
    heir = conflict.told_apart(wsc)[0][1 + chosen]
    settle(wsc, conflict.key, chosen)
    people = people_on(wsc, wsc.store.get(Account, member.id))
    assert sorted(each.person.name for each in people) == sorted(
        [heir, "Hank Example", "Wanda Example"]
    )
    assert (account_file(wsc, member.id).due, role(wsc, member, "Hank").person.died_on) == (
        100,
        wsc.today(),
    )


def test_two_computers_both_end_a_suspension_and_its_fee_is_charged_once(
    wsc, member, net, calendar
):
    away(wsc, member)
    other = net.add("B")
    calendar.today = date(2026, 5, 2)
    events = [resume(o, member.id, o.today(), FeeAnswers(months=Decimal(2))) for o in (wsc, other)]
    net.meet(wsc, other)
    put_right(wsc, member.id)
    for event, due in zip(events, (2 * Decimal("45.00"), 0), strict=True):
        undo_event(wsc, event.id, "A mistake")
        assert account_file(wsc, member.id).due == due


def test_giving_a_co_applicant_her_record_undoes_no_other_computers_edit(wsc, member, net):
    other = net.add("B")
    ACTS["new name"](wsc, member)
    for _ in range(30):  # so that its changes come later in the log
        save_note(
            other, DatedNote(customer_id=member.customer_id, dated=other.today(), text="A call")
        )
    rent(other, member)
    net.meet(wsc, other)
    assert_alike(wsc, other)
    assert (role(other, member, "Wanda").person.name, open_conflicts(wsc)) == ("Wanda Sample", [])


def test_two_computers_write_notes_and_agreements_at_once(wsc, member, net):
    charge(wsc, member.id)
    save_note(
        wsc,
        note := DatedNote(
            location_id=member.location_id,
            dated=wsc.today(),
            text="A leak",
            follow_up_on=wsc.today(),
        ),
    )
    other, laptop = net.add("B"), net.add("F", "field")
    for count, office in enumerate((wsc, other), 2):
        mark_followed_up(office, note.id)
        agree_to_defer(office, member.id, Decimal(0), count, office.today())
    net.meet(wsc, other, laptop)
    assert_alike(wsc, other)
    assert (on_today(wsc, "Follow up"), open_conflicts(wsc)) == ([], [])
    assert deferral_on(wsc, member.id).remaining == 100 and on_today(wsc, "Two payment agreements")
    assert not any(map(laptop.store.has_any, (DatedNote, PaymentAgreement, AccountEvent)))


def test_two_computers_join_two_records_each_from_its_own_side(wsc, member, net):
    other, second_id = net.add("B"), wsc.store.latest(Customer, name="H. Example").id
    join_customers(wsc, member.customer_id, second_id)
    join_customers(other, second_id, member.customer_id)
    net.meet(wsc, other)
    assert {account.customer_id for account in wsc.store.find(Account)} == {member.customer_id}


def test_two_computers_move_one_held_membership(wsc, member, net):
    end(wsc, member.id)
    typed = form(street="9 Sample Lane").but(customer=wsc.store.get(Customer, member.customer_id))
    pay(wsc, file := save_application(wsc, typed))
    sign(wsc, file)
    assert file.quote.quote.total == 3200 - 540
    other = net.add("B")
    for office in (wsc, other):
        approve(office, file.application.id)
    net.meet(wsc, other)
    for account_id in accounts_to_put_right(wsc):
        put_right(wsc, account_id)
    files = [account_file(wsc, each.id) for each in (member, file.account)]
    assert [(each.held, each.due) for each in files] == [(0, 0), (540, 0)]


@pytest.mark.parametrize(
    ("act", "field", "words"),
    [
        (lambda o, a: rent(o, a, day=date(2026, 3, 1)), "day", "before the account began"),
        (lambda o, a: rent(o, a, "Tom Example"), "day", "Tina Example is still the tenant"),
        (
            lambda o, a: add_person(o, a.id, role(o, a, "Tina").person, "co-holder", o.today()),
            "person",
            "still the tenant",
        ),
        (lambda o, a: end_role(o, a.id, role(o, a, "Hank").role.id, o.today()), "who", "no holder"),
        (
            lambda o, a: record_death(o, a.id, role(o, a, "Hank").role.id, o.today()),
            "person",
            "no holder",
        ),
        (
            lambda o, a: record_death(o, a.id, role(o, a, "Wanda").role.id, date(2026, 3, 3)),
            "day",
            "future",
        ),
        (
            lambda o, a: change_name(
                o, a.id, role(o, a, "Hank").role.id, "Wanda Example", o.today()
            ),
            "name",
            "someone else",
        ),
        (
            lambda o, a: change_address(o, a.id, NEW_ADDRESS.but(street="3 Sample Ln"), o.today()),
            "address.street",
            "A-000002",
        ),
        (
            lambda o, a: join_customers(o, a.customer_id, role(o, a, "Tina").person.id),
            "person",
            "two people on account",
        ),
    ],
)
def test_a_mistake_is_explained_by_its_field_and_nothing_is_saved(wsc, member, act, field, words):
    rent(wsc, member)
    before = contents(wsc)
    with pytest.raises(FieldProblems) as refused:
        act(wsc, member)
    assert (words in refused.value.problems[field], contents(wsc)) == (True, before)


def test_what_a_later_change_rests_on_is_not_undone_first(wsc, member, calendar):
    rented = rent(wsc, member)
    calendar.today += timedelta(30)
    left = end_role(wsc, member.id, role(wsc, member, "Tina").role.id, wsc.today())
    rent(wsc, member, "Tom Example")
    with pytest.raises(BadInput, match="First undo “Tina Example is no longer the tenant”"):
        undo_event(wsc, rented.id, "A mistake")
    with pytest.raises(BadInput, match="two at once"):
        undo_event(wsc, left.id, "A mistake")


def test_undoing_leaves_a_later_edit_and_turns_the_water_back_on(wsc, member):
    renamed, suspended = ACTS["new name"](wsc, member), away(wsc, member)
    save_customer(wsc, role(wsc, member, "Wanda").person.but(name="Wanda Sampel"))
    disconnect(wsc, wsc.store.latest(WorkOrder, kind="disconnect").id, Visit(None, wsc.today()))
    with pytest.raises(BadInput, match="suspended for the season"):
        order_job(wsc, WorkOrder(kind="reconnect", account_id=member.id, ordered_on=wsc.today()))
    for event in (renamed, suspended):
        undo_event(wsc, event.id, "A mistake")
    assert role(wsc, member, "Wanda").person.name == "Wanda Sampel"
    assert wsc.store.latest(WorkOrder, account_id=member.id, status="open").kind == "reconnect"


def test_a_renter_never_takes_a_members_account_by_any_route(wsc, member):
    renting = {"request": {"kind": "transfer", "tenure": "renting"}, "landlord_name": "Hank"}
    with pytest.raises(FieldProblems, match="membership stays with the owner"):
        apply(wsc, "Tina Example", **renting)
    file = apply(wsc, "Tina Example", request={"kind": "transfer"})
    with wsc.action("As an earlier release saved it"):
        wsc.store.put(file.application.but(request=file.application.request.but(tenure="renting")))
    with pytest.raises(BadInput, match="membership stays with the owner"):
        approve(wsc, file.application.id)


def test_his_other_account_waits_on_today_and_his_cash_only_is_not_hers(wsc, member, calendar):
    hank = wsc.store.get(Customer, member.customer_id)
    barn = save_application(wsc, form(street="9 Sample Lane").but(customer=hank))
    for receipt in [pay(wsc, barn, "10", "check", number) for number in ("1", "2")]:
        return_check(wsc, receipt.id, 0, "Insufficient funds")
    assert "check" not in payment_methods(wsc, member.id)
    pay(wsc, barn)
    sign(wsc, barn)
    approve(wsc, barn.application.id)
    calendar.today += timedelta(5)
    passes(record_death)(wsc, member)
    assert [task.who for task in on_today(wsc, "Holder has died")] == [
        "Hank Example, 9 Sample Lane"
    ]
    passes(record_death)(wsc, barn.account)
    assert on_today(wsc, "Holder has died") == [] and "check" in payment_methods(
        wsc, barn.account.id
    )
    assert [row.name for row in members_on(wsc.store, date(2026, 3, 3))][
        -1
    ] == "Hank Example and Wanda Example"


def test_a_second_account_has_its_own_co_applicant(wsc, member):
    hank = wsc.store.get(Customer, member.customer_id)
    barn = save_application(
        wsc, form(street="9 Sample Lane").but(customer=hank.but(co_applicant="Son Example"))
    )
    barn = save_application(wsc, barn.form)
    assert [served_by(wsc, a.id).customer.co_applicant for a in (member, barn.account)] == [
        "Wanda Example",
        "Son Example",
    ]


def test_a_quote_that_counted_on_a_membership_lapses_when_it_is_refunded(wsc, member):
    end(wsc, member.id)
    typed = form(street="9 Sample Lane").but(customer=wsc.store.get(Customer, member.customer_id))
    pay(wsc, file := save_application(wsc, typed))
    sign(wsc, file)
    release(wsc, new_id(), member.id, Settlement("membership", "She asked", reference="9"))
    with pytest.raises(BadInput, match="new quote"):
        approve(wsc, file.application.id)
    assert save_application(wsc, again(wsc, file).form).due == 540


def test_only_the_manager_leaves_off_a_membership_or_undoes_an_earlier_days_fee(
    wsc, member, calendar, monkeypatch
):
    event = passes(record_death)(wsc, member)
    monkeypatch.setattr("rules.safety.passwords._COST", 2**4)
    for name in ("manager", "clerk"):
        save_person(wsc, StaffMember(name=name, role=name), "made-up password")
    sign_in(wsc, "clerk", "made-up password")
    calendar.today += timedelta(1)
    with pytest.raises(NotAllowed):
        apply(
            wsc, street="9 Sample Lane", request={"kind": "re-service", "declined": ["membership"]}
        )
    with pytest.raises(NotAllowed):
        undo_event(wsc, event.id, "A mistake")


def test_an_agreement_defers_only_what_was_due_when_it_was_signed(wsc, calendar):
    sign(wsc, file := apply(wsc))
    agreement = agree_to_defer(wsc, file.account.id, Decimal(1200), 4, date(2026, 4, 2))
    with pytest.raises(BadInput, match="payment"):
        approve(wsc, file.application.id)
    pay(wsc, file, "1200")
    approve(wsc, file.application.id)
    assert debts_of(wsc, file.account.customer_id) == []
    charge(wsc, file.account.id)
    calendar.today = date(2026, 5, 3)
    deferral = deferral_on(wsc, file.account.id)
    assert (deferral.behind, deferral.next_due.due_on) == (1000, date(2026, 4, 2))
    assert [debt.amount for debt in debts_of(wsc, file.account.customer_id)] == [1100]
    cancel_agreement(wsc, agreement.id, "Two were missed")
    assert [debt.amount for debt in debts_of(wsc, file.account.customer_id)] == [2100]


def sell(office, account):
    pay(office, file := apply(office, "Bea Sample", request={"kind": "transfer"}))
    sign(office, file)
    return file


def test_a_membership_that_was_transferred_or_refunded_is_not_reversed(wsc, member):
    approve(wsc, (buyer := sell(wsc, member)).application.id)
    [line] = [
        e
        for e in wsc.store.find(Entry, account_id=buyer.account.id, kind="charge")
        if not e.quote_id
    ]
    assert (line.amount, line.working) == (540, "transferred from account A-000001")
    for entry in (
        line,
        wsc.store.latest(Entry, account_id=member.id, item="membership", kind="charge"),
    ):
        with pytest.raises(BadInput, match="another account"):
            reverse_charge(wsc, entry.id, "A slip")


def test_an_imported_deposit_that_was_refunded_is_not_reversed_too(wsc, tmp_path):
    [listed] = import_list(wsc, write_list(tmp_path / "list.csv", 1)).accounts
    release(wsc, new_id(), listed.account.id, Settlement("deposit", "She asked", reference="9"))
    with pytest.raises(BadInput, match="already been given back"):
        reverse_charge(wsc, wsc.store.latest(Entry, kind="charge").id, "A slip")


@pytest.mark.parametrize(("is_off", "jobs"), [(False, []), (True, ["reconnect"])])
def test_a_buyer_has_water_though_the_seller_had_ended_service(wsc, member, is_off, jobs):
    buyer = sell(wsc, member)
    end(wsc, member.id)
    if is_off:
        disconnect(wsc, wsc.store.latest(WorkOrder, kind="disconnect").id, Visit(None, wsc.today()))
    approve(wsc, buyer.application.id)
    orders = [
        o
        for a in (member, buyer.account)
        for o in wsc.store.find(WorkOrder, account_id=a.id, status="open")
    ]
    assert [order.kind for order in orders] == jobs


def test_a_transfer_is_not_ready_once_its_membership_is_refunded(wsc, member):
    buyer = sell(wsc, member)
    end(wsc, member.id)
    release(wsc, new_id(), member.id, Settlement("membership", "She asked", reference="9"))
    assert [step.title for step in again(wsc, buyer).blockers] == ["Change it to a re-service"]


def test_a_member_back_too_late_needs_re_service_and_not_a_transfer_to_himself(wsc, member):
    away(wsc, member)
    served = served_by(wsc, member.id)
    known = known_location(wsc, served.location, "")
    assert [known.request_kind(each) for each in (member.customer_id, "")] == [
        "re-service",
        "transfer",
    ]
    with pytest.raises(FieldProblems, match="holds that account already"):
        save_application(wsc, form(request={"kind": "transfer"}).but(customer=served.customer))


def test_a_number_finds_the_holder_and_an_undone_heir_keeps_his_papers(wsc, member):
    event = passes(record_death, "Hal Example")(wsc, member)
    event_printouts(wsc, event.id)
    assert [row.name for row in find_customers(wsc, "account 1")] == ["Hal Example"]
    undo_event(wsc, event.id, "The wrong heir")
    [heir] = find_customers(wsc, "hal")
    assert (heir.accounts, heir.is_a_holder) == ("A-000001", False)
    assert customer_file(wsc, heir.id).documents
