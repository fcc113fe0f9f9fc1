import re
from datetime import datetime

import pytest

from desktop.errors import explanation
from desktop.launch import Launcher
from office.core.open_office import check_records
from office.safety import backups, people
from rules.money.entries import Receipt
from rules.safety import passwords
from rules.safety.people import StaffMember
from tests.counter import apply, pay

PASSWORD = "made-up password"


@pytest.fixture(autouse=True)
def quick_hashes(monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)


def sign_in(clerk, name):
    clerk.choose("Name", name)
    clerk.type("Password", PASSWORD)
    clerk.press("Sign in")


def test_a_password_at_first_run_and_recovering_from_losing_it(clerk, tmp_path):
    launcher = Launcher(tmp_path / "data")
    launcher.open_own()
    clerk.window = launcher.shown
    clerk.choose("Tariff", "439 Water")
    clerk.tick("Ask for a password when Tapbook starts")
    clerk.fill({"Manager’s name": "Mo Example", "Password": PASSWORD, "The same again": PASSWORD})
    clerk.press("Start")
    clerk.window = launcher.shown
    [code] = re.findall(r"(?:[A-Z2-9]{5}-){3}[A-Z2-9]{5}", clerk.saved_pdf())
    clerk.press("Lock")
    clerk.press("Forgot the password")
    clerk.fill(
        {"Recovery code": code, "New password": "another one", "The same again": "another one"}
    )
    clerk.press("Sign in")
    assert code not in clerk.saved_pdf()
    assert clerk.button("New application")
    launcher.close()
    assert len(backups.backups_in(tmp_path / "data" / "backups")) == 1


def test_the_idle_lock_hides_everything_and_loses_nothing(clerk, wsc):
    for role in ("manager", "tech"):
        people.save_person(wsc, StaffMember(name=role, role=role), PASSWORD)
    wsc.signed_in_id = None
    clerk.open(wsc)
    sign_in(clerk, "manager")
    clerk.start_application()
    clerk.press("Save and take payment")
    clerk.type("Amount", "123")
    clerk.window.lock.idle.timeout.emit()
    assert not clerk.window.centralWidget().isVisible()
    assert not clerk.asks("Amount")
    sign_in(clerk, "manager")
    assert clerk.typed("Amount") == "123.00"
    clerk.window.lock.lock()
    sign_in(clerk, "tech")
    assert clerk.front is clerk.window
    assert [name for name, place in clerk.window.places.items() if place.isVisible()] == [
        "Field work",
        "Settings",
    ]
    assert not clerk.asks("Search")


def damage(office, table):
    """Overwrite the table's first page."""
    [(page,)] = office.store.run("SELECT rootpage FROM sqlite_master WHERE name = ?", [table])
    [(size,)] = office.store.run("PRAGMA page_size")
    with (office.folder / "tapbook.sqlite").open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)


def test_work_goes_on_after_restoring_over_damage_from_settings(clerk, wsc):
    backups.back_up(wsc, datetime(2026, 3, 2, 9))
    clerk.open(wsc).press("Settings")
    damage(wsc, "documents")
    clerk.press("Restore…")
    clerk.press("Restore")
    clerk.open_row("Confirm the receipt number")
    clerk.type("Next receipt number", "7")
    clerk.press("Confirm")
    assert pay(wsc, apply(wsc)).number == "A-000007"


@pytest.mark.parametrize("table", ["station", "people", "receipts"])
def test_damaged_records_lead_to_the_restore(clerk, wsc, table):
    pay(wsc, apply(wsc))
    backups.back_up(wsc, datetime(2026, 3, 2, 9))
    damage(wsc, table)
    wsc.close()
    launcher = Launcher(wsc.folder)
    launcher.open_own()
    clerk.window = launcher.shown
    assert "damaged" in clerk.sees()
    clerk.type("Next receipt number", "7")
    clerk.press("Restore")
    assert len(launcher.shown.office.store.find(Receipt)) == 1
    launcher.close()


def test_today_warns_and_settings_backs_up_and_restores(clerk, wsc, tmp_path, monkeypatch):
    file = apply(wsc)
    (tmp_path / "usb").mkdir()
    monkeypatch.setattr(
        "PySide6.QtWidgets.QFileDialog.getExistingDirectory", lambda *_: str(tmp_path / "usb")
    )
    clerk.open(wsc).open_row("no second copy")
    clerk.press("Choose the second folder…")
    clerk.qtbot.waitUntil(lambda: "the copy is verified" in clerk.sees(), timeout=20_000)
    pay(wsc, file)
    clerk.press("Restore…")
    clerk.press("Restore")
    assert (wsc.store.find(Receipt), "backup" in str(clerk.rows()).lower()) == ([], False)


def test_history_opens_from_the_customers_page_and_settings(clerk, wsc):
    clerk.open(wsc).window.routes.customer.emit(apply(wsc).account.customer_id)
    clerk.more("History")
    assert "Equity buy-in, $1,560.00" in clerk.sees()
    clerk.press("Close")
    clerk.press("Settings")
    clerk.press("Stage in force: 2")
    clerk.press("History")
    assert ["0", "2"] in [row[2:] for row in clerk.rows()]


def test_an_unexpected_error_is_logged_without_the_customer(tmp_path):
    name = "Ada Example"
    with pytest.raises(KeyError) as raised:
        {}[name]
    assert name not in explanation(tmp_path, raised.value)
    logged = (tmp_path / "errors.log").read_text()
    assert ("KeyError" in logged, "test_safety.py" in logged, name in logged) == (True, True, False)


def test_damage_deep_in_a_large_file_is_found_soon_after_the_start(clerk, wsc, monkeypatch):
    monkeypatch.setattr("office.core.open_office._LARGEST_READ_AT_THE_START", 0)
    apply(wsc)
    backups.back_up(wsc, datetime(2026, 3, 2, 9))
    damage(wsc, "documents_by_customer")
    launcher = Launcher(wsc.folder)
    launcher.open_own()
    clerk.window = launcher.shown
    assert clerk.button("New application")
    launcher.backups.timer.start(0)
    clerk.qtbot.waitUntil(lambda: "is damaged" in clerk.sees(), timeout=30_000)
    clerk.press("Restore")
    assert check_records(clerk.window.office) == []
    launcher.close()
