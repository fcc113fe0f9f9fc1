"""An office that release 0.1.0 made, whose computers are upgraded on different days."""

import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal
from itertools import permutations
from unittest.mock import patch

import pytest

from db import opening
from office.accounts.mailing import set_mailing
from office.applications.intake import save_application
from office.core.drafts import drafts, save_draft
from office.core.open_office import check_records, open_office
from office.customers.case_files import served_by
from office.customers.details import save_customer
from office.customers.roles import people_on
from office.customers.search import find_customers
from office.safety.backups import write_backup
from office.safety.history import customer_history
from office.safety.restoring import restore_backup
from office.stations.conflicts import open_conflicts
from office.stations.exchange import exchange
from office.stations.joining import join
from rules.core.contact import Address
from rules.core.errors import StorageError
from rules.customers.records import Account, Customer
from rules.field.records import Meter
from rules.money.entries import Receipt
from tests.counter import form
from tests.formats import released_office as present
from tests.formats.released_office import PASSPHRASE, opened
from tests.network import assert_alike, contents, on_today

BOX_9 = Address(street="PO Box 9", city="Belton", zip="76513")


def adas_account(office):
    return office.store.latest(Account, number="A-000001")


def work_records(office):
    """What a laptop holds too."""
    tables = ("customers", "locations", "accounts", "meters", "work_orders", "hookups")
    return {table: rows for table, rows in contents(office).items() if table in tables}


@pytest.mark.parametrize("turns", ["".join(order) for order in permutations("ABF")])
@pytest.mark.parametrize("early", ["", "A", "B", "F", "AB", "AF", "BF", "ABF"])
def test_every_order_of_upgrading_and_exchanging_ends_in_the_same_records(
    release, root, turns, early
):
    """An upgrade touches only its own computer, so all 720 orders of three upgrades and three
    exchanges come to these 48: the order of exchanging, and who has upgraded by their turn."""
    for letter in turns:
        if letter in early:
            present.work(root / letter)
            if letter == "A":
                with opened(root / "A") as a:
                    set_mailing(a, adas_account(a).id, BOX_9)
            present.meet(root / letter)
        else:
            release.call("work", root / letter)
            release.call("meet", root / letter)
    said = [present.meet(root / letter) for letter in turns * 3]
    assert said[-3:] == ["Nothing new came. Nothing new had to go out."] * 3
    with opened(root / "A") as a, opened(root / "B") as b, opened(root / "F") as laptop:
        assert_alike(a, b)
        assert (check_records(laptop), work_records(laptop)) == ([], work_records(a))
        ada = served_by(a, adas_account(a).id)
        assert (ada.customer.email, ada.customer.mailing.street) == ("ada@example.com", "PO Box 2")
        assert ada.mailing_address.street == ("PO Box 9" if "A" in early else "PO Box 2")
        assert (ada.account.meter_size, a.store.latest(Meter).serial) == ("1", "M-1")
        assert [receipt.amount for receipt in a.store.find(Receipt)] == [Decimal(3200)] * 3
        assert open_conflicts(a) == on_today(a, "Upgrade Tapbook") == []


def test_computers_that_upgrade_the_same_records_apart_get_the_same_result(root):
    log = "SELECT * FROM changes ORDER BY stamp"
    with closing(sqlite3.connect(root / "A" / opening.FILE_NAME)) as before:
        logged = before.execute(log).fetchall()
    with opened(root / "A") as a, opened(root / "B") as b:
        assert_alike(a, b)
        assert list(map(tuple, a.store.run(log))) == logged
        assert find_customers(a, "po box 1") == find_customers(b, "ada") != []


def test_a_laptop_on_the_release_is_told_to_upgrade_and_its_work_arrives(release, root):
    present.meet(root / "A")  # with nothing new to send
    release.call("work", root / "F")
    assert "a newer Tapbook, which this computer needs too" in release.call("meet", root / "F")
    said = present.meet(root / "A")
    assert "Came from F: 1 finished job." in said
    assert "Computer F has an older Tapbook" in said
    with opened(root / "A") as a:
        assert a.store.latest(Meter).serial == "M-1"
        assert "Computer F (field laptop)" in [t.who for t in on_today(a, "Upgrade Tapbook")]


def test_an_old_stick_does_not_make_an_upgraded_computer_look_old(root):
    old_stick = shutil.copytree(root / "stick", root / "old stick")
    for letter in "BFA":
        present.meet(root / letter)
    with opened(root / "A") as a:
        assert exchange(a, old_stick).to_upgrade == ()


@pytest.mark.parametrize("manager_at", "AB")
def test_a_computer_on_the_release_hears_of_a_retirement(release, root, manager_at):
    other = "AB".replace(manager_at, "")
    present.retire(root / manager_at, "F")
    release.call("work", root / "F")
    release.call("meet", root / "F")
    present.meet(root / manager_at)
    assert "from computer F, which was retired" in release.call("meet", root / other)
    assert release.call("meet", root / "F").startswith("This computer was retired")
    written = set((root / "stick").glob(f"{manager_at}-*"))
    present.meet(root / manager_at)
    assert set((root / "stick").glob(f"{manager_at}-*")) == written


def test_an_upgraded_laptop_keeps_its_work_until_the_office_is_upgraded(release, root):
    present.work(root / "F")
    present.meet(root / "F")
    assert "newer Tapbook" in release.call("meet", root / "A")
    assert "Came from F: 1 finished job." in present.meet(root / "A")


def test_two_upgraded_computers_take_each_others_edits_to_an_old_record(root):
    for letter, address in (("A", BOX_9), ("B", None)):
        with opened(root / letter) as office:
            set_mailing(office, adas_account(office).id, address)
    for letter in "ABA":
        present.meet(root / letter)
    with opened(root / "A") as a:
        [conflict] = open_conflicts(a)
        [[what, *values]] = conflict.told_apart(a)
        assert what == "Account: mailing address"
        assert sorted(values) == ["PO Box 9, Belton, TX 76513", "Service address"]
        history = customer_history(a, adas_account(a).customer_id)
        assert ("", "Service address") in [(row.old, row.new) for row in history]


def test_an_old_backup_restores_over_upgraded_records_and_the_later_work_comes_back(root):
    present.work(root / "A")
    for letter in "ABA":
        present.meet(root / letter)
    restore_backup(root / "A", root / "backup.sqlite", lambda _: None)
    for letter in "ABAB":
        present.meet(root / letter)
    with opened(root / "A") as a, opened(root / "B") as b:
        assert_alike(a, b)
        assert a.store.latest(Customer, name="Al Sample")


def test_an_old_joining_file_joins_an_upgraded_office(root):
    shutil.rmtree(root / "B")
    present.work(root / "A")
    join(root / "B", root / "joining-B", PASSPHRASE).close()
    for letter in "BABA":
        present.meet(root / letter)
    with opened(root / "A") as a, opened(root / "B") as b:
        assert_alike(a, b)


def test_the_release_refuses_upgraded_records_and_leaves_them_alone(release, root):
    present.work(root / "A")
    before = (root / "A" / opening.FILE_NAME).read_bytes()
    with pytest.raises(AssertionError, match="saved by a newer Tapbook"):
        release.call("work", root / "A")
    assert (root / "A" / opening.FILE_NAME).read_bytes() == before


@pytest.mark.parametrize("step", ["db.opening.rebuild_index", "db.migrations._run"])
@pytest.mark.parametrize("error", [KeyError("a bug"), sqlite3.OperationalError("no such table")])
def test_an_upgrade_that_fails_half_way_leaves_the_old_file_as_it_was(release, root, step, error):
    before = (root / "A" / opening.FILE_NAME).read_bytes()
    refused = pytest.raises(StorageError, match=r"could not be upgraded.*as they were")
    with patch(step, side_effect=error), refused:
        open_office(root / "A")
    assert (root / "A" / opening.FILE_NAME).read_bytes() == before
    release.call("work", root / "A")
    with opened(root / "A") as a:
        assert check_records(a) == []


def test_check_finds_a_new_column_that_was_filled_behind_the_logs_back(root):
    with opened(root / "A") as a:
        a.store.run("UPDATE accounts SET mailing = '\"service-address\"'")
        assert "not what the change log says" in check_records(a)[0]


def test_a_value_that_an_earlier_format_spelled_another_way_is_not_logged_as_changed(root):
    with opened(root / "A") as a:
        a.store.run("UPDATE customers SET mailing = json_remove(mailing, '$.state')")
        save_customer(a, a.store.latest(Customer).but(email="ada@example.com"))
        [(fields,)] = a.store.run("SELECT fields FROM changes ORDER BY stamp DESC LIMIT 1")
        assert fields == '{"email":"ada@example.com"}'


def test_a_restored_draft_goes_once_its_application_comes_back(root):
    typed = form("Wanda Example", "9 Sample Lane")
    with opened(root / "A") as a:
        save_draft(a, typed.application.id, "application", "Wanda", {"email": ""})
        save_draft(a, "another", "application", "Never saved", {"name": "Nell"})
        write_backup(a, root / "with drafts.sqlite")
        save_application(a, typed)
    for letter in "ABA":
        present.meet(root / letter)
    restore_backup(root / "A", root / "with drafts.sqlite", lambda _: None)
    for letter in "ABA":
        present.meet(root / letter)
    with opened(root / "A") as a:
        assert [draft.id for draft in drafts(a, "application")] == ["another"]


def test_a_co_applicant_and_a_landlord_get_their_roles_and_nothing_is_guessed(root):
    with opened(root / "A") as a, opened(root / "B") as b, opened(root / "F") as laptop:
        people = people_on(a, adas_account(a))
        assert [(each.role.kind, each.person.name) for each in people] == [
            ("holder", "Ada Example"), ("co-holder", "Sam Example"), ("landlord", "Lou Example"),
        ]  # fmt: skip
        assert (people, people[:2]) == (
            people_on(b, adas_account(b)),
            people_on(laptop, adas_account(laptop)),
        )
        assert (people[1].person.phone, str(people[2].person.mailing)) == ("", "1 Any St, Waco")
        assert [row.accounts for name in ("sam", "lou") for row in find_customers(a, name)] == [
            "A-000001"
        ] * 2
