"""The journal against the bank statement, and the books after a restore."""

from datetime import date, timedelta

import pytest

from office.applications.decisions import approve, withdraw
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.ledger.duplicate_postings import correction_for
from office.money import exporting
from office.money.refunds import refund_overpayment
from office.money.returned_checks import return_check
from office.reports import period_reports
from office.reports.period_reports import Period
from office.safety.backups import write_backup
from rules.applications.records import Application
from rules.money.entries import Receipt
from tests.counter import again, apply, connect, pay, sign
from tests.desktop.money.books import (
    bank_lines,
    count_and_close,
    customer_page,
    exported,
    journal_rows,
    money,
    start_export,
)
from tests.network import on_today
from tests.office.money.test_books import close, end
from tests.office.stations.test_side_effects import restore


def applicants(office, count):
    return [apply(office, f"Person {n} Example", f"{n} Example Road") for n in range(1, count + 1)]


def test_the_journal_has_a_line_for_each_line_of_the_bank_statement(clerk, wsc, calendar, tmp_path):
    files = applicants(wsc, 5)
    checks = [pay(wsc, file, None, "check", f"10{n}") for n, file in enumerate(files[:3])]
    pay(wsc, files[3], None, "card")
    pay(wsc, files[4], None, "bank-transfer", "77")
    close(wsc, wsc.today())
    calendar.today += timedelta(1)
    return_check(wsc, checks[0].id, 0, "No funds")
    for number, file in enumerate(files[1:3], 501):
        withdraw(wsc, file.application.id, "Changed her mind")
        refund_overpayment(wsc, file.account.id, "check", str(number))
    close(wsc, wsc.today())
    rows = exported(clerk.open(wsc), tmp_path / "j.csv")
    assert bank_lines(rows) == [
        ("Deposit slip A-000001", 9600),
        ("Cards", 3200),
        ("Transfer 77 from Person 5 Example", 3200),
        ("Returned check 100 from Person 1 Example", -3200),
        ("Refund to Person 2 Example: Check 501", -3200),
        ("Refund to Person 3 Example: Check 502", -3200),
    ]
    assert sum(row[4] for row in rows if row[2] == "Undeposited Funds") == 0
    assert all(sum(r[4] for r in rows if r[0] == row[0]) == 0 for row in rows)


def test_money_after_an_export_is_an_entry_of_its_own(clerk, wsc, net, calendar, tmp_path):
    b = net.add("B")
    pay(b, apply(b))
    close(b, b.today())
    net.meet(b, wsc)
    first = exported(clerk.open(wsc), tmp_path / "1.csv")
    pay(wsc, apply(wsc, "Ben Sample", "14 Sample Lane"))
    close(wsc, wsc.today())
    later = exported(clerk, tmp_path / "2.csv")
    assert bank_lines(first) == [("Deposit slip B-000001", 3200)]
    assert bank_lines(later) == [("Deposit slip A-000001", 3200)]
    assert not {row[0] for row in first} & {row[0] for row in later}

    start_export(clerk, tmp_path / "3.csv")
    clerk.press("Save the file…")
    assert "exported on 03/02/2026" in clerk.sees()
    assert not (tmp_path / "3.csv").exists()
    clerk.press("Yes")
    assert journal_rows(tmp_path / "3.csv") == first + later


def test_a_correction_to_an_exported_month_goes_with_the_next_export(
    clerk, wsc, calendar, tmp_path
):
    file = apply(wsc)
    pay(wsc, file)
    count_and_close(clerk.open(wsc), "0", "Cannot find it")
    exported(clerk, tmp_path / "march.csv", last="3/31/26")
    calendar.today = date(2026, 4, 6)
    clerk.window.routes.customer.emit(file.account.customer_id)
    clerk.press("Correct receipt A-000001")
    clerk.choose("$3,200.00 was paid with", "Check")
    clerk.fill({"Check number": "1042", "Reason": "It was a check"})
    clerk.press("Correct it")
    clerk.press("Close")
    rows = exported(clerk, tmp_path / "april.csv", first="4/1/26")
    assert [(row[1], row[2], row[4]) for row in rows] == [
        ("03/02/2026", "Checking", 3200),
        ("03/02/2026", "Cash Over and Short", -3200),
    ]


def test_two_computers_that_export_one_day_are_told_and_nothing_is_taken_back(clerk, wsc, net):
    b = net.add("B")
    pay(wsc, apply(wsc))
    for office in (wsc, b):
        close(office, office.today())
    net.meet(wsc, b)
    day = wsc.today()
    for office in (wsc, b):
        exporting.remember_export(office, exporting.plan_export(office, day, day))
    net.meet(wsc, b)
    assert exporting.plan_export(b, day, day).new.entries == ()
    clerk.open(b).press("Money")
    clerk.press("Export for QuickBooks…")
    assert "Two computers both exported 03/02/2026" in clerk.sees()


@pytest.mark.parametrize(
    ("name", "why"),
    [('5/8" Tap Fees', "no quotation mark"), ("T" * 120, "at most 31"), ("=Taps", "formula")],
)
def test_a_name_that_quickbooks_would_not_get_is_explained(clerk, wsc, tmp_path, name, why):
    pay(wsc, apply(wsc))
    close(wsc, wsc.today())
    clerk.open(wsc).press("Money")
    clerk.press("Export for QuickBooks…")
    clerk.type("Installation", name)
    clerk.will_pick(tmp_path / "j.iif")
    clerk.press("Save the file…")
    assert why in clerk.problem_beside("Installation")
    assert (exporting.past_exports(wsc), (tmp_path / "j.iif").exists()) == ([], False)


def test_decembers_receipts_entered_again_in_january_stay_in_december(
    clerk, wsc, calendar, tmp_path
):
    calendar.today = date(2026, 12, 1)
    files = applicants(wsc, 2)
    write_backup(wsc, tmp_path / "old.sqlite")
    calendar.today = date(2026, 12, 10)
    lost = [pay(wsc, file, None, "check", "1042").number for file in files]
    calendar.today = date(2027, 1, 4)
    restore(wsc, tmp_path / "old.sqlite")
    clerk.open(wsc)
    for file, number in zip(files, lost, strict=True):
        clerk.window.routes.customer.emit(file.account.customer_id)
        clerk.press("Take payment")
        clerk.tick("It was taken on an earlier day")
        clerk.fill({"Taken on": "12/10/26", "Number on the paper receipt": number})
        clerk.choose("The money is", "In the bank, and already in QuickBooks")
        clerk.pay_by_check()
        assert number in clerk.saved_pdf()
    money(clerk)
    assert "No money has been taken since the last close." in clerk.sees()
    december = Period(date(2026, 12, 1), date(2026, 12, 31))
    assert period_reports.receipts_by_fee(wsc, december).totals[-1] == 6400
    pay(wsc, apply(wsc, "Jan Example"), "5")
    count_and_close(clerk, "5")
    assert bank_lines(exported(clerk, tmp_path / "j.csv")) == [("Deposit slip A-000001", 5)]
    assert check_records(wsc) == []


def lose_the_books(office, net, backup, laptop):
    net.meet(office, laptop)
    restore(office, backup)
    net.stick = net.new_folder()
    net.meet(laptop, office, laptop)


@pytest.mark.parametrize("was_in_the_backup", [False, True])
def test_today_leads_through_entering_a_members_lost_money(
    clerk, wsc, net, tmp_path, was_in_the_backup
):
    laptop, backup = net.add("T", "field"), tmp_path / "old.sqlite"
    write_backup(wsc, backup)
    file = apply(wsc)
    if was_in_the_backup:
        write_backup(wsc, backup := tmp_path / "later.sqlite")
    pay(wsc, file, None, "check", "1042")
    sign(wsc, file)
    approve(wsc, file.application.id)
    lose_the_books(wsc, net, backup, laptop)
    clerk.open(wsc).open_row("Came back without its money")
    assert clerk.typed("Amount paid") == "3,200.00"
    clerk.type("Number on the paper receipt", "A-000001")
    clerk.pay_by_check()
    account = account_file(wsc, file.account.id)
    assert (account.held, account.due, account.receipts[0].drawer) == (540, 0, "")
    assert on_today(wsc, "Came back without its money") == []
    assert wsc.store.find(Application, status="open") == []
    assert check_records(wsc) == []


@pytest.mark.parametrize("was_in_the_backup", [False, True])
def test_a_lost_transfer_takes_the_sellers_membership_again(
    clerk, wsc, net, tmp_path, was_in_the_backup
):
    laptop, backup = net.add("T", "field"), tmp_path / "old.sqlite"
    seller = connect(wsc)
    write_backup(wsc, backup)
    buyer = apply(wsc, "Ben Example", request={"kind": "transfer"})
    if was_in_the_backup:
        write_backup(wsc, backup := tmp_path / "later.sqlite")
    pay(wsc, buyer, None, "check", "1042")
    sign(wsc, buyer)
    approve(wsc, buyer.application.id)
    lose_the_books(wsc, net, backup, laptop)
    clerk.open(wsc).open_row("Came back without its money")
    clerk.pay_by_check()
    assert [account_file(wsc, each.account.id).held for each in (seller, buyer)] == [0, 540]
    assert not any(correction_for(wsc, each.account.id) for each in (seller, buyer))


def test_a_lost_application_is_taken_again(clerk, wsc, net, tmp_path):
    laptop, backup = net.add("T", "field"), tmp_path / "old.sqlite"
    write_backup(wsc, backup)
    apply(wsc)
    lose_the_books(wsc, net, backup, laptop)
    clerk.open(wsc).open_row("Application lost")
    clerk.press("Take it again")
    assert clerk.typed("Service address") == "12 Example Road"
    clerk.press("Save and take payment")
    assert "Due now\n$3,200.00" in clerk.sees()
    assert on_today(wsc, "Application lost") == []


def withdrawn_and_paid(office):
    file = apply(office)
    pay(office, file, None, "check", "1042")
    withdraw(office, file.application.id, "Changed her mind")
    return file


def test_a_refund_check_recorded_as_cash_is_corrected_and_then_canceled(clerk, wsc, tmp_path):
    file = withdrawn_and_paid(wsc)
    refund_overpayment(wsc, file.account.id, "cash")
    count_and_close(clerk.open(wsc), "0", "The drawer has too much")
    clerk.window.routes.customer.emit(file.account.customer_id)
    clerk.press("Correct the refund")
    clerk.choose("Paid back by", "Check")
    clerk.fill({"Check number": "501", "Reason": "It was a check"})
    clerk.press("Correct it")
    money(clerk)
    assert "Balanced" in clerk.rows()[0]
    refund = "Refund to Ada Example: Check 501"
    assert bank_lines(exported(clerk, tmp_path / "1.csv"))[-1] == (refund, -3200)
    clerk.window.routes.customer.emit(file.account.customer_id)
    clerk.press("Correct the refund")
    clerk.tick("It was never paid, so it is still owed to the customer")
    clerk.type("Reason", "Lost in the mail")
    clerk.press("Correct it")
    assert "Correct the refund" not in clerk.sees()
    assert [debit for _, debit in bank_lines(exported(clerk, tmp_path / "2.csv"))] == [3200]
    assert (len(on_today(wsc, "Refund due")), check_records(wsc)) == (1, [])


def test_a_deposit_refund_entered_late_has_interest_to_its_own_day(clerk, monarch, calendar):
    """$50 for 200 days at 3.65% is $1.00."""
    file = connect(monarch, request={"area": "Raywood"})
    calendar.today += timedelta(200)
    end(monarch, file.account.id)
    calendar.today += timedelta(60)
    customer_page(clerk, monarch, file)
    clerk.press("Refund or apply…")
    clerk.fill({"The PUC’s interest rate for 2026": "3.65%", "Check number": "88"})
    clerk.type("Paid back on, if not today", "9/18/26")
    clerk.press("Pay back $51.00")
    assert "September 18, 2026" in clerk.saved_pdf()
    after = Period(date(2026, 9, 18), date(2026, 9, 18))
    assert period_reports.money_held(monarch, after).rows == []


def test_a_returned_check_goes_under_the_banks_day(clerk, wsc, calendar, tmp_path):
    file = apply(wsc)
    pay(wsc, file, None, "check", "1042")
    calendar.today += timedelta(9)
    close(wsc, wsc.today())
    customer_page(clerk, wsc, file)
    clerk.press("Returned receipt A-000001")
    clerk.fill(
        {"The bank’s reason": "No funds", "On the bank’s statement for, if not today": "3/6/26"}
    )
    clerk.press("Record it and write the notice")
    assert "March 21, 2026" in clerk.saved_pdf()
    rows = exported(clerk, tmp_path / "j.csv")
    assert [(row[1], row[4]) for row in rows if row[2] == "Checking"] == [
        ("03/06/2026", -3200),
        ("03/11/2026", 3200),
    ]


def test_the_next_export_begins_where_the_last_one_ended(clerk, wsc, calendar, tmp_path):
    pay(wsc, apply(wsc))
    close(wsc, wsc.today())
    exported(clerk.open(wsc), tmp_path / "j.csv")
    calendar.today = date(2026, 4, 13)
    clerk.press("Export for QuickBooks…")
    assert (clerk.typed("From"), clerk.typed("Period")) == ("03/03/2026", "Other dates")
    assert clerk.button("Online (CSV)").isChecked()


def test_a_refund_of_a_check_that_may_still_come_back_is_asked_about(clerk, wsc):
    file = withdrawn_and_paid(wsc)
    customer_page(clerk, wsc, file)
    clerk.press("Record the $3,200.00 refund")
    clerk.type("Check number", "501")
    clerk.press("Record it")
    assert "Check 1042 was taken on 03/02/2026" in clerk.sees()
    assert again(wsc, file).due == -3200
    clerk.press("Yes")
    assert again(wsc, file).due == 0


def test_lost_money_is_entered_at_only_one_of_two_counters(clerk, wsc, net, tmp_path):
    b, laptop, backup = net.add("B"), net.add("T", "field"), tmp_path / "old.sqlite"
    net.meet(wsc, b, laptop)
    write_backup(wsc, backup)
    connect(wsc)
    lose_the_books(wsc, net, backup, laptop)
    net.meet(wsc, b)
    clerk.open(b).open_row("Came back without its money")
    clerk.pay_by_check()
    assert "opened at computer A. Do this there." in clerk.sees()
    assert b.store.find(Receipt) == []
