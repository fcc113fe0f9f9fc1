from datetime import timedelta

import pytest

from office.core.open_office import check_records
from office.customers.case_files import account_file
from tests.counter import connect


def open_account(clerk, office, **request):
    file = connect(office, request=request)
    clerk.open(office).window.routes.customer.emit(file.account.customer_id)
    return file.account.id


@pytest.mark.parametrize(
    ("tariff", "charge", "answers", "amount"),
    [
        ("439-wsc", "Reconnect", {}, "$100.00"),
        ("439-wsc", "Seasonal", {"Number of months": "11"}, "$405.00"),
        ("439-wsc", "Returned check", {}, "$35.00"),
        ("439-wsc", "Tampering", {"Amount": "500"}, "$270.00"),
        ("439-wsc", "Account history", {}, "$20.00"),
        ("monarch-ivanhoe", "Meter relocation", {"Amount": "950"}, "$700.00"),
        ("monarch-ivanhoe", "Transfer", {}, "$45.00"),
    ],
)
def test_a_charge_is_posted_and_receipted(clerk, make_office, tariff, charge, answers, amount):
    office = make_office(tariff)
    area = office.tariff.areas[0].name if office.tariff.areas else ""
    account_id = open_account(clerk, office, area=area)
    clerk.press("Add a charge…")
    clerk.choose("Charge", charge)
    clerk.fill(answers)
    clerk.press(f"Charge {amount}")
    clerk.pay_by_check()
    receipt = clerk.saved_pdf()
    assert f"Total paid now {amount}" in receipt
    assert "buy-in" not in receipt
    assert account_file(office, account_id).due == 0


def test_reconnection_by_reason_then_reversed(clerk, monarch):
    account_id = open_account(clerk, monarch, area="Raywood")
    clerk.press("Add a charge…")
    clerk.choose("Charge", "Reconnect")
    clerk.press("Charge")
    assert "Choose one" in clerk.front.banner.message.text()
    clerk.choose("Which kind", "Customer")
    clerk.press("Charge $50.00")
    clerk.press("Cancel")
    clerk.press("Reverse")
    clerk.type("Reason", "Wrong account")
    clerk.press("Reverse")
    assert "Reversed: Wrong account" in clerk.sees()
    assert (account_file(monarch, account_id).due, check_records(monarch)) == (0, [])


def test_a_leak_adjustment_and_its_conditions(clerk, wsc, calendar):
    """Sent: 286.43 for 45,000 gallons. Due: 66.58 for 5,000, plus 40 x 4.25 and 0.5% of that."""
    account_id = open_account(clerk, wsc)
    calendar.today += timedelta(200)
    claim = {
        "Date of the high bill": "9/1/26",
        "12-month average, gallons": "5000",
        "Repaired on": "9/5/26",
    }
    clerk.press("Leak adjustment…")
    clerk.fill(claim | {"Gallons billed": "45,000"})
    clerk.press("Record it as not granted")
    assert account_file(wsc, account_id).adjustments == []
    clerk.tick("Refuse it, which starts the wait before another request")
    clerk.press("Record it as not granted")
    clerk.press("Close")
    for again in (False, True):
        clerk.press("Leak adjustment…")
        clerk.fill(claim | {"Gallons billed": "19,000"})
        assert "less than 3 times the average" in clerk.sees()
        assert "not been verified" in clerk.sees()
        clerk.type("Gallons billed", "45,000")
        clerk.tick("We have verified the leak")
        clerk.tick("There is a plumber’s statement or a receipt")
        if again:
            clerk.tick("Refuse it, which starts the wait before another request")
        clerk.press("Record it as not granted" if again else "Credit $49.00")
        assert ("within the last 24 months" if again else "Credit $49.00") in clerk.saved_pdf()
    assert account_file(wsc, account_id).due == -49


def test_an_absurd_quantity_is_questioned(clerk, wsc):
    open_account(clerk, wsc)
    clerk.press("Add a charge…")
    clerk.choose("Charge", "Service trip")
    clerk.type("Number of employee hours after the first hour", "999,999,999")
    clerk.press("Charge")
    assert "Check the figures" in clerk.front.banner.message.text()
