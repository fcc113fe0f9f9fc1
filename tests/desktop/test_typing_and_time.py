"""Pasted text, drafts, Esc, midnight and numbers, from the window."""

from datetime import timedelta

import pytest
from PySide6.QtCore import Qt

from office.applications.papers import application_printouts
from office.customers.details import save_customer
from office.customers.exporting import customer_sheet, customers_csv
from office.customers.search import find_customers
from office.reports.period_reports import Period, money_held
from rules.customers.records import Account, Customer
from rules.money.entries import Receipt
from tests.counter import apply, connect, import_list, pay, pdf_text, write_list


def names_for(office, typed):
    return [row.name for row in find_customers(office, typed)]


def draft_for(clerk, office, file):
    clerk.open(office).window.routes.customer.emit(file.account.customer_id)
    clerk.press("New application")
    clerk.fill({"Service address": "3 Sample Lane", "City": "Belton", "ZIP code": "76513"})


@pytest.mark.parametrize("leaves", [True, False])
def test_what_a_draft_did_not_touch_follows_the_record(clerk, wsc, leaves):
    draft_for(clerk, wsc, home := connect(wsc))
    clerk.type("Email", "ada@example.com")
    if leaves:
        clerk.press("Today")
    save_customer(wsc, home.form.customer.but(cell_phone="254-555-0177"))
    if leaves:
        clerk.press("Continue")
    clerk.more("Save")
    saved = wsc.store.get(Customer, home.account.customer_id)
    assert (saved.cell_phone, saved.email) == ("(254) 555-0177", "ada@example.com")
    assert len(wsc.store.find(Account)) == 2


def test_a_draft_does_not_undo_a_later_edit_of_the_same_field(clerk, wsc):
    draft_for(clerk, wsc, home := connect(wsc))
    clerk.type("Cell phone", "254-555-0166")
    clerk.press("Today")
    save_customer(wsc, home.form.customer.but(cell_phone="254-555-0177"))
    clerk.press("Continue")
    assert "Cell phone has been changed since, so “(254) 555-0166”" in clerk.sees()
    assert clerk.typed("Cell phone") == "(254) 555-0177"


@pytest.mark.parametrize(
    "pasted",
    ["12 Exam\u200bple Road", "\ufeff12\u00a0Example\u00ad Road", "\uff11\uff12 Example Road"],
)
def test_a_pasted_address_is_the_one_that_it_looks_like(clerk, wsc, pasted):
    connect(wsc)
    clerk.open(wsc).start_application("\u200b\u2060", pasted)
    assert (clerk.typed("Service address"), clerk.total()) == ("12 Example Road", "$100.00")
    clerk.press("Save and take payment")
    assert clerk.problem_beside("Name of applicant or business") == "Enter the name."
    assert names_for(wsc, pasted) == ["Ada Example"]


@pytest.mark.parametrize(
    ("pasted", "shown"),
    [
        ("\u202a254-555-0142\u202c", "(254) 555-0142"),
        ("254-555-0142, ext. 12", "(254) 555-0142 ext. 12"),
        ("+1 254\u2013555\u20110142", "(254) 555-0142"),
    ],
)
def test_a_pasted_phone_is_matched_on_its_ten_digits(clerk, wsc, pasted, shown):
    connect(wsc)
    clerk.open(wsc).start_application("Someone Else-Example", "3 Sample Lane")
    clerk.type("Cell phone", pasted)
    assert (clerk.typed("Cell phone"), "Already on file:\nAda" in clerk.sees()) == (shown, True)
    assert names_for(wsc, pasted) == ["Ada Example"]


def test_pasted_amounts_and_dates_are_read(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.fill({"ZIP code": "\u200e76513", "Settlement date": "\u200e3/\u200e1/\u200e2026"})
    clerk.press("Save and take payment")
    clerk.type("Amount", "\u202a$1,200.00\u202c")
    clerk.pay_by_check()
    assert wsc.store.latest(Receipt).amount == 1200


def test_a_list_with_unseen_characters_is_read_as_it_looks(wsc, tmp_path):
    (path := tmp_path / "list.csv").write_text(
        "Acc\u200bount,Name,Service Address,Phone,Deposit\n"
        "\u200b7,Ada\u00a0Example,12 Exam\u200bple Road,\u202a254-555-0142\u202c,\u200e50.00\n",
        encoding="utf-8",
    )
    import_list(wsc, path)
    assert "7,Ada Example,12 Example Road,,,(254) 555-0142,,5/8,50.00" in customers_csv(
        customer_sheet(wsc)
    )


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("Ada Example", "+12545550142"),
        ("Ada Example", "1-254-555-0142"),
        ("\u00d0ặng Example", "Dang"),
        ("Łukasz Example", "lukasz"),
    ],
)
def test_search_finds_what_looks_the_same(clerk, wsc, name, typed):
    apply(wsc, name)
    clerk.open(wsc).type("Search", typed)
    assert [row[0] for row in clerk.rows()] == [name]


def test_today_turns_over_by_itself(clerk, wsc, calendar):
    pay(wsc, apply(wsc))
    clerk.open(wsc)
    assert clerk.window.calendar_timer.isActive() and "Late" not in clerk.sees()
    calendar.today += timedelta(1)
    clerk.window.calendar_timer.timeout.emit()
    assert "Today, March 3, 2026" in clerk.sees() and "Late, 03/02/2026" in clerk.sees()


def test_esc_asks_before_it_throws_typing_away(clerk, wsc, qtbot):
    clerk.open(wsc).window.routes.customer.emit(apply(wsc).account.customer_id)
    clerk.press("Edit details…")
    qtbot.keyClick(clerk.front, Qt.Key.Key_Escape)
    assert clerk.front is clerk.window
    clerk.press("Edit details…")
    clerk.type("Email", "ada@example.com")
    for _ in range(2):
        qtbot.keyClick(clerk.front, Qt.Key.Key_Escape)
    assert (clerk.typed("Email"), "is not saved" in clerk.sees()) == ("ada@example.com", True)
    clerk.press("Discard it")
    assert clerk.front is clerk.window


def test_a_number_says_what_it_numbers(clerk, wsc):
    file = connect(wsc)
    papers = [pdf_text(each.pdf) for each in application_printouts(wsc, file.application.id)]
    for what, paper in zip(("Application", "Quote", "Receipt"), papers, strict=True):
        assert f"{what} No. A-000001" in paper
    clerk.open(wsc).press("Customers")
    assert clerk.rows()[0][-1] == "Account A-000001"
    for what in ("Account", "Application", "Quote", "Receipt"):
        for typed in (f"{what} A-000001", f"{what.lower()} 1"):
            assert [row.matched for row in find_customers(wsc, typed)] == [f"{what} A-000001"]
    assert names_for(wsc, "A-000001") == ["Ada Example"]


def test_accounts_are_listed_in_order_of_number(wsc, tmp_path):
    import_list(wsc, write_list(tmp_path / "list.csv", 10))
    held = money_held(wsc, Period(wsc.today(), wsc.today()))
    for rows in (customer_sheet(wsc).rows, held.rows):
        assert [row[0] for row in rows] == [str(n) for n in range(1, 11)]
