from datetime import date, timedelta
from decimal import Decimal

import pytest

from forms.money.returned_check import returned_check_pdf
from office.applications.decisions import approve
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.customers.papers import issue_for_account
from office.field.jobs import change_job
from office.field.service_jobs import Visit, set_meter
from office.ledger.posting import balances_of, post
from office.money.corrections import void_receipt
from office.money.redemption import notice_facts
from office.money.returned_checks import payment_methods, return_check, undo_return
from office.samples.field import sample_tech
from rules.core.errors import BadInput, NotAllowed
from rules.core.record import new_id
from rules.field.records import Meter, WorkOrder
from rules.money.balances import spread
from rules.money.entries import Receipt, Tender
from rules.safety.permissions import Permission
from tests.counter import apply, pay, pdf_text, sign
from tests.desktop.money.staff import show, work_as
from tests.network import assert_alike, on_today


def approved_by_check(office, **request):
    file = apply(office, request=request)
    receipt = pay(office, file, method="check", reference="1001")
    sign(office, file)
    approve(office, file.application.id)
    return file, receipt


def tap(office):
    return office.store.latest(WorkOrder, kind="set-meter")


def notice(office, void):
    facts = (office.store.get(Receipt, void.receipt_id), *notice_facts(office, void))
    printout = issue_for_account(
        office, void.account_id, "returned-check", "Notice", returned_check_pdf, *facts
    )
    return pdf_text(printout.pdf)


def mark_returned(clerk, **more):
    clerk.press("Returned", -1)
    clerk.fill({"The bank’s reason": "Insufficient funds"} | more)
    clerk.press("Record it and write the notice")
    clerk.press("Close")


def test_a_check_that_bounces_after_approval_is_followed_to_its_end(clerk, wsc, calendar):
    file, _ = approved_by_check(wsc)
    show(clerk, wsc, file.account)
    mark_returned(clerk)
    clerk.press("Today")
    assert "Check 1001: $3,235.00 to redeem" in clerk.sees()
    assert "Set a tap or meter" not in [cell for row in clerk.rows() for cell in row]
    assert on_today(wsc, "Returned check")[0].due_on == date(2026, 3, 12)
    clerk.open_row("Job on hold")
    assert "ON HOLD" in clerk.sees()

    calendar.today += timedelta(11)
    pay(wsc, file, "3200")
    [late] = on_today(wsc, "Returned check overdue")
    assert "$35.00" in late.detail
    assert tap(wsc).is_held
    show(clerk, wsc, file.account)
    clerk.press("Take payment")
    assert set(clerk.options("Paid with")) == {"Choose…", "Cash", "Money order", "Cashier’s check"}
    clerk.press("Cancel")
    last = pay(wsc, file, method="money-order", reference="77")
    assert (tap(wsc).is_held, tap(wsc).instructions) == (False, "")
    assert on_today(wsc, "Returned check overdue") == []
    assert "check" in payment_methods(wsc, file.account.id)

    void_receipt(wsc, last.id, "It was never handed over")
    assert tap(wsc).is_held
    assert check_records(wsc) == []


def test_the_hold_reaches_a_laptop_and_lifts_when_two_counters_each_take_half(wsc, net):
    file, receipt = approved_by_check(wsc)
    with wsc.action(Permission.SAVE_A_WORKER):
        visit = Visit(sample_tech(wsc).id, wsc.today())
    counter, laptop = net.add("B"), net.add("T", "field")
    return_check(wsc, receipt.id, 0, "No funds")
    net.meet(wsc, counter, laptop)
    change_job(laptop, tap(laptop).id, None, None, "Bring the long key", "")
    meter = Meter(location_id=file.account.location_id, serial="M1", size="5/8")
    with pytest.raises(BadInput, match="on hold"):
        set_meter(laptop, tap(laptop).id, visit, meter)
    assert tap(laptop).is_held
    net.meet(laptop, wsc, counter)
    pay(wsc, file, "3000")
    pay(counter, file, "235")
    net.meet(wsc, counter, laptop)
    assert tap(laptop).instructions == "Bring the long key"
    set_meter(laptop, tap(laptop).id, visit, meter)
    net.meet(laptop, wsc, counter)
    assert_alike(wsc, counter)
    assert wsc.store.run("SELECT * FROM conflicts") == []


def test_monarch_asks_a_deposit_after_a_second_returned_payment(clerk, monarch):
    file = apply(monarch, request={"area": "Raywood", "good_credit": True})
    first = pay(monarch, file, "100", "check", "1")
    second = pay(monarch, file, method="check", reference="2")
    sign(monarch, file)
    approve(monarch, file.application.id)
    void = return_check(monarch, first.id, 0, "No funds", Decimal(25))
    assert "only by money order" in notice(monarch, void)
    assert payment_methods(monarch, file.account.id) == ("money-order",)
    pay(monarch, file, method="money-order", reference="3")
    assert on_today(monarch, "Deposit asked") == []

    show(clerk, monarch, file.account)
    clerk.press(f"Returned receipt {second.number}")
    clerk.type("The bank’s reason", "No funds")
    clerk.type("Returned check fee, which the tariff is missing", "25")
    clerk.press("Record it and write the notice")
    clerk.press("Close")
    assert account_file(monarch, file.account.id).due == second.amount + 25 + 50
    assert "a deposit of $50.00" in notice(monarch, monarch.store.latest(type(void), fee=2500))
    clerk.press("Today")
    assert "$50.00, after returned payments" in clerk.sees()
    pay(monarch, file, method="money-order", reference="4")
    assert (account_file(monarch, file.account.id).held, on_today(monarch, "Deposit asked")) == (
        50,
        [],
    )


def test_a_check_marked_returned_by_mistake(clerk, wsc, calendar):
    file, _ = approved_by_check(wsc)
    work_as(wsc, "clerk")
    show(clerk, wsc, file.account)
    mark_returned(clerk)
    clerk.press("Not returned…")
    clerk.type("Reason", "It was another customer’s")
    clerk.press("Undo the return")
    account = account_file(wsc, file.account.id)
    assert (account.due, account.held, tap(wsc).is_held) == (0, 540, False)

    void = return_check(wsc, account.receipts[0].id, 0, "No funds")
    assert (void.cash_only_until, account_file(wsc, file.account.id).due) == (None, 3235)
    assert "$3,235.00" in on_today(wsc, "Returned check")[0].detail
    calendar.today += timedelta(1)
    with pytest.raises(NotAllowed):
        undo_return(wsc, void.id, "Again")
    assert check_records(wsc) == []


def test_one_check_for_two_accounts_comes_back_whole(wsc):
    barn = apply(wsc, street="14 Example Road")
    files, first = [barn, apply(wsc, "Bo Example", "16 Example Road")], new_id()
    for file, receipt_id in zip(files, (first, new_id()), strict=True):
        with wsc.action(Permission.TAKE_A_PAYMENT):
            receipt = Receipt(
                id=receipt_id,
                number=wsc.store.next_number(Receipt),
                account_id=file.account.id,
                received_on=wsc.today(),
                drawer="A",
                payer="Ada Example",
                lines=spread(file.due, balances_of(wsc, file.account.id)),
                tenders=[Tender(method="check", amount=file.due, reference="9")],
                amount=file.due,
                taken_with_id=first,
            )
            for line in wsc.store.put(receipt).lines:
                post(wsc, file.account.id, "payment", line, -line.paid_now, receipt_id=receipt_id)
    void = return_check(wsc, receipt.id, 0, "No funds")
    assert [account_file(wsc, file.account.id).due for file in files] == [3200, 3235]
    assert "Total to pay $6,435.00" in notice(wsc, void)
    undo_return(wsc, void.id, "The bank’s mistake")
    assert [account_file(wsc, file.account.id).due for file in files] == [0, 0]
    assert check_records(wsc) == []
