import csv
import io
import random
from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

import pytest

from office.accounts.end_service import end_service
from office.applications.decisions import approve, withdraw
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.ledger.posting import bring_forward
from office.money import drawer
from office.money.charges import account_request, post_charge, tariff_fee
from office.money.corrections import void_receipt
from office.money.deposit_reviews import review_later
from office.money.deposits import Settlement, holdings, release, weigh_release
from office.money.journal import journal, journal_file
from office.money.papers import day_papers
from office.money.payments import take_payment
from office.money.refunds import refund_overpayment
from office.money.returned_checks import payment_methods, return_check, returnable
from office.money.settings import change_book_settings
from office.reports import period_reports
from office.reports.period_reports import Period
from office.today.gathering import tasks
from rules.accounts.notices import Discontinuance
from rules.applications.records import Application
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import new_id
from rules.money.drawer import DayClose
from rules.money.entries import Receipt, Tender
from rules.money.journal import BANK, BILLING, OVER_SHORT, TAKINGS
from rules.money.payment_plan import installments
from tests.counter import again, amend, apply, connect, pay, pdf_text, sign

ZERO = Decimal("0.00")
ALWAYS = Period(date(2000, 1, 1), date(2100, 1, 1))


def close(office, day, short=0):
    cash = drawer.count_drawer(office, day, {}, ZERO, ZERO).by_method("cash")
    fund = Decimal(10_000)
    return drawer.close_day(
        office, drawer.count_drawer(office, day, {}, fund + cash - short, fund, "Miscounted")
    )


def charge(office, account_id, key="reconnect"):
    fee = tariff_fee(office, account_id, key)
    post_charge(office, new_id(), account_id, fee, account_request(office, account_id))


def end(office, account_id):
    end_service(office, account_id, Discontinuance(asked_on=office.today(), end_on=office.today()))


class RandomClerk:
    """A random clerk, with her own tally of the money that changed hands."""

    def __init__(self, office, seed):
        self.office, self.chance = office, random.Random(seed)
        self.files, self.tally = [], Counter()

    def act(self):
        acts = [
            self.apply,
            self.pay,
            self.pay,
            self.pay,
            self.void,
            self.bounce,
            self.refund,
            self.change,
            self.finish,
        ]
        with suppress(BadInput):
            self.chance.choice(acts if self.files else [self.apply])()

    def file(self):
        return again(self.office, self.chance.choice(self.files))

    def receipt(self):
        receipts = self.office.store.find(Receipt)
        if not receipts:
            raise BadInput
        return self.chance.choice(receipts)

    def apply(self):
        self.files.append(apply(self.office, street=f"{len(self.files)} Example Road"))

    def pay(self):
        file = self.file()
        methods = self.chance.sample(
            payment_methods(self.office, file.account.id), self.chance.choice([1, 2])
        )
        whole = self.chance.random() < 0.4 and file.due > 0
        amounts = (
            [file.due]
            if whole
            else [Decimal(self.chance.randint(1, 150_000)) / 100 for _ in methods]
        )
        tenders = [
            Tender(method=m, amount=a, reference=str(self.chance.random())[-4:])
            for m, a in zip(methods, amounts, strict=False)
        ]
        receipt = take_payment(self.office, new_id(), file.account.id, tenders)
        self.tally[TAKINGS] += sum(tender.amount for tender in tenders) - receipt.change

    def void(self):
        receipt = self.receipt()
        before = account_file(self.office, receipt.account_id).due
        void_receipt(self.office, receipt.id, "A slip")
        self.tally[TAKINGS] -= account_file(self.office, receipt.account_id).due - before

    def bounce(self):
        receipt = self.receipt()
        for tender in returnable(self.office, receipt)[:1]:
            return_check(self.office, receipt.id, tender, "No funds")
            self.tally[BANK] -= receipt.tenders[tender].amount

    def refund(self):
        file, (method, account) = (
            self.file(),
            self.chance.choice([("cash", TAKINGS), ("check", BANK), ("water-bill", BILLING)]),
        )
        if file.account.status == "closed" and holdings(self.office, file.account.id):
            wanted = Settlement("membership", "Closed", method=method, reference="1")
            self.tally[account] -= release(self.office, new_id(), file.account.id, wanted).paid_out
        else:
            refund_overpayment(self.office, file.account.id, method, "1")
            self.tally[account] += file.due

    def change(self):
        file = self.file()
        if self.chance.random() < 0.5:
            charge(self.office, file.account.id)
        else:
            amend(self.office, file, kind=self.chance.choice(["new-tap", "transfer"]))

    def finish(self):
        file = self.file()
        if file.account.in_service:
            end(self.office, file.account.id)
        elif file.due <= 0:
            sign(self.office, file)
            approve(self.office, file.application.id)
        elif self.chance.random() < 0.4:
            withdraw(self.office, file.application.id, "Changed her mind")


@pytest.mark.parametrize("seed", range(6))
def test_the_drawer_the_reports_and_the_journal_always_agree(wsc, calendar, seed):
    clerk, shorts, as_closed = RandomClerk(wsc, seed), 0, {}
    wsc.store.run("PRAGMA synchronous = OFF")
    for days_left in reversed(range(9)):
        for _ in range(clerk.chance.randint(4, 14) * bool(days_left)):
            clerk.act()
        for day in drawer.open_days(wsc) if clerk.chance.random() < 0.7 or not days_left else ():
            if day <= calendar.today:
                short = Decimal(clerk.chance.randint(-300, 300)) / 100
                shorts += short
                close(wsc, day, short)
                as_closed[day] = (
                    journal(wsc, day, day),
                    period_reports.receipts_by_fee(wsc, Period(day, day)),
                )
        if days_left:
            clerk.act()  # perhaps after the close
        calendar.today += timedelta(1)
    close(wsc, calendar.today)

    entries, closes = journal(wsc, ALWAYS.first, ALWAYS.last), wsc.store.find(DayClose)
    posted = Counter()
    for entry in entries:
        assert sum(entry.amounts.values()) == 0
        posted.update(entry.amounts)
    assert posted[OVER_SHORT] == shorts == -sum(each.over for each in closes)
    assert (
        posted[TAKINGS] + shorts
        == clerk.tally[TAKINGS]
        == sum(t.amount for c in closes for t in c.takings)
    )
    assert (posted[BANK], posted[BILLING]) == (clerk.tally[BANK], clerk.tally[BILLING])
    assert period_reports.receipts_by_fee(wsc, ALWAYS).totals[-1] == sum(clerk.tally.values())
    assert (
        sum(row[-1] for row in period_reports.money_held(wsc, ALWAYS).rows) == -posted["membership"]
    )
    assert (
        sum(row[-1] for row in period_reports.buy_in_collected(wsc, ALWAYS).rows)
        == -posted["equity-buy-in"]
    )
    for day, then in as_closed.items():
        assert (
            journal(wsc, day, day),
            period_reports.receipts_by_fee(wsc, Period(day, day)),
        ) == then
    numbers = [row[0] for row in period_reports.receipt_register(wsc, ALWAYS).rows]
    assert numbers == [f"A-{n + 1:06}" for n in range(len(numbers))]
    assert check_records(wsc) == []


def test_the_journal_files(wsc):
    pay(wsc, apply(wsc), method="check", reference="1042")
    close(wsc, wsc.today())
    change_book_settings(
        wsc, account_names={"membership": "Liabilities:Memberships", "installation": "=Taps"}
    )
    day = wsc.today()
    rows = [
        line.split("\t") for line in journal_file(wsc, day, day, online=False).decode().splitlines()
    ]
    assert [row[0] for row in rows] == [
        "!TRNS",
        "!SPL",
        "!ENDTRNS",
        "TRNS",
        "SPL",
        "SPL",
        "SPL",
        "ENDTRNS",
    ]
    assert rows[3][1:5] == ["GENERAL JOURNAL", "03/02/2026", "Undeposited Funds", "3200.00"]
    assert rows[4][3:5] == ["Liabilities:Memberships", "-540.00"]
    online = list(csv.DictReader(io.StringIO(journal_file(wsc, day, day, online=True).decode())))
    assert list(online[0]) == [
        "Journal No.",
        "Journal Date",
        "Account Name",
        "Description",
        "Debits",
        "Credits",
    ]
    assert [(row["Debits"], row["Credits"]) for row in online] == [
        ("3200.00", ""),
        ("", "540.00"),
        ("", "1560.00"),
        ("", "1100.00"),
    ]
    assert online[-1]["Account Name"] == "'=Taps"


def test_money_after_the_close_joins_the_next_day(wsc, calendar):
    file = apply(wsc)
    first = pay(wsc, file, "100", "check", "7")
    closed = close(wsc, wsc.today())
    late = pay(wsc, file, "50")
    void_receipt(wsc, first.id, "Wrong account")
    assert (late.received_on, late.day) == (date(2026, 3, 2), date(2026, 3, 3))
    assert tuple(drawer.takings(wsc, wsc.today())) == closed.takings
    assert [taking.amount for taking in drawer.takings(wsc, late.day)] == [50, -100]


def test_a_voided_check_is_not_on_the_deposit_slip(wsc):
    file = apply(wsc)
    void_receipt(wsc, pay(wsc, file, "100", "check", "7").id, "Wrong amount")
    pay(wsc, file, "1000", "check", "7")
    assert close(wsc, wsc.today()).bank_deposit == 1000


@pytest.mark.parametrize(("days_apart", "cash_only"), [(365, True), (366, False)])
def test_a_second_returned_check_in_twelve_months(wsc, calendar, days_apart, cash_only):
    file = connect(wsc)
    for wait in (days_apart, 0):
        charge(wsc, file.account.id)
        return_check(wsc, pay(wsc, file, method="check", reference="7").id, 0, "No funds")
        assert pay(wsc, file).amount == 100 + 35
        calendar.today += timedelta(wait)
    assert ("check" not in payment_methods(wsc, file.account.id)) == cash_only
    calendar.today += timedelta(367)
    assert "check" in payment_methods(wsc, file.account.id)


def test_interest_is_by_the_day_at_each_years_rate_and_a_missing_year_is_asked_for(
    monarch, calendar
):
    """$50 from March 2, 2026: 305 days at 4% is $1.67, and 243 days at 3% is $1.00."""
    account_id = connect(monarch, request={"area": "Raywood"}).account.id
    change_book_settings(monarch, interest_percent={2026: 4})
    wanted = Settlement(
        "deposit", "18 bills paid on time", to_water_bill=Decimal(20), reference="88"
    )
    calendar.today += timedelta(30)
    assert weigh_release(monarch, account_id, wanted).total == 30
    calendar.today = date(2027, 9, 1)
    assert "Deposit to refund" not in [task.what for task in tasks(monarch)]
    with pytest.raises(FieldProblems) as refused:
        release(monarch, new_id(), account_id, wanted)
    assert list(refused.value.problems) == ["percent2027"]
    change_book_settings(monarch, interest_percent={2026: 4, 2027: 3})
    statement = release(monarch, new_id(), account_id, wanted)
    assert [str(line.amount) for line in statement.lines] == ["50.00", "1.67", "1.00", "-20.00"]
    assert (account_file(monarch, account_id).due, holdings(monarch, account_id)) == (0, [])
    held = [
        period_reports.money_held(monarch, Period(day, day)).rows
        for day in (date(2027, 8, 31), calendar.today)
    ]
    assert [len(rows) for rows in held] == [1, 0]


def test_the_reminder_at_eighteen_months_can_be_put_off(monarch, calendar):
    account_id = connect(monarch, request={"area": "Raywood"}).account.id
    calendar.today = date(2027, 9, 2)
    assert "Deposit to refund" in [task.what for task in tasks(monarch)]
    review_later(monarch, account_id, date(2028, 1, 1))
    assert "Deposit to refund" not in [task.what for task in tasks(monarch)]


def test_a_deposit_brought_forward_with_no_date_asks_for_one(monarch):
    account_id = connect(monarch, request={"area": "Raywood", "good_credit": True}).account.id
    assert "credit established" in " ".join(
        e.reason for e in account_file(monarch, account_id).entries
    )
    with monarch.action("Import"):
        bring_forward(monarch, account_id, "deposit", Decimal(50), None)
    assert "Deposit to refund" in [task.what for task in tasks(monarch)]
    assert (
        period_reports.money_held(monarch, Period(date(2020, 1, 1), date(2020, 1, 1))).totals[4]
        == 50
    )
    with pytest.raises(FieldProblems, match="Interest runs from then"):
        weigh_release(monarch, account_id, Settlement("deposit", "Closed"))


def test_a_membership_passes_to_the_buyer_with_any_debt_assumed(wsc):
    seller = connect(wsc)
    charge(wsc, seller.account.id)
    buyer = apply(wsc, "Ben Sample", request={"kind": "transfer"})
    assert ("Transfer papers due", date(2026, 3, 12)) in [
        (task.what, task.due_on) for task in tasks(wsc)
    ]
    pay(wsc, buyer)
    sign(wsc, buyer)
    with pytest.raises(FieldProblems, match="assumed in writing"):
        approve(wsc, buyer.application.id)
    approve(wsc, buyer.application.id, assumes_debt=True)
    old, new = (account_file(wsc, file.account.id) for file in (seller, buyer))
    assert (old.held, old.due, new.held, new.due) == (0, 0, 540, 100)
    assert period_reports.receipts_by_fee(wsc, ALWAYS).totals[-1] == 3300
    assert [row[0] for row in period_reports.members(wsc, ALWAYS).rows] == ["Ben Sample"]


def test_a_member_in_service_keeps_the_membership(wsc):
    account_id = connect(wsc).account.id
    with pytest.raises(BadInput, match="End the service first"):
        release(wsc, new_id(), account_id, Settlement("membership", "Asked", method="cash"))


def test_installments_add_up_to_the_cent():
    plan = installments(Decimal("100.00"), 3, date(2026, 1, 31))
    assert [(each.due_on.day, str(each.amount)) for each in plan] == [
        (31, "33.33"),
        (28, "33.33"),
        (31, "33.34"),
    ]


def test_a_transfer_needs_a_membership_to_take_over(wsc):
    seller = connect(wsc).account
    end(wsc, seller.id)
    release(wsc, new_id(), seller.id, Settlement("membership", "Closed", method="cash"))
    with pytest.raises(BadInput, match="has to be a Re-service"):
        connect(wsc, "Ben Sample", request={"kind": "transfer"})
    with pytest.raises(FieldProblems, match="other records"):
        connect(wsc, "Cal Sample", "9 Other Road", request={"kind": "transfer"})
    on_paper = wsc.store.find(Application)[-1]
    approve(wsc, on_paper.id, on_paper=Decimal(400))
    assert account_file(wsc, on_paper.account_id).held == 400


@pytest.mark.parametrize(
    ("paid_again", "since"),
    [(date(2026, 9, 1), date(2026, 3, 2)), (date(2026, 12, 1), date(2026, 12, 1))],
)
def test_a_deposit_keeps_its_date_only_if_it_is_entered_again_at_once(
    monarch, calendar, paid_again, since
):
    file = connect(monarch, request={"area": "Raywood"})
    close(monarch, calendar.today)
    calendar.today = date(2026, 9, 1)
    void_receipt(monarch, monarch.store.find(Receipt)[0].id, "Wrong method")
    calendar.today = paid_again
    pay(monarch, file)
    assert (
        holdings(monarch, file.account.id)[0].since
        == period_reports.money_held(monarch, ALWAYS).rows[0][3]
        == since
    )


def test_a_banked_check_that_is_entered_again_is_not_deposited_twice(wsc, calendar):
    file = apply(wsc)
    banked = pay(wsc, file, "100", "check", "1001")
    close(wsc, calendar.today)
    calendar.today += timedelta(1)
    void_receipt(wsc, banked.id, "It was for two accounts")
    for part in ("60", "40"):
        pay(wsc, file, part, "check", "1001")
    assert close(wsc, calendar.today).bank_deposit == 0


def test_a_day_that_opens_short_of_the_change_fund_still_balances(wsc):
    pay(wsc, apply(wsc), "100")
    counted = drawer.count_drawer(
        wsc, wsc.today(), {50: 5}, ZERO, Decimal(200), opening=Decimal(150)
    )
    assert (counted.over, counted.bank_deposit) == (0, 50)


def test_nothing_is_refunded_before_the_last_day_of_service(wsc):
    account_id = connect(wsc).account.id
    end_service(wsc, account_id, Discontinuance(asked_on=wsc.today(), end_on=date(2026, 4, 30)))
    assert "Membership fee to refund" not in [task.what for task in tasks(wsc)]
    with pytest.raises(BadInput, match="through 04/30/2026"):
        release(wsc, new_id(), account_id, Settlement("membership", "Closed", method="cash"))


def test_the_list_of_closed_days_has_each_days_own_figures(wsc):
    file, day = apply(wsc), wsc.today()
    pay(wsc, file, "100.05")
    pay(wsc, file, "30.10", "check", "7")
    void_receipt(wsc, pay(wsc, file, "0.50").id, "A slip")
    close(wsc, day, short=1)
    [listed] = drawer.closed_days(wsc, 0, 9)
    assert sum(taking.amount for taking in listed.takings) == Decimal("130.15")
    assert (listed.bank_deposit, listed.over) == (Decimal("129.15"), -1)
    assert "A-000002" in pdf_text(day_papers(wsc, listed)[0].pdf)


def test_a_deposit_whose_receipt_is_entered_again_keeps_its_place_on_today(monarch, calendar):
    file = connect(monarch, request={"area": "Raywood"})
    calendar.today += timedelta(600)
    close(monarch, drawer.open_days(monarch)[0])
    void_receipt(monarch, monarch.store.find(Receipt)[0].id, "The wrong method")
    pay(monarch, file)
    assert "Deposit to refund" in [task.what for task in tasks(monarch)]
