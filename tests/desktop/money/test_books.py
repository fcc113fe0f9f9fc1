from datetime import date, timedelta

import openpyxl
import pytest

from desktop.printing.preview import Preview
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.reports.catalog import REPORTS
from office.samples.sample_office import DEMO_ACCOUNTS, sample_tariff, set_up_sample
from rules.customers.records import Account, Location
from tests.counter import again, apply, connect, pay
from tests.desktop.money.books import customer_page


def test_closing_the_day_from_today(clerk, wsc, tmp_path):
    file = apply(wsc)
    pay(wsc, file, "245.50")
    pay(wsc, file, "1000", "check", "1042")
    clerk.open(wsc).open_row("Drawer not closed")
    clerk.press("Count and close…")
    clerk.fill({"$100 bills": "3", "$20 bills": "2", "Coins, or all the cash as one sum": "4.50"})
    clerk.type("Change fund that stays in the drawer", "100")
    assert "Counted $344.50: short by\n$1.00" in clerk.sees()
    clerk.press("Close the day")
    clerk.type("Why it is over or short", "Wrong change")
    clerk.press("Close the day")
    papers = clerk.saved_pdf()
    assert all(fact in papers for fact in ("$245.50", "1042", "$1,244.50", "Wrong change"))
    assert "$1.00 short" in clerk.sees()

    clerk.press("Export for QuickBooks…")
    clerk.type("Drawer over or short", "Over/Short")
    clerk.will_pick(tmp_path / "day.iif")
    clerk.press("Save the file…")
    assert "Over/Short\t1.00" in (tmp_path / "day.iif").read_text()


def test_a_void_and_a_returned_check(clerk, wsc):
    file = apply(wsc)
    pay(wsc, file, "200")
    pay(wsc, file, "3000", "check", "1042")
    customer_page(clerk, wsc, file)
    clerk.press("Void receipt A-000001")
    clerk.type("Reason", "Wrong customer")
    clerk.press("Void $200.00")
    clerk.press("View receipt A-000001")
    assert "VOID" in clerk.saved_pdf()
    clerk.press("Returned receipt A-000002")
    clerk.type("The bank’s reason", "Insufficient funds")
    clerk.press("Record it and write the notice")
    notice = clerk.saved_pdf()
    assert all(fact in notice for fact in ("1042", "$35.00", "$3,035.00", "March 12, 2026"))
    assert (again(wsc, file).due, check_records(wsc)) == (3235, [])


def test_refunding_a_deposit_asks_for_the_years_rate(clerk, monarch, calendar):
    """$50 for 200 days at 3.65% is $1.00."""
    file = connect(monarch, request={"area": "Raywood"})
    calendar.today += timedelta(200)
    customer_page(clerk, monarch, file)
    clerk.more("End service…", menu="Something changed")
    clerk.type("Last day of service", "today")
    clerk.press("End it and print the request")
    assert "Ada Example" in clerk.saved_pdf()
    clerk.press("Today")
    clerk.open_row("Deposit to refund")
    clerk.press("Refund or apply…")
    clerk.fill({"The PUC’s interest rate for 2026": "3.65%", "Check number": "88"})
    clerk.type("Owed on the water bill, if anything", "30")
    clerk.press("Pay back $21.00")
    statement = clerk.saved_pdf()
    assert all(fact in statement for fact in ("$50.00", "$1.00", "$21.00", "Check 88"))
    assert account_file(monarch, file.account.id).due == 0


def test_the_forms_of_an_account(clerk, wsc):
    customer_page(clerk, wsc, connect(wsc))
    for form in ("Membership certificate", "Consent to disclosure", "Right-of-way easement"):
        clerk.more(form, menu="Forms")
        assert "Ada Example" in clerk.saved_pdf()
    clerk.more("It was rented out…", menu="Something changed")
    clerk.fill({"Tenant’s name": "Rae Renter-Example", "Renting from": "4/1/26"})
    clerk.press("Record it and print")
    assert "Rae Renter-Example" in clerk.saved_pdf()
    clerk.more("Deferred payment agreement…", menu="Forms")
    clerk.fill(
        {
            "Amount owed": "400",
            "For": "A leak",
            "Still to pay at signing": "300",
            "How many monthly payments": "3",
        }
    )
    clerk.press("Record it and print")
    assert "$33.34" in clerk.saved_pdf()


def test_a_transfers_packet_has_the_transfer_form(clerk, wsc):
    connect(wsc)
    apply(wsc, "Ben Sample", request={"kind": "transfer"})
    clerk.open(wsc).open_row("Transfer papers due")
    clerk.more("Print the packet…")
    packet = clerk.saved_pdf()
    assert all(fact in packet for fact in ("Ada Example", "March 12, 2026", "$540.00"))


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    office = set_up_sample(
        tmp_path_factory.mktemp("demo"), sample_tariff(), DEMO_ACCOUNTS, date(2026, 12, 21).replace
    )
    yield office
    office.close()


def test_the_sample_year_shows_every_screen_at_work(clerk, demo):
    assert check_records(demo) == []
    assert len(demo.store.find(Location)) < len(demo.store.find(Account))  # some homes were sold
    clerk.open(demo)
    kinds = {row[1] for row in clerk.rows()}
    assert {
        "Drawer not closed",
        "Application waiting",
        "Ready to approve",
        "Correction due",
        "Temporary, no certificate",
        "Membership fee to refund",
    } <= kinds
    for row in range(len(clerk.rows())):
        clerk.press("Today")
        clerk.window.current.table.view.clicked.emit(clerk.window.current.table.model.index(row, 0))
        assert clerk.front is not clerk.window or clerk.window.current.place != "Today"
        if clerk.front is not clerk.window:
            clerk.press("Cancel")
    for place in ("Applications", "Customers", "Field work", "Money"):
        clerk.press(place)
        assert clerk.rows()


@pytest.mark.parametrize("key", REPORTS)
def test_a_report_on_the_screen_as_a_pdf_and_as_a_spreadsheet(clerk, demo, key, tmp_path):
    clerk.open(demo).press("Money")
    clerk.press("Reports")
    clerk.choose("Period", "This year")
    clerk.choose("Report", REPORTS[key].title)
    first = clerk.rows()[0]
    clerk.will_pick(tmp_path / "report.xlsx")
    clerk.press("Save as a spreadsheet…")
    clerk.qtbot.waitUntil((tmp_path / "report.xlsx").exists, timeout=30_000)
    cells = {
        cell
        for row in openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0].values
        for cell in row
    }
    assert cells & set(first)
    clerk.press("Preview and print")
    clerk.qtbot.waitUntil(lambda: isinstance(clerk.front, Preview), timeout=60_000)
    assert first[0] in clerk.saved_pdf()


def test_everything_can_be_exported(clerk, wsc, tmp_path):
    connect(wsc, "=Ada Example")
    clerk.open(wsc).press("Money")
    clerk.press("Reports")
    clerk.will_pick(tmp_path / "all.xlsx")
    clerk.press("Export everything…")
    clerk.qtbot.waitUntil((tmp_path / "all.xlsx").exists, timeout=30_000)
    book = openpyxl.load_workbook(tmp_path / "all.xlsx")
    cells = {(cell.value, cell.data_type) for sheet in book for row in sheet for cell in row}
    assert {("=Ada Example", "s"), (3200, "n")} <= cells
    assert {"Customers", "Entries", "Work orders"} <= set(book.sheetnames)
