from datetime import date, datetime, time, timedelta

import pytest
from PySide6.QtCore import Qt

from desktop.launch import Launcher
from office.core.open_office import check_records
from office.safety import backups, people
from rules.core.clock import ConfirmedDate
from rules.money.corrections import BookCorrection
from rules.money.drawer import DayClose
from rules.money.entries import Receipt
from rules.safety.people import StaffMember
from tests.counter import apply, pay
from tests.network import assert_alike
from tests.wrong_clock import close, log_by

MON, TUE, WED, AHEAD = date(2026, 3, 2), date(2026, 3, 3), date(2026, 3, 4), date(2027, 3, 3)
PASSWORD = "made-up password"


@pytest.fixture
def wsc(make_office, calendar, monkeypatch):
    log_by(calendar, monkeypatch)
    return make_office("439-wsc")


@pytest.fixture
def start(clerk, wsc, calendar):
    """Close Tapbook, and start it again on that day."""
    running = []

    def stop():
        while running:
            running.pop().close()
            clerk.put_away()

    def start_on(day):
        stop()
        calendar.today = day
        running.append(launcher := Launcher(wsc.folder, today=calendar))
        launcher.open_own()
        clerk.window = launcher.shown
        return launcher

    yield start_on
    stop()


def close_the_day(clerk, cash):
    clerk.press("Money")
    clerk.press("Count and close…")
    clerk.type("Coins, or all the cash as one sum", cash)
    clerk.type("Change fund that stays in the drawer", "0")
    clerk.press("Close the day")
    clerk.saved_pdf()


def test_nothing_is_posted_until_the_clock_is_fixed(clerk, wsc, start, calendar):
    pay(wsc, apply(wsc), "10")
    start(AHEAD)
    assert all(day in clerk.sees() for day in ("March 3, 2027", "March 2, 2026", "366 days later"))
    clerk.qtbot.keyClick(clerk.front.focusWidget(), Qt.Key.Key_Return)
    assert "clock says March 3, 2027" in clerk.sees()
    clerk.press("Only look")
    clerk.press("Money")
    assert "$10.00" in clerk.sees()
    clerk.press("Count and close…")
    clerk.type("Coins, or all the cash as one sum", "10")
    clerk.type("Change fund that stays in the drawer", "0")
    clerk.press("Close the day")
    assert "Nothing can be saved until" in clerk.sees()
    clerk.press("Cancel")
    clerk.press("Check the date")
    calendar.today = TUE
    clerk.press("Check again")
    assert "in doubt" not in clerk.sees()
    assert wsc.store.find(ConfirmedDate) == wsc.store.find(DayClose) == []


def test_a_year_confirmed_by_mistake_is_put_right_after_an_exchange(clerk, wsc, net, start):
    other = net.add("B")
    start(AHEAD)
    clerk.press("It really is March 3, 2027")
    pay(clerk.window.office, apply(clerk.window.office), "10")
    close_the_day(clerk, "10")
    net.meet(wsc, other)
    start(WED)
    clerk.press("It really is March 4, 2026")
    office = clerk.window.office
    assert pay(office, apply(office, street="20 Other Road"), "20").posted_on == date(2027, 3, 4)
    clerk.open_row("Put the date right")
    assert clerk.typed("Date that the computer showed") == "03/03/2027"
    clerk.type("Date that it really was", "3/3/2026")
    clerk.press("Put it right")
    assert clerk.problem_beside("Reason") == "Give the reason."
    clerk.type("Reason", "The year was wrong")
    clerk.press("Put it right")
    assert "Put the date right" not in clerk.sees()
    close_the_day(clerk, "20")
    net.meet(wsc, other)
    assert_alike(wsc, other)
    assert [each.posted_on for each in other.store.find(Receipt)] == [TUE, WED]
    assert [(each.day, each.over) for each in other.store.find(DayClose)] == [(TUE, 0), (WED, 0)]
    [correction] = other.store.find(BookCorrection)
    assert (correction.was, correction.now) == ("03/03/2027", "03/03/2026")


def test_a_clerk_is_asked_while_the_window_is_open_and_the_manager_ends_it(
    clerk, wsc, start, calendar
):
    people.save_person(wsc, StaffMember(name="Mo Example", role="manager"), PASSWORD)
    people.sign_in(wsc, "Mo Example", PASSWORD)
    people.save_person(wsc, StaffMember(name="Cal Example", role="clerk"), PASSWORD)

    def sign_in(name):
        clerk.choose("Name", name)
        clerk.type("Password", PASSWORD)
        clerk.press("Sign in")

    start(AHEAD)
    sign_in("Cal")
    clerk.press("It really is March 3, 2027")
    calendar.today = TUE
    clerk.window.calendar_timer.timeout.emit()
    clerk.press("It really is March 3, 2026")
    clerk.open_row("Put the date right")
    assert "Only the manager" in clerk.sees()
    clerk.press("Lock")
    sign_in("Mo")
    clerk.open_row("Put the date right")
    clerk.press("No work has a wrong date")
    assert "Put the date right" not in clerk.sees()


def test_a_wrong_year_thins_no_backup_and_restore_offers_the_latest_work(
    clerk, wsc, start, calendar
):
    for n in range(15):
        calendar.today = MON + timedelta(n)
        pay(wsc, file := apply(wsc, street=f"{n + 1} Other Road"), "1")
        backups.back_up(wsc, datetime.combine(calendar.today, time(9)))
    folder = backups.own_folder(wsc.folder)
    before = set(folder.iterdir())
    pay(wsc, file, "1")
    start(date(2027, 3, 17)).backups.finish()
    assert (len(before), len(set(folder.iterdir()))) == (15, 16)
    clerk.press("It really is March 17, 2027")
    start(date(2026, 3, 18))
    clerk.press("It really is March 18, 2026")
    pay(clerk.window.office, file, "2")
    start(date(2026, 3, 19))
    assert before < set(folder.iterdir())
    clerk.press("Settings")
    clerk.press("Restore…")
    assert clerk.typed("Backup").startswith("03/18/2026")
    clerk.press("Restore")
    office = clerk.window.office
    assert (len(office.store.find(Receipt)), check_records(office)) == (17, [])


def test_a_flat_battery_takes_the_date_back_before_the_tariff(clerk, wsc, start):
    pay(wsc, file := apply(wsc), "10")
    close(wsc, 10)
    start(TUE)
    pay(clerk.window.office, file, "5")
    start(date(2001, 1, 1))
    clerk.press("It really is January 1, 2001")
    pay(clerk.window.office, file, "20")
    clerk.open_row("Put the date right")  # while the clock is still wrong, Monday cannot be moved
    assert clerk.typed("Date that the computer showed") == "01/01/2001"
    clerk.type("Date that the computer showed", "3/2/2026")
    clerk.fill({"Date that it really was": "1/1/2001", "Reason": "A guess"})
    clerk.press("Put it right")
    assert "before the tariff" in clerk.problem_beside("Date that it really was")
    start(date(2026, 3, 5))
    clerk.press("It really is March 5, 2026")
    clerk.open_row("Put the date right")
    assert clerk.typed("Date that the computer showed") == "01/01/2001"
    clerk.fill({"Date that it really was": "3/4/2026", "Reason": "Its battery was flat"})
    clerk.press("Put it right")
    days = [(each.received_on, each.posted_on) for each in wsc.store.find(Receipt)]
    assert (days, check_records(wsc)) == ([(MON, MON), (TUE, TUE), (WED, WED)], [])
    assert "Put the date right" not in clerk.sees()
