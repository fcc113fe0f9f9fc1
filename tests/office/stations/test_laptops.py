import gzip
from datetime import date

import pytest

from db.local import own_station
from db.stations.packets import Damaged, read_packet
from office.applications.intake import save_application
from office.applications.papers import application_printouts
from office.core import roster
from office.customers.case_files import account_file, served_by
from office.customers.search import find_customers
from office.field.job_fees import fee_is_unposted
from office.field.jobs import account_orders
from office.field.papers import report_printouts
from office.ledger.duplicate_postings import put_right
from office.money.papers import receipt_printout
from office.safety import backups, people
from office.safety.restoring import restore_backup
from office.samples.field import sample_order, sample_report, sample_tech
from office.stations.exchange import exchange
from rules.catalog import RECORD_TYPES
from rules.core.documents import Document
from rules.core.errors import BadInput, NotAllowed
from rules.core.record import Part
from rules.customers.records import Identity
from rules.field.records import Report
from rules.safety import passwords
from rules.safety.people import StaffMember
from rules.safety.permissions import ON_A_LAPTOP
from rules.stations.records import CHANGES
from tests.counter import again, connect, form, pay
from tests.network import contents, on_today
from tests.office.safety.test_people import ACTIONS

SECRETS = (b"DL98765432", b"1961-07-19", b"CHK55512")


def hire(office):
    with office.action("Save a field worker"):
        return sample_tech(office)


def a_member_with_secrets(office, street):
    identity = Identity(drivers_license="DL98765432", birth_date=date(1961, 7, 19))
    file = save_application(office, form(street=street).but(identity=identity))
    receipt_printout(office, pay(office, file, None, "check", "CHK55512"))
    application_printouts(office, file.application.id)


def test_a_laptop_is_sent_no_identity_details_and_no_books(wsc, net):
    a_member_with_secrets(wsc, "1 Sample Lane")
    net.add("B")
    laptop = net.add("F", "field")
    a_member_with_secrets(wsc, "2 Sample Lane")
    sent = list(map(read_packet, net.packets_of(wsc)))
    net.deliver(laptop, *(each.path for each in sent))
    assert len(find_customers(laptop, "sample lane")) == 2
    books = [t for t, kind in RECORD_TYPES.items() if kind.usual_part == Part.BOOKS]
    assert {"identities", "entries", "receipts", "applications", "documents"} <= set(books)
    assert [table for table in (*books, "files") if contents(laptop)[table]] == []
    key = own_station(laptop.store.connection)
    for_office, for_laptop = sent
    seen = laptop.store.connection.path.read_bytes() + gzip.decompress(for_laptop.contents(key))
    assert [secret for secret in SECRETS if secret in seen] == []
    assert all(secret in wsc.store.connection.path.read_bytes() for secret in SECRETS)
    with pytest.raises(Damaged):
        for_office.contents(key)


def test_not_even_the_manager_does_the_offices_work_on_a_laptop(wsc, net, monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    file = connect(wsc)
    people.save_person(wsc, StaffMember(name="Mo", role="manager"), "made-up password")
    laptop = net.add("F", "field")
    with pytest.raises(NotAllowed, match="Sign in"):
        exchange(laptop, net.stick)
    people.sign_in(laptop, "Mo", "made-up password")
    with pytest.raises(NotAllowed, match="not on a field laptop: take a payment"):
        pay(laptop, file, "5")
    for action in set(ACTIONS) - ON_A_LAPTOP:
        with pytest.raises(NotAllowed), laptop.action(action):
            pass


def test_the_office_takes_no_change_of_settings_from_a_laptop(wsc, net, monkeypatch):
    laptop = net.add("F", "field")
    with monkeypatch.context() as altered:
        altered.setitem(CHANGES, "field", (Part.SETTINGS, Part.WORK))
        with laptop.store.transaction("Add or change a person", ""):
            laptop.signed_in_id = laptop.store.put(StaffMember(name="Nobody", role="manager")).id
        sent = net.packets_of(laptop)
    assert net.deliver(wsc, *sent).refused
    assert not wsc.needs_sign_in


def test_an_inspection_on_a_laptop_makes_the_service_permanent(wsc, net):
    hire(wsc)
    laptop = net.add("F", "field")
    file = connect(wsc, inspection_reason="new-construction", temporary_water=True)
    net.meet(wsc, laptop)
    report = sample_report(laptop, sample_order(laptop, file.account.id, "inspection"))
    [printed] = report_printouts(laptop, report)
    assert served_by(laptop, file.account.id).account.status == "permanent"
    assert [each.what for each in roster.described(laptop, roster.unconfirmed(laptop))] == [
        "File a document: Ada Example",
        "Finish a report: Ada Example",
    ]
    net.meet(laptop, wsc)
    assert (report.number, roster.unconfirmed(laptop)) == ("F-000001", [])
    assert again(wsc, file).account.status == "permanent"
    assert wsc.store.file(wsc.store.get(Document, printed.document_id).file) == printed.pdf


def test_a_laptops_fees_are_posted_and_taken_back_at_the_office(wsc, net):
    hire(wsc)
    account = connect(wsc).account.id
    order = sample_order(wsc, account, "meter-test", customer_asked=True)
    fee = account_file(wsc, account).due
    assert fee > 0
    laptop = net.add("F", "field")
    sample_report(laptop, order, passing=False)
    net.meet(laptop, wsc)
    assert on_today(wsc, "Account to put right")
    put_right(wsc, account)
    assert account_file(wsc, account).due == 0
    sample_report(laptop, sample_order(laptop, account, "meter-test", customer_asked=True))
    net.meet(laptop, wsc)
    assert fee_is_unposted(wsc, account_orders(wsc, account)[-1])
    assert len(on_today(wsc, "Fee to charge")) == 1


def test_a_retired_laptop_reads_nothing_new_and_nothing_is_taken_from_it(wsc, net):
    hire(wsc)
    account = connect(wsc).account.id
    b, lost, kept = net.add("B"), net.add("F", "field"), net.add("G", "field")
    net.meet(wsc, b, lost, kept)
    old = set(net.stick.iterdir())
    roster.retire(wsc, lost.store.station_id)
    connect(wsc, "Ben Example", "3 Sample Lane")
    sample_order(kept, account, "backflow-test")
    sample_order(lost, account, "meter-test")
    exchange(kept, net.stick)
    exchange(lost, net.stick)
    exchange(wsc, net.stick)
    for office in (b, wsc):  # B hears of the retirement in this same exchange
        [refusal] = exchange(office, net.stick).refused
        assert "from computer F, which was retired" in refusal
        assert "meter-test" not in [order.kind for order in account_orders(office, account)]
    for path in (path for path in set(net.stick.iterdir()) - old if path.name[0] != "F"):
        with pytest.raises(Damaged):
            read_packet(path).contents(own_station(lost.store.connection))
    with pytest.raises(BadInput, match="was retired"):
        exchange(lost, net.stick)
    exchange(kept, net.stick)
    assert find_customers(kept, "Ben") and not find_customers(lost, "Ben")


def test_a_laptops_week_survives_the_office_losing_the_job_that_it_did(wsc, net, tmp_path):
    hire(wsc)
    laptop = net.add("F", "field")
    backups.write_backup(wsc, tmp_path / "old.sqlite")
    account = connect(wsc).account.id
    net.meet(wsc, laptop)
    report = sample_report(laptop, sample_order(laptop, account, "backflow-test"))
    with wsc.set_aside():
        restore_backup(wsc.folder, tmp_path / "old.sqlite", lambda _: None)
    net.stick = net.new_folder()
    net.meet(laptop, wsc, laptop)
    assert wsc.store.find(Report) == [report]
    assert served_by(wsc, account).customer.name == "Ada Example"
