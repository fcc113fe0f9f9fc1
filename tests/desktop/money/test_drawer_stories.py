"""What a real counter takes, and the mistakes made in taking it. A tap at 439 WSC is $3,200."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.money.corrections import void_receipt
from office.money.refunds import refund_overpayment
from office.reports import period_reports
from office.reports.period_reports import Period
from rules.money.corrections import BookCorrection
from rules.money.drawer import DayClose
from rules.money.entries import Receipt
from rules.money.sales import Sale
from rules.safety import passwords
from tests.counter import again, amend, apply, connect, pay
from tests.desktop.money.books import (
    bank_lines,
    count_and_close,
    customer_page,
    exported,
    money,
    parted,
)
from tests.desktop.money.staff import work_as
from tests.network import assert_alike
from tests.office.money.test_books import close


@pytest.fixture(autouse=True)
def sound_books(wsc):
    yield
    assert check_records(wsc) == []


@pytest.fixture
def sign_in(wsc, monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    return lambda role: work_as(wsc, role)


def water_bill(clerk, amount="66.58", account="1-0420", method="Cash"):
    clerk.press("Money")
    clerk.press("Take a payment…")
    clerk.fill({"Account number on the bill": account, "Amount": amount})
    clerk.type("Received from", "Walt Example")
    clerk.choose("Paid with", method)


def test_a_water_bill_and_a_copy_are_in_the_drawer_and_on_the_slip(clerk, wsc):
    water_bill(clerk.open(wsc))
    clerk.press("It also pays something else")
    clerk.choose("For", "Something sold", nth=1)
    clerk.type("What was sold", "A copy <of the tariff>")
    clerk.type("Amount", "5", nth=1)
    clerk.type("Cash handed over", "80")
    clerk.press("Take $71.58")
    assert "Give $8.42 change" in clerk.sees()
    receipts = clerk.saved_pdf()
    assert all(fact in receipts for fact in ("A-000001", "1-0420", "A-000002", "<of the tariff>"))
    assert pay(wsc, apply(wsc), "10").number == "A-000003"
    report, slip = count_and_close(clerk, "81.58")
    assert "Neither over nor short" in report
    assert "Total deposit $81.58" in slip


def test_a_water_bill_waits_until_it_is_keyed_and_so_does_its_void(clerk, wsc):
    water_bill(clerk.open(wsc))
    clerk.press("Take $66.58")
    clerk.press("Close")
    clerk.press("Today")
    clerk.open_row("Water bills to key")
    assert clerk.rows() == [["1-0420", "Walt Example", "03/02/2026", "Cash", "$66.58"]]
    clerk.press("Print the list")
    assert "1-0420" in clerk.saved_pdf()
    clerk.press("They are keyed")
    assert clerk.rows() == []
    clerk.press("Receipts")
    clerk.open_row("Water bill 1-0420")
    clerk.press("Void")
    clerk.type("Reason", "He had paid online")
    clerk.press("Void $66.58")
    clerk.open_row("Water bill 1-0420")
    assert "VOID" in clerk.saved_pdf()
    clerk.press("Water bills")
    assert clerk.rows()[0][-2:] == ["Void: take it off", "-$66.58"]
    assert "Neither over nor short" in count_and_close(clerk, "0")[0]


def one_check_for_two(clerk, office):
    files = apply(office), apply(office, "Ben Sample", "14 Sample Lane")
    customer_page(clerk, office, files[0])
    clerk.press("Take payment")
    clerk.press("It also pays something else")
    clerk.type("Find the account", "Ben")
    clerk.choose("Paid with", "Check")
    clerk.type("Check number", "1042")
    clerk.press("Take $6,400.00")
    clerk.press("Close")
    return files


def test_one_check_for_two_accounts_is_one_check_on_the_slip(clerk, wsc):
    files = one_check_for_two(clerk, wsc)
    assert [again(wsc, file).due for file in files] == [0, 0]
    slip = count_and_close(clerk, "0")[1]
    assert "Checks (1) $6,400.00" in slip


def test_a_check_for_two_accounts_is_corrected_and_voided_whole(clerk, wsc):
    files = one_check_for_two(clerk, wsc)
    clerk.press("Correct receipt A-000001")
    clerk.fill({"Check number": "1024", "Reason": "Digits swapped"})
    clerk.press("Correct it")
    clerk.press("Close")
    assert [receipt.paid_by for receipt in wsc.store.find(Receipt)] == ["Check 1024"] * 2
    clerk.press("Void receipt A-000001")
    clerk.type("Reason", "It was not signed")
    clerk.press("Void $6,400.00")
    assert [again(wsc, file).due for file in files] == [3200, 3200]


def test_a_check_above_the_amount_due_is_taken_after_a_question(clerk, wsc):
    file = apply(wsc)
    customer_page(clerk, wsc, file)
    clerk.press("Take payment")
    clerk.type("Amount", "3300")
    clerk.pay_by_check()
    assert "$100.00 is a refund due" in clerk.sees()
    assert wsc.store.find(Receipt) == []
    clerk.press("Yes")
    assert "Refund due $100.00" in clerk.saved_pdf()
    assert again(wsc, file).due == -100
    assert "Checks (1) $3,300.00" in count_and_close(clerk, "0")[1]
    refund_overpayment(wsc, file.account.id, "check", "501")
    assert again(wsc, file).due == 0


def test_a_barcode_in_the_cash_box_gets_a_question_that_enter_does_not_answer(clerk, wsc):
    customer_page(clerk, wsc, apply(wsc))
    clerk.press("Take payment")
    clerk.choose("Paid with", "Cash")
    clerk.type("Cash handed over", "96385074")
    for _ in range(2):
        clerk.front.go.click()
    assert "$96,381,874.00 in change" in clerk.sees()
    clerk.press("No")
    assert wsc.store.find(Receipt) == []
    clerk.front.reject()
    water_bill(clerk, "96385074")
    clerk.front.go.click()
    assert "unusually large" in clerk.sees()
    assert wsc.store.find(Sale) == []


def test_another_customers_check_of_the_same_number_is_on_the_slip(clerk, wsc, calendar):
    anns = pay(wsc, apply(wsc, "Ann Example"), method="check", reference="1001")
    close(wsc, wsc.today())
    calendar.today += timedelta(1)
    void_receipt(wsc, anns.id, "She stopped it")
    pay(wsc, apply(wsc, "Bob Sample", "14 Sample Lane"), method="check", reference="1001")
    slip = count_and_close(clerk.open(wsc), "0")[1]
    assert "Bob Sample 1001 A-000002 $3,200.00" in slip


def test_a_check_keyed_as_cash_is_corrected_and_neither_day_is_out(clerk, wsc, calendar):
    file = apply(wsc)
    pay(wsc, file)
    assert "Short $3,200.00" in count_and_close(clerk.open(wsc), "0", "Cannot find it")[0]
    calendar.today += timedelta(1)
    clerk.window.routes.customer.emit(file.account.customer_id)
    clerk.press("Correct receipt A-000001")
    clerk.choose("$3,200.00 was paid with", "Check")
    clerk.type("Check number", "1042")
    clerk.press("Correct it")
    assert clerk.problem_beside("Reason") == "Say why, for the record."
    clerk.type("Reason", "It was a check")
    clerk.press("Correct it")
    assert "Check 1042" in clerk.saved_pdf()
    money(clerk)
    assert "No money has been taken since the last close." in clerk.sees()
    clerk.open_row("Balanced")
    report, slip = parted(clerk.saved_pdf())
    assert "Neither over nor short" in report
    assert "Checks (1) $3,200.00" in slip
    [correction] = wsc.store.find(BookCorrection)
    assert (correction.was, correction.now) == ("Cash", "Check 1042")


def test_a_payment_on_the_wrong_account_moves_and_the_closed_day_stays(clerk, wsc, calendar):
    wrong, right = apply(wsc), apply(wsc, "Ben Sample", "14 Sample Lane")
    pay(wsc, wrong, method="check", reference="7")
    before = close(wsc, wsc.today())
    calendar.today += timedelta(3)
    customer_page(clerk, wsc, wrong)
    clerk.press("Correct receipt A-000001")
    clerk.tick("It belongs on another account")
    clerk.fill({"Find the account": "Ben", "Reason": "Wrong neighbor"})
    clerk.press("Correct it")
    assert "This stands for receipt A-000001" in clerk.saved_pdf()
    assert (again(wsc, wrong).due, again(wsc, right).due) == (3200, 0)
    after = wsc.store.get(DayClose, before.id)
    assert (after.over, after.bank_deposit, len(after.checks)) == (0, before.bank_deposit, 1)


def test_a_receipt_is_dated_back_into_the_month_and_the_close_that_had_it(clerk, wsc, calendar):
    calendar.today = date(2026, 3, 31)
    file = apply(wsc)
    pay(wsc, file, "10")
    count_and_close(clerk.open(wsc), "210", "Found $200")
    calendar.today += timedelta(1)
    pay(wsc, file, "200")
    clerk.window.routes.customer.emit(file.account.customer_id)
    clerk.press("Correct receipt A-000002")
    clerk.fill({"Taken on": "3/31/26", "Reason": "Keyed the next morning"})
    clerk.tick("The money was counted with that day’s drawer")
    clerk.press("Correct it")
    assert wsc.store.find(DayClose)[0].over == 0
    march = Period(date(2026, 3, 1), date(2026, 3, 31))
    assert period_reports.receipts_by_fee(wsc, march).totals[-1] == 210


def test_a_wrong_count_is_corrected_and_reaches_the_other_counter(clerk, wsc, net):
    b = net.add("B")
    pay(wsc, apply(wsc), "250")
    count_and_close(clerk.open(wsc), "25", "No idea")
    net.meet(wsc, b)
    clerk.open_row("$225.00 short")
    clerk.press("Correct the count…")
    clerk.fill({"Coins, or all the cash as one sum": "250", "Reason": "A zero was dropped"})
    clerk.press("Correct it")
    report, slip = parted(clerk.saved_pdf())
    assert "A zero was dropped. Before: Counted $25.00" in report
    assert "Total deposit $250.00" in slip
    assert clerk.rows()[0][3:5] == ["$250.00", "Balanced"]
    net.meet(wsc, b)
    assert_alike(wsc, b)


def test_one_count_closes_twenty_days(clerk, wsc, calendar):
    file = apply(wsc)
    for _ in range(20):
        calendar.today += timedelta(1)
        pay(wsc, file, "10")
    slip = count_and_close(clerk.open(wsc), "200")[1]
    assert "March 3, 2026 to March 22, 2026" in slip
    assert "Total deposit $200.00" in slip
    assert "No money has been taken since the last close." in clerk.sees()


def void_from_the_page(clerk, office, file, amount):
    customer_page(clerk, office, file)
    clerk.press("Void receipt A-000001")
    clerk.type("Reason", "A slip")
    clerk.press(f"Void {amount}")


def test_an_old_receipt_of_an_unclosed_day_is_the_managers_to_void(clerk, wsc, calendar, sign_in):
    file = apply(wsc)
    pay(wsc, file, "200")
    calendar.today += timedelta(39)
    sign_in("clerk")
    void_from_the_page(clerk, wsc, file, "$200.00")
    assert "Only the manager" in clerk.sees()
    sign_in("manager")
    clerk.press("Void $200.00")
    march = Period(date(2026, 3, 1), date(2026, 3, 31))
    assert period_reports.receipts_by_fee(wsc, march).totals[-1] == 0


def test_a_clerk_cannot_void_a_serving_members_fee_out_of_the_drawer(clerk, wsc, sign_in):
    sign_in("clerk")
    file = connect(wsc)
    void_from_the_page(clerk, wsc, file, "$3,200.00")
    assert "Only the manager" in clerk.sees()
    assert account_file(wsc, file.account.id).held == 540


def test_a_clerk_cannot_void_what_has_been_refunded(clerk, wsc, sign_in):
    sign_in("clerk")
    file = apply(wsc)
    pay(wsc, file)
    amend(wsc, file, kind="transfer")
    refund_overpayment(wsc, file.account.id, "cash")
    void_from_the_page(clerk, wsc, file, "$3,200.00")
    assert "Only the manager" in clerk.sees()


def test_a_paper_receipt_from_a_power_cut_keeps_its_date_and_is_entered_once(clerk, wsc, calendar):
    file = apply(wsc)
    calendar.today += timedelta(2)
    customer_page(clerk, wsc, file)
    for attempt in ("first", "second"):
        clerk.press("Take payment")
        clerk.tick("It was taken on an earlier day")
        clerk.fill({"Amount": "200", "Taken on": "3/3/26", "Number on the paper receipt": "P-17"})
        clerk.pay_by_check("1042" if attempt == "first" else "1043")
        if attempt == "first":
            assert "March 3, 2026" in clerk.saved_pdf()
    assert "as receipt A-000001" in clerk.problem_beside("Number on the paper receipt")
    assert again(wsc, file).due == 3000


def test_after_a_change_of_meter_the_account_reads_as_a_statement(clerk, wsc):
    file = apply(wsc)
    pay(wsc, file)
    amend(wsc, file, kind="transfer")
    customer_page(clerk, wsc, file)
    assert "Charge\nPayment\nBalance" in clerk.sees()
    clerk.more("Statement", menu="Forms")
    assert "Receipt A-000001: Cash $3,200.00 $0.00" in clerk.saved_pdf()


def test_a_water_bill_check_that_comes_back_is_keyed_off_and_can_be_put_back(clerk, wsc, tmp_path):
    water_bill(clerk.open(wsc), method="Check")
    clerk.type("Check number", "88")
    clerk.press("Take $66.58")
    clerk.press("Close")
    clerk.press("Water bills")
    clerk.press("They are keyed")
    for verb, to_key in (("Returned", "-$66.58"), ("Not returned", "$66.58")):
        clerk.press("Receipts")
        clerk.open_row("Water bill 1-0420")
        clerk.press(verb)
        clerk.type("Reason", "The bank says so")
        clerk.press("Record it")
        clerk.press("Water bills")
        assert clerk.rows()[-1][-1] == to_key
    assert "Checks (1) $66.58" in count_and_close(clerk, "0")[1]
    assert [debit for _, debit in bank_lines(exported(clerk, tmp_path / "j.csv"))] == [
        Decimal("66.58")
    ]


def test_a_check_keyed_twice_is_asked_about_and_comes_off_its_closed_slip(clerk, wsc, calendar):
    clerk.open(wsc)
    for is_a_repeat in (False, True):
        water_bill(clerk, "45", method="Check")
        clerk.type("Check number", "77")
        clerk.press("Take $45.00")
        if is_a_repeat:
            assert "already on receipt A-000001" in clerk.sees()
            clerk.press("Yes")
        clerk.press("Close")
    assert "Checks (1) $90.00" in count_and_close(clerk, "0")[1]
    calendar.today += timedelta(4)
    clerk.press("Receipts")
    clerk.open_row("A-000002")
    clerk.press("Void")
    clerk.choose("Its day is closed. The money", "was never there")
    clerk.type("Reason", "Keyed twice")
    clerk.press("Void $45.00")
    clerk.press("Drawer")
    assert "No money has been taken since the last close." in clerk.sees()
    clerk.open_row("Balanced")
    assert "Checks (1) $45.00" in parted(clerk.saved_pdf())[1]


def test_a_keyed_bill_on_the_wrong_account_is_listed_off_one_and_onto_the_other(clerk, wsc):
    water_bill(clerk.open(wsc), "80", "102")
    clerk.press("Take $80.00")
    clerk.press("Close")
    clerk.press("Water bills")
    clerk.press("They are keyed")
    clerk.press("Receipts")
    clerk.open_row("Water bill 102")
    clerk.press("Correct")
    clerk.fill({"Account number on the bill": "120", "Reason": "Digits swapped"})
    clerk.press("Correct it")
    clerk.press("Close")
    clerk.press("Water bills")
    assert [(row[0], row[-1]) for row in clerk.rows()] == [("102", "-$80.00"), ("120", "$80.00")]
    assert "Neither over nor short" in count_and_close(clerk, "80")[0]


def test_the_notice_names_the_whole_of_a_check_that_also_paid_a_water_bill(clerk, wsc):
    customer_page(clerk, wsc, apply(wsc))
    clerk.press("Take payment")
    clerk.press("It also pays something else")
    clerk.choose("For", "A water bill", nth=1)
    clerk.type("Account number on the bill", "101")
    clerk.type("Amount", "60", nth=1)
    clerk.pay_by_check()
    clerk.press("Close")
    clerk.press("Returned receipt A-000001")
    assert clerk.options("Which payment") == ["Check 1042, $3,260.00"]
    clerk.type("The bank’s reason", "No funds")
    clerk.press("Record it and write the notice")
    assert "Total to pay $3,295.00" in clerk.saved_pdf()


def test_the_check_that_was_typed_stays_when_it_pays_something_else_too(clerk, wsc):
    customer_page(clerk, wsc, apply(wsc))
    clerk.press("Take payment")
    clerk.choose("Paid with", "Check")
    clerk.fill({"Check number": "1042", "Received from": "Pat Example"})
    clerk.press("It also pays something else")
    kept = [clerk.typed(caption) for caption in ("Paid with", "Check number", "Received from")]
    assert kept == ["Check", "1042", "Pat Example"]
