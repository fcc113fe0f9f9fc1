from datetime import date
from decimal import Decimal

import pytest
from PySide6.QtWidgets import QFileDialog, QTableView

from desktop.cli import run
from desktop.launch import Launcher
from office.core import roster
from office.customers.case_files import account_file
from office.customers.details import save_customer
from office.samples.field import sample_order, sample_report
from office.stations.exchange import exchange
from office.tariff.editing import adopt_buy_in
from rules.customers.records import Customer
from rules.tariff.model import Version
from rules.tariff.quote import price_quote
from rules.tariff.request import Request
from tests.counter import amend, apply, connect, pay
from tests.desktop.tariff.test_tariff import set_fee, start_a_change
from tests.network import PASSPHRASE
from tests.office.stations.test_laptops import hire


@pytest.fixture
def stick(net, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(net.stick))
    return net.stick


def wait_for(clerk, words):
    clerk.qtbot.waitUntil(lambda: words in clerk.sees(), timeout=30_000)


def press_exchange(clerk, *, watch=False):
    clerk.press("Exchange")
    clerk.press("Choose folder…")
    if watch:
        clerk.tick("Keep watching this folder")
    clerk.press("Exchange")
    clerk.qtbot.waitUntil(lambda: not clerk.front.is_working, timeout=30_000)
    said = clerk.sees()
    clerk.press("Close")
    return said


def test_adding_a_laptop_joining_on_it_exchanging_and_retiring_it(clerk, wsc, stick, tmp_path):
    hire(wsc)
    account = connect(wsc).account.id
    at_the_office = clerk.open(wsc).window
    clerk.press("Settings")
    clerk.press("Add a computer…")
    clerk.press("Field laptop")
    clerk.type("What you call it", "Terry’s truck")
    clerk.press("Choose folder…")
    passphrase = clerk.typed("Passphrase: write it down")
    clerk.press("Write the joining file")
    wait_for(clerk, "B (Terry’s truck)")

    launcher = Launcher(tmp_path / "laptop")
    launcher.open_own()
    clerk.window = welcome = launcher.shown
    clerk.press("Join an office…")
    clerk.will_pick(*stick.iterdir())
    clerk.press("Choose file…")
    clerk.type("Passphrase", "not the passphrase")
    clerk.press("Join")
    wait_for(clerk, "That is not this file’s passphrase.")
    clerk.type("Passphrase", passphrase)
    clerk.press("Join")
    clerk.qtbot.waitUntil(lambda: launcher.shown is not welcome, timeout=30_000)
    clerk.window, laptop = launcher.shown, launcher.shown.office
    assert "12 Example Road" in clerk.sees() and "Money" not in clerk.sees()
    sample_report(laptop, sample_order(laptop, account, "backflow-test"))
    wait_for(clerk, "2 changes not yet confirmed")
    said = press_exchange(clerk)
    assert "Went out: 1 new job and 1 finished job." in said
    assert "Finish a report: Ada Example" in said

    clerk.window = at_the_office
    assert "Came from B: 1 new job and 1 finished job." in press_exchange(clerk)
    clerk.window = launcher.shown
    assert "Everything done here is confirmed" in press_exchange(clerk)
    clerk.window.exchange.finish()
    launcher.close()

    clerk.window = at_the_office
    clerk.press("Retire B (Terry’s truck)")
    clerk.press("Retire it")
    assert "Retired on 03/02/2026" in clerk.sees()


def test_a_watched_folder_brings_the_other_counters_work_and_keeps_what_is_typed(
    clerk, wsc, net, stick
):
    file = apply(wsc)
    b = net.add("B")
    clerk.open(wsc)
    press_exchange(clerk, watch=True)
    clerk.window.exchange.timer.setInterval(50)
    clerk.open_row("Ada Example")
    clerk.type("Email", "ada@example.com")
    save_customer(b, file.form.customer.but(home_phone="254-555-0100"))
    pay(b, file, "200")
    exchange(b, stick)
    wait_for(clerk, "$3,000.00")
    clerk.press("Save changes")
    saved = wsc.store.get(Customer, file.form.customer.id)
    assert (saved.email, saved.home_phone[-4:]) == ("ada@example.com", "0100")
    clerk.window.close()
    exchange(b, stick)
    assert b.store.find(Customer) == [saved] and roster.unconfirmed(b) == []


def test_settling_from_today(clerk, wsc, net):
    file = apply(wsc)
    b = net.add("B")
    for office in (wsc, b):
        letter = office.store.station
        amended = amend(office, file, chosen={"inspection": ""}) if letter == "A" else file
        pay(office, amended, "540")
        save_customer(office, file.form.customer.but(email=f"{letter}@example.com"))
        apply(office, "Ben Example", "3 Sample Lane")
    net.meet(wsc, b)
    clerk.open(wsc).open_row("Changed at two computers")
    assert "A@example.com" in clerk.sees() and "B@example.com" in clerk.sees()
    clerk.press("Computer A")
    clerk.press("Keep this one")
    assert wsc.store.get(Customer, file.form.customer.id).email == "A@example.com"
    clerk.open_row("Account to put right")
    assert "Afterwards $2,145.00 is due." in clerk.sees()
    clerk.press("Put it right")
    assert all(fee.due >= 0 for fee in account_file(wsc, file.account.id).balances)
    clerk.open_row("Applied for twice")
    clerk.press("It is dealt with")
    assert "two computers" not in clerk.sees() and "Applied for twice" not in clerk.sees()


def test_the_commands(net, tmp_path, monkeypatch, capsys):
    def at(station, *words):
        return run(["--data", str(tmp_path / station), *map(str, words)]), capsys.readouterr()

    assert at("a", "init", "--tariff", "439-wsc", "--sample", 3)[0] == 0
    assert "no other computer" in at("a", "exchange", net.stick)[1].err
    add = ("station", "add", "B", "--kind", "office", "--out", tmp_path / "b.join")
    assert "TAPBOOK_PASSPHRASE" in at("a", *add)[1].err
    monkeypatch.setenv("TAPBOOK_PASSPHRASE", PASSPHRASE)
    assert (at("a", *add)[0], at("b", "station", "join", tmp_path / "b.join")[0]) == (0, 0)
    (tmp_path / "new.csv").write_text("Account,Name,Address\n900,Al Example,9 Sample Lane\n")
    assert at("b", "import", "customers", tmp_path / "new.csv")[0] == 0
    assert "Went out: 1 import." in at("b", "exchange", net.stick)[1].out
    (net.stick / "odd.tapbook").write_text("odd")
    status, said = at("a", "exchange", net.stick)
    assert (status, said.err) == (2, "Refused: odd.tapbook is damaged or was cut short.\n")
    assert at("a", "export", "customers")[1].out == at("b", "export", "customers")[1].out
    assert "Up to date" in at("a", "station", "list")[1].out
    assert [at("a", "station", "retire", "b")[0] for _ in range(2)] == [0, 2]
    assert at("a", "check")[0] == at("b", "check")[0] == 0


def arrives(clerk, sender, stick):
    exchange(sender, stick)
    exchange(clerk.window.office, stick)
    clerk.window.exchange.arrived.emit()


def test_a_tariff_changed_elsewhere_meanwhile_is_not_saved_over(clerk, wsc, net, stick):
    b = net.add("B")
    start_a_change(clerk, wsc)
    adopt_buy_in(b, Decimal(2777), Version(effective=date(2026, 3, 1), adopted_by="The board"))
    clerk.press("Fees")
    set_fee(clerk, "Membership fee", "500")
    arrives(clerk, b, stick)
    clerk.press("Save the tariff")
    assert "The tariff has been changed since" in clerk.sees()
    clerk.press("Save the tariff")
    lines = price_quote(wsc.terms(on=date(2027, 1, 1)), Request()).lines
    assert [line.amount for line in lines[:2]] == [500, 2777]


def test_what_arrives_moves_neither_the_list_nor_the_cursor(clerk, wsc, net, stick):
    files = [connect(wsc, street=f"{n} Sample Lane") for n in range(1, 12)]
    waiting, b = apply(wsc), net.add("B")
    clerk.open(wsc).press("Field work")
    [view] = clerk._visible(QTableView)
    view.setFocus()
    view.selectRow(20)
    scrolled = view.verticalScrollBar().value()
    sample_order(b, files[0].account.id, "meter-test")
    arrives(clerk, b, stick)
    [view] = clerk._visible(QTableView)
    assert (view.currentIndex().row(), view.verticalScrollBar().value()) == (20, scrolled)
    assert scrolled and clerk.window.focusWidget() is view
    clerk.window.routes.application.emit(waiting.application.id)
    clerk.type("Email", "ada@exam")
    save_customer(b, waiting.form.customer.but(home_phone="254-555-0100"))
    arrives(clerk, b, stick)
    assert clerk.window.focusWidget().cursorPosition() == len("ada@exam")
