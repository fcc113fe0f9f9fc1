import time
from datetime import timedelta
from pathlib import Path

import pytest

from desktop.cli import run
from office.applications.papers import application_printouts
from office.core.settings import set_drought_stage
from office.customers.case_files import customer_file
from office.customers.details import save_customer
from office.money.charges import reverse_charge
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, release
from office.safety import backups, people
from office.safety.history import customer_history, settings_history
from office.safety.restoring import restore_backup
from office.samples.field import sample_order
from office.tariff.editing import office_tariff_text, replace_tariff
from rules.core.errors import BadInput, FieldProblems, NotAllowed
from rules.core.record import new_id
from rules.money.entries import Entry
from rules.safety import passwords
from rules.safety.people import StaffMember
from rules.safety.permissions import CLERKS, EVERYONES, Permission
from rules.tariff.request import FeeChange
from tests.counter import amend, apply, connect, pay
from tests.office.money.test_books import charge, close, end

PASSWORD = "made-up password"
SOURCE = "".join(
    path.read_text(encoding="utf-8")
    for path in (Path(__file__).parents[3] / "office").rglob("*.py")
)
ACTIONS = list(Permission)


@pytest.fixture
def staff(wsc, monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    wsc.codes = [
        people.save_person(wsc, StaffMember(name=role, role=role), PASSWORD)
        for role in ("manager", "clerk", "tech")
    ]
    return lambda role: people.sign_in(wsc, role, PASSWORD)


def test_every_action_is_refused_to_each_role_that_may_not_do_it(wsc, staff):
    assert len(ACTIONS) > 40
    for role, allowed in (("tech", EVERYONES), ("clerk", CLERKS), (None, ())):
        wsc.signed_in_id = None
        if role:
            staff(role)
        for action in set(ACTIONS) - set(allowed):
            with pytest.raises(NotAllowed), wsc.action(action):
                pass


def test_no_role_is_given_an_action_that_does_not_exist():
    assert [action for action in CLERKS if f"Permission.{action.name}" not in SOURCE] == []


def test_what_is_the_managers_alone(wsc, staff, tmp_path):
    file = apply(wsc)
    receipt = pay(wsc, file, "5")
    close(wsc, wsc.today())
    backups.write_backup(wsc, tmp_path / "b.sqlite")
    waiver = FeeChange(
        item="equity-buy-in", label="Equity buy-in", was=1560, amount=0, reason="Vote"
    )
    acts = [
        lambda: amend(wsc, file, changes=[waiver]),
        lambda: void_receipt(wsc, receipt.id, "A slip"),
        lambda: replace_tariff(wsc, office_tariff_text(wsc) + "\n"),
        lambda: set_drought_stage(wsc, 1),
        lambda: people.save_person(wsc, StaffMember(name="Nell", role="manager"), PASSWORD),
        lambda: restore_backup(
            wsc.folder,
            tmp_path / "b.sqlite",
            lambda o: setattr(o, "signed_in_id", wsc.signed_in_id),
        ),
    ]
    for act in acts:
        staff("clerk")
        with pytest.raises(NotAllowed, match="manager"):
            act()
        staff("manager")
        act()


def test_a_clerk_keeps_a_waiver_that_the_manager_gave(wsc, staff):
    waiver = FeeChange(
        item="equity-buy-in", label="Equity buy-in", was=1560, amount=0, reason="Vote"
    )
    file = apply(wsc, request={"changes": [waiver]})
    staff("clerk")
    assert amend(wsc, file, chosen={"inspection": ""}).due == 1665


def test_a_tech_does_jobs_and_sees_no_money(wsc, staff):
    file = connect(wsc)
    staff("tech")
    assert sample_order(wsc, file.account.id, "meter-test").number
    for act in (lambda: pay(wsc, file, "5"), lambda: customer_file(wsc, file.account.customer_id)):
        with pytest.raises(NotAllowed):
            act()


def test_wrong_tries_bring_a_pause_that_even_the_right_password_waits_out(wsc, staff, monkeypatch):
    for _ in range(3):
        with pytest.raises(BadInput, match="do not match"):
            people.sign_in(wsc, "clerk", "wrong")
    with pytest.raises(BadInput, match="Wait"):
        staff("clerk")
    later = time.time() + 31
    monkeypatch.setattr(time, "time", lambda: later)
    staff("clerk")
    assert wsc.signed_in.role == "clerk"


def test_a_recovery_code_works_once_and_no_secret_is_stored(wsc, staff):
    code, *others = wsc.codes
    assert others == [None, None]
    assert people.recover(wsc, "manager", code.lower().replace("-", " "), "a new password") != code
    with pytest.raises(BadInput, match="not this manager’s"):
        people.recover(wsc, "manager", code, "another password")
    people.sign_in(wsc, "manager", "a new password")
    stored = wsc.store.connection.path.read_bytes()
    assert not any(
        secret.encode() in stored for secret in (PASSWORD, code, passwords.plain_code(code))
    )


def test_the_last_manager_stays(wsc, staff):
    with pytest.raises(FieldProblems, match="has to be a manager"):
        people.save_person(wsc, wsc.signed_in.but(role="clerk"))


def test_sign_in_binds_the_command_line(wsc, staff, monkeypatch):
    export = ["export", "customers", "--data", str(wsc.folder)]
    assert run(export) == 2
    monkeypatch.setenv("TAPBOOK_PASSWORD", PASSWORD)
    for role, status in (("tech", 2), ("clerk", 0)):
        monkeypatch.setenv("TAPBOOK_USER", role)
        assert run(export) == status


def test_history_says_who_and_old_and_new(wsc, staff):
    customer = apply(wsc).form.customer
    staff("clerk")
    save_customer(wsc, customer.but(cell_phone="2545550199"))
    said = [
        (each.person, each.what, each.old, each.new) for each in customer_history(wsc, customer.id)
    ]
    assert ("clerk", "Customer: cell phone", "(254) 555-0142", "(254) 555-0199") in said
    assert ("manager", "Application", "", "A-000001") in said


def test_a_restore_keeps_todays_people_and_says_who_did_it(make_office, tmp_path):
    office = make_office("439-wsc")
    backups.write_backup(office, tmp_path / "b.sqlite")
    people.save_person(office, StaffMember(name="Mo Example", role="manager"), PASSWORD)
    backups.choose_second_folder(office, tmp_path)
    restore_backup(
        office.folder, tmp_path / "b.sqlite", lambda o: people.sign_in(o, "Mo Example", PASSWORD)
    )
    assert (office.needs_sign_in, backups.second_folder(office)) == (True, tmp_path)
    assert ("Mo Example", "Restore a backup") in [
        (e.person, e.action) for e in settings_history(office)
    ]


def test_a_clerk_reverses_only_the_days_own_charge(wsc, staff, calendar):
    account_id = connect(wsc).account.id
    staff("clerk")
    for _ in range(2):
        charge(wsc, account_id)
    first, second = wsc.store.find(Entry, item="reconnect")
    reverse_charge(wsc, first.id, "Twice")
    calendar.today += timedelta(1)
    with pytest.raises(NotAllowed):
        reverse_charge(wsc, second.id, "As a favor")


def test_a_clerk_does_a_whole_days_work(wsc, staff):
    staff("clerk")
    file = connect(wsc)
    assert len(application_printouts(wsc, file.application.id)) == 3
    end(wsc, file.account.id)
    release(wsc, new_id(), file.account.id, Settlement("membership", "Closed", method="cash"))
    assert close(wsc, wsc.today()).by_method("cash") == 3200 - 540
