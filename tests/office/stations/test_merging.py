import random
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from db import log
from office.applications.decisions import approve, withdraw
from office.core import roster
from office.core.open_office import check_records
from office.customers.case_files import account_file, application_file
from office.customers.details import save_customer
from office.field.jobs import change_job
from office.ledger.duplicate_postings import accounts_to_put_right, put_right
from office.money import drawer
from office.money.charges import reverse_charge
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, release
from office.money.journal import journal
from office.money.refunds import refund_overpayment
from office.safety.history import customer_history
from office.samples.field import sample_order, sample_report
from office.stations.conflicts import open_conflicts, settle
from office.stations.exchange import exchange
from rules.applications.records import Application
from rules.catalog import RECORD_TYPES
from rules.core.errors import BadInput
from rules.core.record import Part, new_id
from rules.customers.records import Account, Customer
from rules.field.records import WorkOrder
from rules.money.entries import Entry, Receipt
from rules.money.journal import TAKINGS
from tests.counter import again, amend, apply, connect, pay, sign
from tests.network import assert_alike, contents, on_today
from tests.office.money.test_books import charge, close, end
from tests.office.stations.test_laptops import hire


def test_edits_to_different_fields_merge(wsc, net):
    customer = apply(wsc).form.customer
    b = net.add("B")
    save_customer(wsc, customer.but(email="ada@example.com"))
    save_customer(b, customer.but(home_phone="254-555-0100"))
    net.meet(wsc, b)
    assert b.store.find(Customer) == [
        customer.but(email="ada@example.com", home_phone="254-555-0100")
    ]
    assert open_conflicts(wsc) == []


@pytest.mark.parametrize("chosen", [0, 1])
def test_edits_to_the_same_field_are_both_kept_until_one_is_chosen(wsc, net, chosen):
    customer = apply(wsc).form.customer
    b = net.add("B")
    save_customer(wsc, customer.but(email="a@example.com"))
    save_customer(b, customer.but(email="b@example.com"))
    net.meet(wsc, b)
    save_customer(b, b.store.get(Customer, customer.id).but(home_phone="254-555-0100"))
    [task], [dispute] = on_today(wsc, "Changed at two computers"), open_conflicts(b)
    assert (task.who, task.record_id) == ("Ada Example", dispute.key)
    assert dispute.told_apart(b) == [["Customer: email", "a@example.com", "b@example.com"]]
    settle(b, dispute.key, chosen)
    net.meet(b, wsc)
    assert wsc.store.get(Customer, customer.id).email == f"{'ab'[chosen]}@example.com"
    assert open_conflicts(wsc) == []
    assert {"a@example.com", "b@example.com"} <= {h.new for h in customer_history(wsc, customer.id)}
    assert_alike(wsc, b)


def test_a_wrong_clock_changes_no_order(wsc, net, monkeypatch):
    customer = apply(wsc).form.customer
    b = net.add("B")
    save_customer(wsc, customer.but(email="first@example.com"))
    net.meet(wsc, b)

    class YearsSlow(datetime):
        @classmethod
        def now(cls, zone=None):
            return datetime.now(zone) - timedelta(3_000)

    monkeypatch.setattr(log, "datetime", YearsSlow)
    save_customer(b, customer.but(email="second@example.com"))
    net.meet(b, wsc)
    assert (wsc.store.get(Customer, customer.id).email, open_conflicts(wsc)) == (
        "second@example.com",
        [],
    )


def test_the_same_fee_paid_at_two_counters_is_an_overpayment(wsc, net):
    file = apply(wsc)
    b = net.add("B")
    pay(wsc, file)
    pay(b, file)
    net.meet(wsc, b)
    assert again(wsc, file).due == Decimal("-3200.00")
    assert on_today(b, "Refund due")[0].detail == "$3,200.00 overpaid, at computers A and B"
    refund_overpayment(b, file.account.id, "check", "1001")
    assert again(b, file).due == 0


@pytest.mark.parametrize(("chosen", "due"), [(0, "3225.00"), (1, "5510.00")])
def test_an_application_repriced_at_two_counters_is_charged_once(wsc, net, chosen, due):
    file = apply(wsc)
    b = net.add("B")
    amend(wsc, file, chosen={"inspection": ""})
    amend(b, file, meter="1", costs=[{"item": "installation", "amount": "1850"}])
    net.meet(wsc, b)
    with pytest.raises(BadInput, match="Put it right first"):
        pay(wsc, file, "5")
    [dispute] = open_conflicts(wsc)
    settle(wsc, dispute.key, [version.station for version in dispute.versions].index("AB"[chosen]))
    net.meet(wsc, b)
    assert again(b, file).due == again(b, file).quote.quote.total == Decimal(due)
    assert accounts_to_put_right(b) == []


def test_approved_at_one_counter_and_withdrawn_at_the_other_is_one_choice(wsc, net):
    file = apply(wsc)
    pay(wsc, file)
    sign(wsc, file)
    b = net.add("B")
    approve(wsc, file.application.id)
    withdraw(b, file.application.id, "The sale fell through")
    net.meet(wsc, b)
    [dispute] = open_conflicts(wsc)
    settle(wsc, dispute.key, [version.station for version in dispute.versions].index("A"))
    now = again(wsc, file)
    assert (now.application.status, now.account.status, now.due) == (
        "approved",
        "awaiting-inspection",
        0,
    )
    assert now.account.closed_on is None


def test_a_charge_reversed_twice_and_put_right_twice_comes_out_right(wsc, net):
    account = connect(wsc).account.id
    charge(wsc, account)
    entry, b = wsc.store.find(Entry)[-1], net.add("B")
    for office in (wsc, b):
        reverse_charge(office, entry.id, "A slip")
    net.meet(wsc, b)
    for office in (wsc, b):
        put_right(office, account)
    net.meet(wsc, b)
    put_right(b, account)
    net.meet(b, wsc)
    assert (account_file(wsc, account).due, accounts_to_put_right(wsc)) == (0, [])


def test_a_membership_refunded_at_two_counters_is_owed_back(wsc, net):
    account = connect(wsc).account.id
    end(wsc, account)
    b = net.add("B")
    for office in (wsc, b):
        release(office, new_id(), account, Settlement("membership", "Moved", reference="1001"))
    net.meet(wsc, b)
    put_right(wsc, account)
    assert account_file(wsc, account).due == Decimal("540.00")


def test_each_counter_closes_its_own_drawer_and_the_journal_waits_for_both(wsc, net):
    file, day = apply(wsc), wsc.today()
    b = net.add("B")
    pay(wsc, file, "100")
    receipt = pay(b, file, "30")
    net.meet(wsc, b)
    with pytest.raises(BadInput, match="taken at computer B"):
        void_receipt(wsc, receipt.id, "A slip")
    assert close(wsc, day).by_method("cash") == 100
    assert journal(wsc, day, day) == []
    net.meet(wsc, b)
    assert pay(b, file, "5").day == day
    assert close(b, day).by_method("cash") == 35
    net.meet(b, wsc)
    assert journal(wsc, day, day)[0].amounts[TAKINGS] == 135
    assert_alike(wsc, b)


def test_a_retired_counters_drawer_is_closed_at_the_first(wsc, net):
    file, day = apply(wsc), wsc.today()
    b = net.add("B")
    pay(wsc, file, "100")
    pay(b, file, "30")
    net.meet(wsc, b)
    roster.retire(wsc, b.store.station_id)
    assert [close(wsc, day).by_method("cash") for _ in "BA"] == [30, 100]
    assert (drawer.open_days(wsc), check_records(wsc)) == ([], [])


def test_the_same_work_entered_at_two_counters_is_pointed_out(wsc, net):
    account = connect(wsc).account.id
    b = net.add("B")
    for office in (wsc, b):
        apply(office, "Ben Example", "3 Sample Lane")
        sample_order(office, account, "meter-test")
    net.meet(wsc, b)
    assert "A-000002 and B-000001" in on_today(b, "Applied for twice")[0].detail
    assert len(on_today(wsc, "One job raised twice")) == 1


def random_work(office, chance):
    def any_of(kind, /, **equal):
        return chance.choice(office.store.find(kind, **equal))

    def any_open():
        return application_file(office, any_of(Application, status="open").id)

    def finish(file):
        sign(office, file)
        pay(office, file)
        approve(office, file.application.id)

    word = str(chance.randrange(10**6))
    anywhere = [
        lambda: change_job(office, any_of(WorkOrder, status="open").id, None, None, word, word),
        lambda: sample_order(office, any_of(Account).id, "backflow-test"),
        lambda: sample_report(
            office,
            sample_order(office, any_of(Account).id, "meter-test", customer_asked=True),
            passing=chance.random() < 0.5,
        ),
    ]
    at_a_counter = [
        lambda: apply(office, "Ben Example", f"{word} Sample Lane"),
        lambda: save_customer(office, any_of(Customer).but(email=f"{word}@example.com")),
        lambda: save_customer(office, any_of(Customer).but(co_applicant=f"Kin {word}")),
        lambda: pay(office, any_open(), str(chance.randint(1, 900))),
        lambda: pay(office, any_open()),
        lambda: amend(office, any_open(), chosen=chance.choice([{}, {"inspection": ""}])),
        lambda: finish(any_open()),
        lambda: withdraw(office, any_open().application.id, "Moved"),
        lambda: charge(office, any_of(Account).id),
        lambda: reverse_charge(office, any_of(Entry, kind="charge").id, "A slip"),
        lambda: void_receipt(office, any_of(Receipt).id, "A slip"),
        lambda: close(office, drawer.open_days(office)[0]),
        lambda: settle(office, chance.choice(open_conflicts(office)).key, chance.randrange(2)),
        lambda: put_right(office, chance.choice(accounts_to_put_right(office))),
    ]
    with suppress(BadInput, IndexError):
        chance.choice(anywhere if office.in_the_field else anywhere + at_a_counter)()


@pytest.mark.parametrize("seed", range(6))
def test_five_stations_converge_and_every_entry_survives(wsc, net, calendar, seed):
    chance = random.Random(seed)
    hire(wsc)
    apply(wsc)
    b = net.add("B")
    counters = [wsc, b, net.add("C", at=b)]
    everyone = [*counters, net.add("F", "field"), net.add("G", "field", at=counters[2])]
    for office in everyone:
        office.store.run("PRAGMA synchronous = OFF")
    sticks, written, made = [net.new_folder() for _ in range(3)], [], set()
    for _ in range(160):
        office, roll = chance.choice(everyone), chance.random()
        if roll < 0.62:
            random_work(office, chance)
            made |= {row[0] for row in office.store.run("SELECT stamp FROM changes")}
        elif roll < 0.8:
            exchange(office, stick := chance.choice(sticks))
            written += [(path.name, path.read_bytes()) for path in sorted(stick.iterdir())]
        elif roll < 0.97:  # any packets ever written: late, twice, out of order or cut short
            folder = net.new_folder()
            for n, (name, data) in enumerate(chance.choices(written, k=5) if written else ()):
                cut = chance.randrange(len(data)) if chance.random() < 0.15 else None
                (folder / f"{n}{name}").write_bytes(data[:cut])
            exchange(office, folder)
        else:
            calendar.today += timedelta(1)
    for _ in range(3):
        net.meet(*everyone)
    assert_alike(*counters)
    whole = contents(wsc)
    assert made <= {row[0] for row in whole["changes"]} and whole["receipts"]
    for laptop in everyone[3:]:
        held = contents(laptop)
        for table in (t for t, kind in RECORD_TYPES.items() if kind.usual_part != Part.BOOKS):
            assert held[table] == whole[table]
        assert (check_records(laptop), roster.unconfirmed(laptop)) == ([], [])
    for dispute in open_conflicts(wsc):
        settle(wsc, dispute.key, 0)
    for account in accounts_to_put_right(wsc):
        put_right(wsc, account)
    for application in wsc.store.find(Application):
        file = application_file(wsc, application.id)
        entries = wsc.store.find(Entry, account_id=application.account_id)
        quoted = file.quote.quote.total if application.status in ("open", "approved") else 0
        assert sum(entry.amount for entry in entries if entry.quote_id) == quoted
        assert all(fee.charged >= 0 for fee in file.balances)
