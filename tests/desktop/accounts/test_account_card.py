from datetime import date

from office.applications.decisions import withdraw
from office.customers.case_files import served_by
from rules.applications.records import Application
from rules.customers.records import Account, Customer, Identity, Location
from tests.counter import apply, connect, pay
from tests.network import on_today


def test_the_card_and_today_agree_on_a_deposits_review(monarch, calendar, clerk):
    file = connect(monarch, request={"area": "Raywood"})
    calendar.today = date(2027, 9, 2)
    clerk.open(monarch).open_row("Deposit to refund")
    assert "It may have reached 18 bills." in clerk.sees()
    clerk.press("Not yet…")
    clerk.type("Remind me again on", "1/1/2028")
    clerk.press("Save")
    assert "may have reached" not in clerk.sees()
    assert "put off until 01/01/2028.\n" in clerk.sees() and clerk.button("Change the day…")
    assert on_today(monarch, "Deposit to refund") == []
    calendar.today = date(2028, 1, 1)
    clerk.window.routes.customer.emit(file.account.customer_id)
    assert "may have reached" in clerk.sees()


def test_a_second_meter_is_billed_elsewhere_and_that_is_changed_later(wsc, clerk):
    home = connect(wsc)
    clerk.open(wsc).window.routes.customer.emit(home.account.customer_id)
    assert "Mail goes to" not in clerk.sees()
    clerk.press("New application")
    clerk.fill({"Service address": "14 Example Road", "City": "Belton", "ZIP code": "76513"})
    clerk.tick("Mail goes to a different address")
    clerk.type("Mailing address", "PO Box 2")
    clerk.type("City", "Temple", 1)
    clerk.type("ZIP code", "76501", 1)
    clerk.more("Save")
    assert clerk.typed("Mailing address") == "PO Box 2"
    clerk.more("Go to the customer’s page")
    assert "Mail goes to PO Box 2, Temple, TX 76501." in clerk.sees()
    assert "Mail goes to the service address." in clerk.sees()
    clerk.press("Change the mailing address of account A-000002")
    clerk.type("Mailing address", "PO Box 3")
    clerk.press("Save")
    mailed = [served_by(wsc, a.id).mailing_address.street for a in wsc.store.find(Account)]
    assert mailed == ["12 Example Road", "PO Box 3"]
    clerk.more("History")
    assert "Account A-000002: mailing address, street" in clerk.sees()


def test_a_deposit_that_is_no_longer_charged_is_on_today_once_with_its_interest(
    monarch, calendar, clerk
):
    file = apply(monarch, request={"area": "Raywood"})
    pay(monarch, file)
    calendar.today = date(2026, 9, 1)
    withdraw(monarch, file.application.id, "The sale fell through")
    assert on_today(monarch, "Deposit to refund") == []
    clerk.open(monarch).open_row("overpaid, and interest")
    assert "refund and its interest" in clerk.sees()


def test_no_field_of_the_application_could_belong_to_two_records(wsc, clerk):
    clerk.open(wsc).press("New application")
    names = [
        name for kind in (Application, Customer, Identity, Location) for name in kind.model_fields
    ]
    assert [name for name in clerk.window.current.form.fields if names.count(name) > 1] == []
