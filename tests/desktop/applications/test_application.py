import sqlite3
from contextlib import closing
from datetime import timedelta
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea

from office.core.drafts import drafts
from office.customers.case_files import application_files
from office.customers.details import save_customer
from office.customers.search import find_customers
from rules.money.entries import Receipt
from tests.counter import AWKWARD_NAMES, apply, connect, pay, sign


def test_the_quote_follows_the_form(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.choose("Meter size", '1"')
    assert clerk.total() == "—"
    assert 'the meter is larger than 5/8" x 3/4"' in clerk.sees()
    clerk.type("Amount", "1,000")
    clerk.press("Add an item")
    clerk.type("Amount", "850", nth=1)
    clerk.type("What it is for", "Backhoe", nth=1)
    assert clerk.total() == "$5,510.00"
    assert "$1,000.00 + Backhoe $850.00" in clerk.sees()
    clerk.type("Amount", "12,50", nth=1)
    assert clerk.total() == "—"
    clerk.choose("Meter size", "5/8")
    clerk.tick("Customer service inspection")
    assert clerk.total() == "$3,225.00"
    clerk.press("Yes: transfer")
    assert clerk.total() == "$100.00"
    clerk.press("Yes: re-service")
    clerk.tick("Customer service inspection")
    clerk.type("Amount", "150")
    assert clerk.total() == "$690.00"
    assert not clerk.asks("Membership fee")  # the records say whether an applicant's is held
    clerk.press("Today")
    clerk.press("Quote a caller")
    clerk.press("Yes: re-service")
    clerk.type("Amount", "150")
    clerk.tick("Membership fee")
    assert clerk.total() == "$150.00"


def test_the_deposit_and_extension_questions(clerk, monarch):
    clerk.open(monarch).start_application()
    clerk.type("Birth date", "3/2/61")
    assert clerk.total() == "$1,470.00"
    clerk.tick("Owes a past-due bill to a water or sewer utility")
    assert clerk.total() == "$1,520.00"
    clerk.tick("Line extension")
    clerk.tick("The home is in a platted subdivision")
    clerk.fill({"Length in feet": "500", "Amount": "10,000"})
    assert clerk.total() == "$7,520.00"


def test_an_area_with_no_sewer_says_so_beside_the_field(clerk, monarch):
    clerk.open(monarch).start_application()
    clerk.type("Subdivision or water system", "Raywood")
    clerk.press("Sewer")
    clerk.press("Save application")
    assert "no sewer rates in Raywood" in clerk.problem_beside("Service")


def test_a_fee_is_waived_only_with_a_reason(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.press("Waive or change a fee…")
    clerk.choose("Fee", "Equity buy-in")
    clerk.press("Apply")
    assert "reason" in clerk.problem_beside("Reason")
    clerk.type("Reason", "Board vote of March 1")
    clerk.press("Apply")
    assert clerk.total() == "$1,640.00"
    clerk.more("Save and print…")
    assert "waived: Board vote of March 1" in clerk.saved_pdf()
    clerk.more("Go to the customer’s page")
    assert "Board vote of March 1" in clerk.sees()


def test_mistakes_are_explained_beside_their_fields(clerk, wsc):
    clerk.open(wsc).press("New application")
    typed = {"Last 4 of SSN": "123-45-6789", "Email": "nobody", "Birth date": "2/30/80"}
    clerk.fill(typed | {"Reference number": "4111 1111 1111 1111"})
    clerk.press("Save and take payment")
    assert clerk.problem_beside("Name of applicant or business") == "Enter the name."
    assert "last four" in clerk.problem_beside("Last 4 of SSN")
    assert "no such day" in clerk.problem_beside("Birth date")
    assert "card number" in clerk.problem_beside("Reference number")
    assert {caption: clerk.typed(caption) for caption in typed} == typed
    clerk.press("Applications")
    stored = wsc.store.connection.path.read_bytes()
    assert b"nobody" in stored
    assert b"6789" not in stored
    assert b"4111" not in stored


def test_a_draft_saves_itself_and_comes_back(clerk, wsc):
    clerk.open(wsc).start_application("Half Typed")
    clerk.tick("Road bore")
    clerk.fill({"Amount": "1400", "Cell phone": "254-55"})
    clerk.qtbot.waitUntil(lambda: "254-55" in str(drafts(wsc, "application")))
    clerk.open(wsc).press("Continue")  # a second window: the first was never closed
    assert clerk.typed("Cell phone") == "254-55"
    assert clerk.total() == "$4,600.00"
    clerk.more("Discard this draft…")
    clerk.press("Discard")
    assert drafts(wsc, "application") == []


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_store_search_and_print_as_typed(clerk, wsc, name):
    clerk.open(wsc).start_application(name)
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    assert clerk.saved_pdf().replace(" ", "").count(name.replace(" ", "")) >= 3
    clerk.type("Search", name)
    clerk.open_row(name)
    assert clerk.window.current.title.text() == name
    assert clerk.window.width() <= 1024


def test_a_double_click_posts_once(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.press("Save and take payment")
    clerk.choose("Paid with", "Cash")
    clerk.type("Cash handed over", "100")
    button = clerk.button("Take $100.00")
    clerk.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    button.click()
    assert [receipt.amount for receipt in wsc.store.find(Receipt)] == [Decimal("100.00")]


def test_a_locked_file_is_explained_and_the_payment_can_be_tried_again(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.press("Save and take payment")
    wsc.store.run("PRAGMA busy_timeout = 10")
    with closing(sqlite3.connect(wsc.store.connection.path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        clerk.pay_by_check()
        assert "Another program is using" in clerk.sees()
    assert wsc.store.find(Receipt) == []
    clerk.press("Take $3,200.00")
    assert [receipt.number for receipt in wsc.store.find(Receipt)] == ["A-000001"]


def test_a_customer_and_an_address_on_file_are_pointed_out(clerk, wsc):
    connect(wsc, "Inés Ejemplo", "7 North Sample Lane")
    clerk.open(wsc).start_application("ejemplo, ines", "7 N. Sample Ln")
    assert "Already on file:\nInés Ejemplo" in clerk.sees()
    assert "On file: account A-000001, Inés Ejemplo" in clerk.sees()
    clerk.press("No: new tap")
    clerk.press("Save and take payment")
    assert "already has service" in clerk.problem_beside("Service address")
    clerk.press("Same person")
    assert clerk.typed("Cell phone") == "(254) 555-0142"
    clerk.type("Service address", "9 Other Road")
    clerk.more("Save")
    assert [found.accounts for found in find_customers(wsc, "")] == ["A-000001, A-000002"]


def test_an_open_application_for_the_address_can_be_opened(clerk, wsc):
    apply(wsc)
    clerk.open(wsc).start_application("Ben Sample", "12 example rd")
    clerk.press("Open it")
    assert clerk.typed("Name of applicant or business") == "Ada Example"


def test_an_expired_quote_is_issued_again_before_payment(clerk, wsc, calendar):
    apply(wsc)
    calendar.today += timedelta(31)
    clerk.open(wsc).open_row("Ada Example")
    assert "expired 04/01/2026" in clerk.sees()
    clerk.press("Issue a new quote")
    assert "Quote A-000002" in clerk.sees()
    assert clerk.button("Take payment")


def test_refusing_prints_the_letter_and_leaves_a_refund_due(clerk, wsc):
    pay(wsc, apply(wsc), "500")
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Refuse…")
    clerk.press("Refuse and write the letter")
    assert "ground" in clerk.problem_beside("Details for the letter")
    clerk.tick("You have not shown that you own the property.")
    clerk.press("Refuse and write the letter")
    letter = clerk.saved_pdf()
    assert "You have not shown that you own the property." in letter
    assert "appeal to our Board of Directors" in letter
    clerk.press("Record the refund")
    clerk.type("Check number", "77")
    clerk.press("Record it")
    assert application_files(wsc, False, 0, 1)[0].due == 0


def test_withdrawing(clerk, wsc):
    apply(wsc)
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Withdraw…")
    clerk.type("Reason", "The sale fell through")
    clerk.press("Withdraw")
    assert "Withdrawn" in clerk.sees()


def test_changing_what_was_signed_asks_for_a_new_signature(clerk, wsc):
    sign(wsc, apply(wsc))
    clerk.open(wsc).open_row("Ada Example")
    assert "Changes not saved" not in clerk.sees()
    clerk.type("Service address", "14 Example Road")
    clerk.press("Save changes")
    assert "What was signed has changed" in clerk.sees()
    assert clerk.button("Signed application")


def test_a_callers_quote_carries_over_to_the_application(clerk, wsc, calendar):
    clerk.open(wsc).press("Quote a caller")
    clerk.tick("Road bore")
    clerk.fill({"Amount": "1400", "Name": "Cal Caller-Example"})
    clerk.press("Issue and print")
    assert "$4,600.00" in clerk.saved_pdf()
    assert find_customers(wsc, "") == []
    calendar.today += timedelta(5)
    clerk.press("Applications")
    clerk.press("Quotes for callers")
    clerk.open_row("Cal Caller-Example")
    clerk.press("Start an application")
    clerk.fill({"Service address": "3 Example Road", "City": "Belton", "ZIP code": "76513"})
    clerk.more("Save")
    [file] = application_files(wsc, False, 0, 10)
    assert (file.quote.number, file.due) == ("A-000001", Decimal("4600.00"))


@pytest.mark.parametrize("tariff", ["439-wsc", "monarch"])
def test_nothing_scrolls_sideways_at_1024(clerk, make_office, tariff):
    clerk.open(make_office(tariff)).start_application("W" * 200)
    clerk.press("Renting")
    clerk.tick("Mail goes to a different address")
    pages = clerk.front.findChildren(QScrollArea)
    assert [page.horizontalScrollBar().maximum() for page in pages if page.isVisible()] == [0, 0, 0]
    assert clerk.window.width() <= 1024


def test_saving_keeps_customer_details_that_were_not_touched(clerk, monarch):
    file = apply(monarch, request={"area": "Raywood"})
    clerk.open(monarch).open_row("Ada Example")
    clerk.type("Reference number", "77")
    clerk.press("Applications")
    newer = file.form.customer.but(co_applicant="Sam Example", email="new@example.com")
    save_customer(monarch, newer)
    clerk.press("Continue")
    clerk.press("Save changes")
    saved = application_files(monarch, False, 0, 1)[0]
    assert (saved.form.customer, saved.application.reference) == (newer, "77")


def test_someone_else_gives_back_what_was_typed(clerk, wsc):
    connect(wsc)
    clerk.open(wsc).start_application("Bea Sample", "9 Other Road")
    clerk.fill({"Cell phone": "2545550142", "Last 4 of SSN": "0042"})
    clerk.press("Same person")
    clerk.press("Someone else")
    assert [clerk.typed(c) for c in ("Name of applicant or business", "Last 4 of SSN")] == [
        "Bea Sample",
        "0042",
    ]


def test_a_quote_that_rested_on_an_age_asks_for_the_birth_date(clerk, monarch):
    clerk.open(monarch).press("Quote a caller")
    clerk.fill({"Caller’s age, if they give it": "70", "Name": "Cal Caller-Example"})
    clerk.press("Issue and print")
    clerk.press("Close")
    clerk.type("Search", "caller-ex")
    clerk.open_row("Quote A-000001")
    clerk.press("Start an application")
    assert "It was for age 70, so enter the birth date" in clerk.sees()
    clerk.type("Birth date", "1/1/56")
    assert (clerk.total(), "does not apply" in clerk.sees()) == ("$1,470.00", False)


def test_a_waiver_that_lapses_says_so(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.tick("Road bore")
    clerk.type("Amount", "800")
    clerk.press("Waive or change a fee…")
    clerk.choose("Fee", "Road bore")
    clerk.type("Reason", "County paid")
    clerk.press("Apply")
    clerk.type("Amount", "850")
    assert "no longer applies: County paid" in clerk.sees()
