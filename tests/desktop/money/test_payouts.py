from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from office.accounts.end_service import end_service
from office.accounts.undoing import undo_event
from office.applications.decisions import approve
from office.core.clock import question_the_date
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.ledger.duplicate_postings import put_right
from office.ledger.posting import charge
from office.money.charges import reverse_charge
from office.money.deposits import Settlement, holdings, release
from office.money.held_corrections import correct_held_money
from office.money.refunds import refund_overpayment
from office.money.settings import change_book_settings
from office.reports.period_reports import Period, money_held
from office.reports.year_end import unpaid_fees
from office.stations.wrong_dates import put_date_right
from rules.accounts.notices import Discontinuance
from rules.core.errors import BadInput, NotAllowed
from rules.core.lines import Line
from rules.core.record import new_id
from rules.customers.events import AccountEvent
from rules.customers.records import Account
from rules.money.corrections import BookCorrection
from rules.money.entries import Entry
from rules.safety.permissions import Permission
from rules.tariff.quote import price_quote
from rules.tariff.request import Cost
from tests.counter import amend, apply, connect, import_list, pay, sign
from tests.desktop.money.staff import show, work_as
from tests.network import assert_alike
from tests.wrong_clock import go_to, log_by


def a_list(folder, kind, amount, since=""):
    path = folder / "list.csv"
    row = f"7,Ada Example,12 Example Road,Belton,76513,{amount},{since}"
    path.write_text(f"Account,Name,Service Address,City,ZIP,{kind},{kind} Date\n{row}")
    return path


def imported(office, folder, *held):
    import_list(office, a_list(folder, *held))
    return office.store.latest(Account, number="7")


def end(office, account, days=0):
    today = office.today()
    end_service(office, account.id, Discontinuance(asked_on=today, end_on=today + timedelta(days)))


def paid_out(office):
    return sum(
        e.amount for e in office.store.find(Entry, kind="refund") if e.refund_method != "water-bill"
    )


def post_fee(office, account, item, amount):
    with office.action(Permission.POST_A_CHARGE):
        charge(office, account.id, [Line(item=item, label=item, amount=Decimal(amount))])
    return office.store.latest(Entry, item=item, kind="charge")


def a_transfer(office):
    file = apply(office, "Bo Buyer", request={"kind": "transfer"})
    if file.due:
        pay(office, file)
    sign(office, file)
    return file


def test_only_pay_out_posts_a_refund():
    sources = {path.name: path.read_text("utf-8") for path in Path("office").rglob("*.py")}
    assert {name for name, text in sources.items() if "pay_back(" in text} == {
        "posting.py",
        "payouts.py",
    }


@pytest.mark.parametrize("how", ["transferred", "imported"])
def test_a_serving_members_fee_cannot_be_reversed(clerk, wsc, tmp_path, how):
    account = imported(wsc, tmp_path, "Membership", 540)
    if how == "transferred":
        file = a_transfer(wsc)
        approve(wsc, file.application.id)
        account = file.account
    work_as(wsc, "clerk")
    show(clerk, wsc, account)
    assert "Membership fee held" in clerk.sees()
    assert not [
        b for b in clerk.buttons() if b.text().startswith(("Reverse", "Refund", "Record the"))
    ]
    fee = wsc.store.latest(Entry, account_id=account.id, item="membership", kind="charge")
    for days in (None, 5):
        if days:
            end(wsc, account, days)
        with pytest.raises(BadInput, match=r"another account|keeps the membership|runs through"):
            reverse_charge(wsc, fee.id, "Asked")
    with pytest.raises(BadInput, match="No refund is due"):
        refund_overpayment(wsc, account.id, "cash")


def test_service_cannot_come_back_once_the_membership_is_let_go(wsc, tmp_path):
    account = imported(wsc, tmp_path, "Membership", 540)
    end(wsc, account)
    reverse_charge(wsc, wsc.store.latest(Entry, kind="charge").id, "Asked")
    with pytest.raises(BadInput, match="refunded or moved"):
        undo_event(wsc, wsc.store.latest(AccountEvent, kind="ended").id, "She stays")


def test_a_takeover_cannot_be_undone_once_the_last_member_is_refunded(wsc):
    seller = connect(wsc).account
    file = apply(wsc, "Bo Buyer", request={"kind": "re-service"})
    file = amend(
        wsc,
        file,
        costs=[
            Cost(item=n.item, amount=Decimal(0))
            for n in price_quote(wsc.terms(), file.application.request).needs
        ],
    )
    pay(wsc, file)
    sign(wsc, file)
    approve(wsc, file.application.id)
    release(wsc, new_id(), seller.id, Settlement("membership", "Left", method="cash"))
    with pytest.raises(BadInput, match="refunded or moved"):
        undo_event(wsc, wsc.store.latest(AccountEvent, kind="sold").id, "She stays")


def test_more_on_paper_than_the_tariffs_fee_is_the_managers(clerk, wsc):
    file = a_transfer(wsc)
    for role in ("clerk", "manager"):
        work_as(wsc, role)
        clerk.put_away()
        clerk.open(wsc).window.routes.application.emit(file.application.id)
        clerk.press("Approve")
        clerk.type("Membership fee held, by your other records", "5400")
        clerk.front.go.click()
        if role == "clerk":
            assert "The tariff’s fee is $540.00. Only the manager" in clerk.sees()
        assert account_file(wsc, file.account.id).held == (5400 if role == "manager" else 0)


def test_importing_or_refunding_5400_is_the_managers(clerk, qtbot, wsc, tmp_path):
    work_as(wsc, "clerk")
    with pytest.raises(NotAllowed, match=r"\$5,400.00, and the tariff’s is \$540.00"):
        imported(wsc, tmp_path, "Membership", 5400)
    work_as(wsc, "manager")
    account = imported(wsc, tmp_path, "Membership", 5400)
    work_as(wsc, "clerk")
    end(wsc, account)
    show(clerk, wsc, account)
    clerk.press("Refund or apply…")
    clerk.choose("Paid back by", "Cash")
    clerk.press("Pay back $5,400.00")
    assert "Only the manager may give it back" in clerk.sees()

    reverse_charge(wsc, wsc.store.latest(Entry, kind="charge").id, "By way of another fee")
    reverse_charge(wsc, post_fee(wsc, account, "trip", 5400).id, "And back")
    with pytest.raises(NotAllowed):
        refund_overpayment(wsc, account.id, "cash")
    assert paid_out(wsc) == 0


def test_the_manager_corrects_5400_to_540(clerk, wsc, tmp_path):
    account = imported(wsc, tmp_path, "Membership", 5400)
    work_as(wsc, "clerk")
    show(clerk, wsc, account)
    assert "Correct…" not in clerk.sees()
    work_as(wsc, "manager")
    show(clerk, wsc, account)
    clerk.press("Correct…")
    clerk.fill(
        {"Amount held": "540", "Held since, if known": "6/1/2019", "Reason": "A slipped zero"}
    )
    clerk.press("Save")
    assert "Membership fee held since 06/01/2019: $540.00" in clerk.sees()
    [made] = wsc.store.find(BookCorrection)
    assert (made.was, made.amount) == ("$5,400.00 since a day not known", -4860)
    work_as(wsc, "clerk")
    end(wsc, account)
    release(wsc, new_id(), account.id, Settlement("membership", "Left", method="cash"))
    assert (paid_out(wsc), account_file(wsc, account.id).due, check_records(wsc)) == (540, 0, [])


def test_one_that_the_import_missed_is_entered(clerk, wsc, tmp_path):
    account = imported(wsc, tmp_path, "Membership", "")
    show(clerk, wsc, account)
    clerk.press("Enter one from other records…")
    clerk.fill({"Amount held": "400", "Reason": "In the card file"})
    clerk.press("Save")
    assert "Membership fee held: $400.00" in clerk.sees()


def test_two_computers_correct_it_at_once(wsc, net, tmp_path):
    account = imported(wsc, tmp_path, "Membership", 5400, "2020-01-05")
    other = net.add("B")
    for office in (wsc, other):
        correct_held_money(
            office, new_id(), account.id, "membership", Decimal(540), date(2021, 2, 3), "Slip"
        )
    net.meet(wsc, other)
    put_right(wsc, account.id)
    net.meet(wsc, other)
    [held] = holdings(other, account.id)
    assert (held.movements, account_file(other, account.id).due) == ([(date(2021, 2, 3), 540)], 0)
    assert_alike(wsc, other)


@pytest.fixture
def deposit(monarch, calendar, tmp_path):
    """$50 for 200 days at 4% earns $1.10."""
    account = imported(monarch, tmp_path, "Deposit", 50, "2026-03-02")
    change_book_settings(monarch, interest_percent={2026: 4})
    calendar.today += timedelta(200)
    return account


def test_a_reversed_deposit_takes_its_interest(clerk, monarch, deposit):
    show(clerk, monarch, deposit)
    clerk.press("Reverse")
    clerk.type("Reason", "Good credit")
    clerk.press("Reverse")
    clerk.press("Record the $50.00 refund and its interest")
    clerk.type("Reason", "Good credit")
    clerk.choose("Paid back by", "Cash")
    clerk.press("Pay back $51.10")
    assert paid_out(monarch) == Decimal("51.10")


def test_a_deposit_that_went_to_another_fee_keeps_its_interest(clerk, monarch, deposit, calendar):
    fee = monarch.store.latest(Entry, kind="charge")
    post_fee(monarch, deposit, "trip", 50)
    reverse_charge(monarch, fee.id, "Good credit")
    calendar.today += timedelta(30)
    show(clerk, monarch, deposit)
    clerk.press("Pay the deposit’s interest")
    clerk.choose("Paid back by", "Cash")
    clerk.press("Record it")
    assert (paid_out(monarch), account_file(monarch, deposit.id).due) == (Decimal("1.10"), 0)
    assert "Pay the deposit’s interest" not in clerk.sees()


def test_part_of_a_deposit_takes_its_own_interest_once(monarch, deposit, calendar):
    """$20 for 200 days is $0.44, and the other $30 for 300 days is $0.99."""
    with monarch.action(Permission.POST_A_CHARGE):
        lower = Line(item="deposit", label="Deposit", amount=Decimal(-20), refundable=True)
        charge(monarch, deposit.id, [lower])
    refund_overpayment(monarch, deposit.id, "cash")
    assert paid_out(monarch) == Decimal("20.44")
    calendar.today += timedelta(100)
    release(
        monarch,
        new_id(),
        deposit.id,
        Settlement("deposit", "Due", method="cash", since=date(1990, 1, 1)),
    )
    assert paid_out(monarch) == Decimal("51.43")


def test_a_deposit_dropped_from_an_open_application_takes_its_interest(clerk, monarch, calendar):
    file = apply(monarch, request={"area": "Raywood"})
    pay(monarch, file)
    calendar.today += timedelta(200)
    amend(monarch, file, good_credit=True)
    work_as(monarch, "clerk")
    with pytest.raises(NotAllowed):
        refund_overpayment(monarch, file.account.id, "cash", percents=((2026, Decimal(25)),))
    show(clerk, monarch, file.account)
    clerk.press("Record the $50.00 refund and its interest")
    assert "The manager enters that year’s rate" in clerk.sees()
    assert not clerk.asks("The PUC’s interest rate for 2026")
    work_as(monarch, "manager")
    show(clerk, monarch, file.account)
    clerk.press("Record the $50.00 refund and its interest")
    clerk.type("The PUC’s interest rate for 2026", "4")
    clerk.choose("Paid back by", "Cash")
    clerk.press("Record it")
    assert paid_out(monarch) == Decimal("51.10")


def test_a_clerk_cannot_date_a_deposit(monarch, tmp_path):
    account = imported(monarch, tmp_path, "Deposit", 50)
    change_book_settings(monarch, interest_percent={2025: 4, 2026: 4})
    work_as(monarch, "clerk")
    wanted = Settlement("deposit", "Due", method="cash", since=date(2025, 1, 1))
    with pytest.raises(NotAllowed, match="first day"):
        release(monarch, new_id(), account.id, wanted)


@pytest.mark.parametrize("by_way_of_a_fee", [False, True])
def test_a_credit_is_not_cash(clerk, wsc, by_way_of_a_fee):
    account = connect(wsc).account
    post_fee(wsc, account, "leak", -49)
    work_as(wsc, "clerk")
    if by_way_of_a_fee:
        reverse_charge(wsc, post_fee(wsc, account, "trip", 100).id, "Not made")
    show(clerk, wsc, account)
    clerk.press("Record the $49.00 refund")
    clerk.choose("Paid back by", "Cash")
    clerk.press("Record it")
    assert "A credit goes on the water bill" in clerk.sees()
    clerk.choose("Paid back by", "Credit on the water bill")
    clerk.press("Record it")
    assert (paid_out(wsc), account_file(wsc, account.id).due) == (0, 0)


def test_a_refunded_deposit_is_not_reversed_once_another_is_held(clerk, monarch, deposit):
    release(monarch, new_id(), deposit.id, Settlement("deposit", "Good credit", method="cash"))
    show(clerk, monarch, deposit)
    clerk.press("Enter one from other records…")
    assert "$50.00 was given back" in clerk.sees()
    clerk.fill({"Amount held": "80", "Held since, if known": "3/2/26", "Reason": "The old card"})
    clerk.press("Save")
    first = monarch.store.find(Entry, account_id=deposit.id, kind="charge")[0]
    with pytest.raises(BadInput, match="already been given back"):
        reverse_charge(monarch, first.id, "Again")


def test_a_deposit_reversed_and_then_corrected_away_was_never_owed(monarch, deposit):
    reverse_charge(monarch, monarch.store.find(Entry, kind="charge")[0].id, "Never paid")
    correct_held_money(monarch, new_id(), deposit.id, "deposit", Decimal(0), None, "Never paid")
    between = Period(date(2026, 4, 1), date(2026, 4, 1))
    assert unpaid_fees(monarch, between).rows == money_held(monarch, between).rows == []


def test_interest_paid_in_a_wrong_year_is_on_today_and_is_corrected(
    clerk, monarch, deposit, calendar, monkeypatch
):
    """$50 at 4% is $1.10 for 200 days, and $1.67 + $1.42 to the same day of 2027."""
    log_by(calendar, monkeypatch)
    change_book_settings(monarch, interest_percent={2026: 4, 2027: 4})
    right = calendar.today
    question_the_date(monarch)
    go_to(monarch, wrong := right + timedelta(365))
    release(monarch, new_id(), deposit.id, Settlement("deposit", "Good credit", reference="88"))
    go_to(monarch, right)
    put_date_right(monarch, wrong, right, "Wrong year")
    clerk.open(monarch).open_row("Deposit interest of $3.09")
    clerk.press("Correct the refund")
    clerk.fill({"Interest that the deposit really earned": "1.10", "Reason": "Wrong year"})
    clerk.press("Correct it")
    assert account_file(monarch, deposit.id).due == Decimal("1.99")
