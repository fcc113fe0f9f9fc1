from datetime import date, timedelta
from decimal import Decimal as D

import pytest

from desktop.printing.preview import Preview
from office.accounts.end_service import end_service
from office.applications.decisions import withdraw
from office.applications.intake import save_application
from office.core.open_office import check_records
from office.customers.exporting import customer_sheet
from office.ledger.posting import bring_forward, post
from office.money.charges import account_request, post_charge, reverse_charge, tariff_fee
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, release
from office.money.returned_checks import return_check
from office.money.settings import book_settings
from office.reports.catalog import report_sheets
from office.reports.exceptions import exception_sheets
from office.reports.fiscal_year import set_fiscal_year
from office.reports.full_export import every_record
from office.reports.period_reports import Period, board_page
from office.reports.year_end import unpaid_fees
from office.safety import people
from office.safety.history import customer_history
from office.safety.history_filter import HistoryFilter
from office.safety.office_history import office_history
from rules.accounts.notices import Discontinuance
from rules.core.errors import NotAllowed
from rules.core.record import new_id
from rules.money.corrections import BookCorrection
from rules.money.drawer import DayClose, Taking
from rules.money.entries import Entry, Tender
from rules.money.sales import OTHER_SALE, WATER_BILL, Sale
from rules.safety import passwords
from rules.safety.accesses import Access
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission
from rules.tariff.request import FeeChange
from tests.counter import again, amend, apply, connect, pay
from tests.network import assert_alike
from tests.wrong_clock import log_by

PASSWORD = "made-up password"
MARCH, APRIL = date(2026, 3, 2), date(2026, 4, 10)
YEAR = Period(date(2026, 1, 1), date(2026, 12, 31))


@pytest.fixture
def staffed(wsc, monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    people.save_person(wsc, StaffMember(name="Mae", role="manager"), PASSWORD)
    people.save_person(wsc, StaffMember(name="Cal", role="clerk"), PASSWORD)
    return wsc


def become(office, name):
    people.sign_in(office, name, PASSWORD)


def sell(office, item, label, amount, **details):
    with office.action(Permission.TAKE_A_COUNTER_PAYMENT):
        usual = {
            "number": "A-000900",
            "received_on": office.today(),
            "posted_on": office.today(),
            "drawer": "",
            "payer": "Sam Sample",
            "tenders": [Tender(method="cash", amount=D(amount))],
        }
        return office.store.put(Sale(item=item, label=label, amount=D(amount), **usual | details))


@pytest.fixture
def year(staffed, calendar):
    """Ada joins and leaves, Bo's check bounces, Cy is voided, and Di's buy-in is waived."""
    office = staffed
    become(office, "Cal")
    ada = connect(office)
    bounced = pay(office, apply(office, "Bo Example", "2 Example Road"), None, "check", "1001")
    voided = pay(office, apply(office, "Cy Example", "3 Example Road"))
    di = apply(office, "Di Example", "4 Example Road")
    bill = sell(office, WATER_BILL, "Water bill payment", "66.58", paper_number="P-17")
    sell(office, OTHER_SALE, "Copy", "5", number="A-000901")
    become(office, "Mae")
    [line] = [line for line in di.quote.quote.lines if line.amount == 1560]
    waiver = FeeChange(item=line.item, label=line.label, was=1560, amount=0, reason="Board vote")
    di = amend(office, di, changes=[waiver])
    fee, asked = (
        tariff_fee(office, ada.account.id, "returned-check"),
        account_request(office, ada.account.id),
    )
    post_charge(office, slip := new_id(), ada.account.id, fee, asked)
    was = office.store.get(Entry, slip).amount
    less = FeeChange(item=fee.key, label=fee.label, was=was, amount=10, reason="Bank’s error")
    post_charge(office, new_id(), ada.account.id, fee, asked.but(changes=[less]))
    become(office, "Cal")
    reverse_charge(office, slip, "Wrong account")
    calendar.today = APRIL
    become(office, "Mae")
    save_application(office, again(office, di).form)  # a fresh quote, with the waiver carried
    become(office, "Cal")
    return_check(office, bounced.id, 0, "No funds")
    sell(office, WATER_BILL, bill.label, "-66.58", reverses_id=bill.id, reason="Keyed twice")
    end_service(
        office,
        ada.account.id,
        Discontinuance(asked_on=APRIL, end_on=APRIL, cancels_membership=True),
    )
    wanted = Settlement("membership", "Moved away", to_water_bill=D(30), reference="77")
    release(office, new_id(), ada.account.id, wanted)
    become(office, "Mae")
    void_receipt(office, voided.id, "Never paid")
    with office.action(Permission.CORRECT_HELD_MONEY):
        bring_forward(office, di.account.id, "deposit", D(50), APRIL)
        bring_forward(office, ada.account.id, "deposit", D(25), None)
        fix = {"what": "Deposit", "was": "$500.00", "now": "$50.00", "reason": "Typed wrong"}
        office.store.put(
            BookCorrection(kind="held-money", made_on=APRIL, subject_id=di.account.id, **fix)
        )
    return office


def sheet(office, key, period=YEAR):
    return report_sheets(office, key, period)[0]


def test_the_reports_agree_for_every_period(year):
    days = [MARCH - timedelta(1), MARCH, MARCH + timedelta(1), APRIL, APRIL + timedelta(1)]
    for period in (Period(first, last) for first in days for last in days if first <= last):
        register, by_fee = sheet(year, "register", period), sheet(year, "receipts", period)
        assert register.totals[4:5] == by_fee.totals[-1:]
        assert_rolls_forward(year, period)


def assert_rolls_forward(office, period):
    page = sheet(office, "year-end", period)
    assert tuple(sum(row[n] for row in page.rows) for n in (1, 2, 3)) == page.totals[1:]
    for row, day in ((page.rows[0], period.first - timedelta(1)), (page.totals, period.last)):
        held = sheet(office, "held", Period(day, day)).totals or (None,) * 6
        assert list(row[1:3]) == [amount or 0 for amount in held[4:]]


def test_the_year_end_page(year):
    page = sheet(year, "year-end")
    assert [row[:3] for row in (*page.rows, page.totals)] == [
        ("Held at the start", 25, 0),
        ("Received", 0, 3 * 540),
        ("Brought in from other records", 50, 0),
        ("Voided or returned", 0, -2 * 540),
        ("Refunded", 0, -500),
        ("Applied to fees", 0, -10),
        ("Applied to water bills", 0, -30),
        ("Held at the end", 75, 0),
    ]


def test_a_membership_paid_back_twice_still_adds_up(wsc):
    ada, _ = connect(wsc), connect(wsc, "Bo Example", "2 Example Road")
    paid = wsc.store.latest(Entry, account_id=ada.account.id, item="membership")
    with wsc.action(Permission.RELEASE_A_DEPOSIT):
        post(wsc, ada.account.id, "refund", paid, D(1080), refund_method="check")
    assert ("Paid out beyond what was held", 0, 540, 540) in sheet(wsc, "year-end").rows
    assert_rolls_forward(wsc, YEAR)


def test_exceptions_name_who_chose_each_and_leave_out_what_rules_posted(year):
    rows = sheet(year, "exceptions").rows
    fee = next(row[5] for row in rows if row[2] == "Reversal")
    assert sorted((row[0], row[2], row[4], row[5]) for row in rows) == [
        ("Cal", "Refund", "Moved away (Check 77)", 500),
        ("Cal", "Refund", "Moved away (Credit on the water bill)", 30),
        ("Cal", "Returned check", "No funds", 3200),
        ("Cal", "Reversal", "Wrong account", fee),
        ("Cal", "Void", "Keyed twice", D("66.58")),
        ("Mae", "Correction", "Typed wrong", None),
        ("Mae", "Void", "Never paid", 3200),
        ("Mae", "Waiver", "Bank’s error", fee - 10),
        ("Mae", "Waiver", "Board vote", 1560),
    ]
    assert ("Cal", "Refund", 2, 530) in report_sheets(year, "exceptions", YEAR)[1].rows


def test_a_void_of_an_earlier_month_is_an_exception_of_the_month_it_was_made_in(year):
    assert "Never paid" in [row[4] for row in sheet(year, "exceptions", Period(APRIL, APRIL)).rows]


def test_a_clerk_gets_neither_the_exceptions_nor_the_fiscal_year(clerk, staffed):
    become(staffed, "Cal")
    for key in ("exceptions", "auditor"):
        with pytest.raises(NotAllowed):
            report_sheets(staffed, key, YEAR)
    with pytest.raises(NotAllowed):
        set_fiscal_year(staffed, 7)
    with pytest.raises(NotAllowed):
        office_history(staffed, HistoryFilter())
    clerk.open(staffed).press("Money")
    clerk.press("Reports")
    assert not {"Exceptions, by person", "The auditor’s requests"} & {*clerk.options("Report")}


def test_unpaid_fees_are_those_of_the_day(wsc, calendar):
    pay(wsc, file := apply(wsc), "3000")
    calendar.today = date(2026, 3, 9)
    pay(wsc, file)
    assert sheet(wsc, "unpaid", Period(MARCH, MARCH)).totals[-1] == 200
    assert sheet(wsc, "unpaid").rows == []


def test_a_water_bill_is_not_the_boards_income(year):
    day = Period(MARCH, MARCH)
    assert ("Water bill payments (not fee income)", D("66.58")) in [
        row[:2] for row in sheet(year, "receipts", day).rows
    ]
    figures = dict(board_page(year, day).figures)
    assert figures["Collected, net, without water bills"] == sheet(year, "register", day).totals[
        4
    ] - D("66.58")
    assert any("Paper receipt P-17" in row[5] for row in sheet(year, "register").rows)


def test_the_full_export_has_a_row_for_each_receipt_line(year):
    [lines] = [each for each in every_record(year) if each.title == "Receipt lines"]
    assert sum(row[-1] for row in lines.rows) == 3 * 3200 + 5
    assert [row[-1] for row in lines.rows if row[9] == "membership"] == [540] * 3


def test_a_39_day_old_receipt_is_voided_and_the_months_reports_agree(clerk, wsc, calendar):
    connect(wsc)
    receipt = pay(wsc, apply(wsc, "Bo Example", "2 Example Road"))
    calendar.today += timedelta(39)
    void_receipt(wsc, receipt.id, "Never paid")
    clerk.open(wsc).press("Money")
    clerk.press("Reports")
    for period in ("Last month", "This year"):
        clerk.choose("Period", period)
        clerk.choose("Report", "Receipts by fee")
        net = clerk.rows()[-1][-1]
        clerk.choose("Report", "Every receipt")
        assert clerk.rows()[-1][4] == net
    assert net == "$3,200.00"


def test_the_auditors_requests_are_one_print_job_for_the_fiscal_year(clerk, year, calendar):
    calendar.today = date(2026, 11, 3)
    clerk.open(year).press("Settings")
    clerk.choose("It begins in", "October")
    clerk.press("Money")
    clerk.press("Reports")
    clerk.choose("Report", "The auditor’s requests")
    assert (clerk.typed("From"), clerk.typed("Through")) == ("10/01/2025", "09/30/2026")
    clerk.press("Preview and print")
    clerk.qtbot.waitUntil(lambda: isinstance(clerk.front, Preview), timeout=60_000)
    text = clerk.saved_pdf()
    for words in ("Held at the end", "Fees still unpaid", "Cashier", "Board vote", "How many"):
        assert words in text
    assert "October 1, 2025 to September 30, 2026" in text


def test_office_history_is_filtered_and_printed(clerk, year):
    become(year, "Cal")
    customer_sheet(year)
    become(year, "Mae")
    every_record(year)
    clerk.open(year).press("Settings")
    clerk.press("Office history")
    assert "Every record" in clerk.sees()
    clerk.choose("Person", "Cal")
    clerk.choose("Kind", "Sign in")
    assert [row[1] for row in clerk.rows()] == ["Signed in\nSign in"] * 4
    clerk.choose("Kind", "Export customers")
    [row] = clerk.rows()
    assert row[1].startswith("Exported") and "account" in row[3]
    clerk.choose("Kind", "Take a payment")
    clerk.type("Words", "bo example")
    clerk.qtbot.waitUntil(lambda: "Ada Example" not in clerk.sees())
    assert {row[1].rpartition(": ")[2] for row in clerk.rows()} == {"Bo Example"}
    clerk.press("Preview and print")
    text = clerk.saved_pdf()
    assert "A-000002" in text and "A-000001" not in text and "Only: Cal, Take a payment" in text
    clerk.type("Through", "1/1/2020")
    clerk.qtbot.waitUntil(lambda: "Nothing matches." in clerk.sees())


def test_office_history_says_when_it_stops_short(year):
    assert not office_history(year, HistoryFilter(), most=5).is_whole
    today = date.today()
    whole = office_history(year, HistoryFilter(first=today - timedelta(1), last=today))
    assert whole.is_whole and whole.rows == office_history(year, HistoryFilter()).rows


def test_history_shows_a_corrected_receipt_and_count(wsc):
    receipt = pay(wsc, file := apply(wsc))
    check = Tender(method="check", amount=3200, reference="1042")
    cash = Taking(method="cash", amount=3200, receipt=receipt.number, who="Ada Example")
    close = DayClose(number="A-1", day=MARCH, takings=[cash], checks=[], counted=0, change_fund=0)
    with wsc.action(Permission.CLOSE_THE_DAY):
        wsc.store.put(close)
    with wsc.action(Permission.CORRECT_A_RECEIPT):
        wsc.store.put(receipt.but(tenders=[check], received_on=date(2026, 3, 1)))
        takings = [cash.but(method="check", reference="1042")]
        wsc.store.put(close.but(counted=40, counts=[("$20 bills", 2, 40)], takings=takings))
    own = {(r.what, r.old, r.new) for r in customer_history(wsc, file.account.customer_id)}
    assert ("Receipt A-000001: tenders", "Cash, $3,200.00", "Check 1042, $3,200.00") in own
    assert ("Receipt A-000001: received on", "03/02/2026", "03/01/2026") in own
    rows = office_history(wsc, HistoryFilter(kind=Permission.CORRECT_A_RECEIPT)).rows
    assert {(r.what, r.old, r.new) for r in rows} >= {
        ("Day close A-1: counted", "$0.00", "$40.00"),
        ("Day close A-1: counts", "", "$20 bills, $40.00"),
        (
            "Day close A-1: takings",
            "A-000001, Ada Example, Cash, $3,200.00",
            "A-000001, Ada Example, Check 1042, $3,200.00",
        ),
    }


def test_signing_in_works_when_nothing_can_be_written(staffed):
    with pytest.raises(ValueError, match="do not match"):
        people.sign_in(staffed, "Cal", "a wrong password")
    staffed.store.run("PRAGMA query_only = 1")
    become(staffed, "Cal")
    assert staffed.signed_in.name == "Cal"
    assert staffed.store.find(Access) == []


def test_sign_ins_and_the_fiscal_year_merge(staffed, net):
    counter, laptop = net.add("B"), net.add("C", "field")
    for office in (staffed, counter, laptop):
        become(office, "Mae")
    for office in (staffed, counter):
        set_fiscal_year(office, 7)
    net.meet(staffed, counter, laptop)
    assert_alike(staffed, counter)
    rows = office_history(staffed, HistoryFilter(kind=Permission.SIGN_IN)).rows
    assert {row.person for row in rows} == {"Mae at A", "Mae at B", "Mae at C"}
    assert book_settings(counter).fiscal_year_begins == 7
    assert check_records(laptop) == []


def test_a_past_applicant_is_marked_and_a_dropped_waiver_says_so(wsc, calendar):
    file = apply(wsc)
    waiver = FeeChange(
        item="equity-buy-in", label="Equity buy-in", was=1560, amount=0, reason="Vote"
    )
    amend(wsc, amend(wsc, file, changes=[waiver]), changes=[])
    calendar.today = APRIL
    withdraw(wsc, file.application.id, "Changed her mind")
    assert unpaid_fees(wsc, Period(MARCH, MARCH)).rows[0][4:] == ("Applicant", 3200)
    assert exception_sheets(wsc, YEAR)[0].rows[0][3].endswith("Since dropped")


def test_work_under_a_year_that_has_not_come_is_last_in_office_history(wsc, calendar, monkeypatch):
    log_by(calendar, monkeypatch)
    for name, day in (("Ann Example", date(2099, 3, 2)), ("Bob Sample", MARCH)):
        calendar.today = day
        apply(wsc, name, f"{day.year} Example Road")
    rows = office_history(wsc, HistoryFilter(kind=Permission.SAVE_AN_APPLICATION)).rows
    assert "Bob Sample" in str(rows[0])
    assert "Ann Example" in str(rows[-1])
