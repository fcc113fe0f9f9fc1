"""Two counters, a clerk and a manager at random, held to a tally of the real money."""

import random
from collections import Counter
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest

from office.applications.decisions import approve, withdraw
from office.core.clock import question_the_date
from office.customers.case_files import account_file
from office.money import drawer, exporting
from office.money.charges import reverse_charge
from office.money.corrections import receipt_note, void_payment
from office.money.counter_payments import ACCOUNT_FEES, CounterPayment, Share, take_counter_payment
from office.money.deposits import Settlement, holdings, release
from office.money.payments import take_payment
from office.money.receipt_corrections import correct_receipt, details_of, find_receipt
from office.money.refunds import refund_overpayment
from office.money.returned_checks import return_check
from office.money.settings import change_book_settings
from office.money.taking_back import paid_together
from office.reports import period_reports
from office.reports.period_reports import Period
from office.safety import people
from office.safety.backups import write_backup
from office.safety.restoring import restore_backup
from office.stations.wrong_dates import put_date_right
from rules.core.errors import BadInput
from rules.core.record import new_id
from rules.money.drawer import DayClose
from rules.money.entries import Entry, Receipt, Tender
from rules.money.exports import exported_once
from rules.money.interest import INTEREST
from rules.money.journal import BANK, OVER_SHORT, TAKINGS
from rules.money.late import LateEntry, MoneyIs
from rules.money.sales import OTHER_SALE, WATER_BILL
from rules.safety import passwords
from rules.safety.people import StaffMember
from tests.counter import again, amend, apply, sign
from tests.network import assert_alike
from tests.office.money.test_books import charge, end
from tests.wrong_clock import go_to, log_by

ZERO, FUND = Decimal("0.00"), Decimal(50_000)
A_YEAR = timedelta(365)
ALWAYS = Period(date(2000, 1, 1), date(2100, 1, 1))


class Desk:
    """One computer, with the cash, the paper and the bank lines that really passed through it."""

    def __init__(self, office, chance, staff, **request):
        self.office, self.chance, self.staff, self.request = office, chance, staff, request
        self.files, self.receipts, self.miskeyed, self.miscounted = [], [], {}, {}
        self.cash = self.paper = self.bank = self.lost = ZERO
        self.numbers = iter(range(1000, 9999))

    def be(self, role):
        self.office.signed_in_id = self.staff[role]

    def act(self, as_a_clerk=False):
        clerks = [self.apply, self.pay, self.pay, self.pay_several, self.miskey, self.void]
        clerks += [self.refund, self.refund, self.change, self.reverse, self.finish, self.finish]
        managers = [self.bounce, self.enter_late, self.redate, self.move, self.put_right]
        act = self.chance.choice(clerks + managers if self.files else [self.apply])
        self.be("manager" if act in managers and not as_a_clerk else "clerk")
        with suppress(BadInput):
            act()

    @contextmanager
    def on_a_wrong_clock(self):
        right = self.office.today()
        go_to(self.office, right + A_YEAR)
        yield
        go_to(self.office, right)

    def file(self):
        return again(self.office, self.chance.choice(self.files))

    def receipt(self):
        """One that stands, and was keyed as it was paid."""
        found = (find_receipt(self.office, each) for each in self.receipts)
        standing = [r for r in found if not receipt_note(self.office, r)]
        if not standing:
            raise BadInput
        return self.chance.choice(standing)

    def amount(self, due):
        return (
            due
            if due > 0 and self.chance.random() < 0.6
            else Decimal(self.chance.randint(1, 350_000)) / 100
        )

    def tender(self, due):
        method = self.chance.choice(["cash", "check", "card"])
        number = str(next(self.numbers)) if method == "check" else ""
        return Tender(method=method, amount=self.amount(due), reference=number)

    def received(self, method, amount):
        name = {"cash": "cash", "check": "paper"}.get(method, "bank")
        setattr(self, name, getattr(self, name) + amount)

    def apply(self):
        street = f"{len(self.files) + 1} {self.office.store.station} Example Road"
        self.files.append(apply(self.office, f"Owner of {street}", street, self.request))

    def pay(self, late=None):
        file = self.file()
        tender = self.tender(file.due)
        receipt = take_payment(
            self.office, new_id(), file.account.id, [tender], late=late, keep_surplus=True
        )
        self.received("bank" if late else tender.method, receipt.amount)
        if not late:
            self.receipts.append(receipt.id)

    def enter_late(self):
        self.pay(LateEntry(self.office.today() - timedelta(2), "", MoneyIs.IN_THE_BANK))

    def pay_several(self):
        file, how = self.file(), self.tender(ZERO)
        shares = [
            Share(WATER_BILL, "1-0420", Decimal("66.58")),
            Share(OTHER_SALE, "A copy", Decimal(5)),
        ]
        shares += [Share(ACCOUNT_FEES, file.account.id, file.due)] if file.due > 0 else []
        payment = CounterPayment(new_id(), "Walt Example", shares, how.method, how.reference)
        self.receipts += [each.id for each in take_counter_payment(self.office, payment)]
        self.received(how.method, payment.amount)

    def miskey(self):
        """A check, entered as cash."""
        file = self.file()
        tender = Tender(method="cash", amount=file.due)
        receipt = take_payment(self.office, new_id(), file.account.id, [tender])
        self.miskeyed[receipt.id] = str(next(self.numbers))
        self.received("check", receipt.amount)

    def put_right(self):
        while self.miskeyed:
            receipt_id, number = self.miskeyed.popitem()
            right = replace(
                details_of(find_receipt(self.office, receipt_id)), paid_with=[("check", number)]
            )
            correct_receipt(self.office, receipt_id, right, "It was a check")
            self.receipts.append(receipt_id)
        while self.miscounted:
            close_id, counted = self.miscounted.popitem()
            right = drawer.with_count(drawer.full_close(self.office, close_id), {}, counted)
            drawer.correct_close(self.office, right, "Typed wrongly")

    def redate(self):
        receipt = self.receipt()
        earlier = receipt.received_on - timedelta(self.chance.randint(1, 3))
        correct_receipt(
            self.office, receipt.id, replace(details_of(receipt), received_on=earlier), "Date"
        )

    def move(self):
        receipt = self.receipt()
        right = replace(details_of(receipt), account_id=self.file().account.id)
        self.receipts.append(correct_receipt(self.office, receipt.id, right, "Wrong account"))

    def void(self):
        receipt = self.receipt()
        parts = paid_together(self.office, receipt)
        void_payment(self.office, receipt, "A slip")
        self.received(receipt.tenders[0].method, -sum(part.amount for part in parts))

    def bounce(self):
        receipt = self.receipt()
        if isinstance(receipt, Receipt) and receipt.day <= (self.last_close() or date.min):
            parts = paid_together(self.office, receipt)
            return_check(self.office, receipt.id, 0, "No funds")
            self.bank -= sum(part.amount for part in parts)

    def last_close(self):
        close = drawer.last_close(self.office)
        return close and close.day

    def refund(self):
        account_id, method = self.file().account.id, self.chance.choice(["cash", "check", "card"])
        number, before = str(next(self.numbers)), self.refunded(account_id)
        if (held := holdings(self.office, account_id)) and self.chance.random() < 0.5:
            wanted = Settlement(held[0].item, "Closed", method=method, reference=number)
            release(self.office, new_id(), account_id, wanted)
        else:
            refund_overpayment(self.office, account_id, method, number)
        file = account_file(self.office, account_id)
        self.received("cash" if method == "cash" else "bank", before - self.refunded(account_id))
        kept = -sum(e.amount for e in file.entries if e.kind in ("payment", "unpaid", "refund"))
        kept -= sum(e.amount for e in file.entries if (e.kind, e.item) == ("charge", INTEREST))
        if self.refunded(account_id) > before:
            assert kept >= (file.held if file.account.in_service else 0)

    def refunded(self, account_id):
        return sum(
            e.amount for e in self.office.store.find(Entry, account_id=account_id, kind="refund")
        )

    def change(self):
        file = self.file()
        if self.chance.random() < 0.5:
            charge(self.office, file.account.id)
        else:
            amend(self.office, file, kind=self.chance.choice(["new-tap", "transfer"]))

    def reverse(self):
        for entry in self.office.store.find(
            Entry, account_id=self.file().account.id, kind="charge"
        ):
            with suppress(BadInput):
                reverse_charge(self.office, entry.id, "A slip")

    def finish(self):
        file = self.file()
        if file.account.in_service:
            end(self.office, file.account.id)
        elif file.due <= 0:
            sign(self.office, file)
            approve(self.office, file.application.id)
        elif self.chance.random() < 0.3:
            withdraw(self.office, file.application.id, "Changed her mind")

    def close(self):
        """The real cash is counted, a little is lost, and now and then the count is mistyped."""
        self.be("clerk")
        if self.last_close() == self.office.today():
            return
        lost = Decimal(self.chance.randint(-300, 300)) / 100
        counted = FUND + self.cash - lost
        typed = counted + 90 if self.chance.random() < 0.2 else counted
        fund = min(FUND, counted)  # refunds may have come out of it, and the bank makes it up
        closed = drawer.close_day(
            self.office,
            drawer.count_drawer(self.office, self.office.today(), {}, typed, fund, "?", FUND),
        )
        if typed != counted:
            self.miscounted[closed.id] = counted
        self.bank += counted - FUND + self.paper
        self.cash, self.paper, self.lost = ZERO, ZERO, self.lost + lost


def hire(office, monkeypatch):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    for role in ("manager", "clerk"):
        people.save_person(office, StaffMember(name=role, role=role), "made-up password")
    return {person.role: person.id for person in office.store.find(StaffMember)}


def export(office):
    with suppress(BadInput):
        exporting.remember_export(office, exporting.plan_export(office, ALWAYS.first, ALWAYS.last))
    return exported_once(exporting.past_exports(office))


@pytest.mark.parametrize("seed", [0, 1, 2, 5, 14, 34])
def test_the_drawers_slips_reports_and_journal_agree_with_the_real_money(
    wsc, make_network, calendar, monkeypatch, tmp_path, seed
):
    log_by(calendar, monkeypatch)
    staff = hire(wsc, monkeypatch)
    chance, net = random.Random(seed), make_network(wsc)
    wsc.signed_in_id = staff["manager"]
    counters = [Desk(office, chance, staff) for office in (wsc, net.add("B"))]
    a, b = counters
    b.be("manager")
    exported, wrong_day = [], chance.randrange(7)
    for counter in counters:
        question_the_date(counter.office)
    for day in range(7):
        for counter in counters:
            counter.office.store.run("PRAGMA synchronous = OFF")
            with counter.on_a_wrong_clock() if (day, counter) == (wrong_day, b) else nullcontext():
                for _ in range(chance.randint(5, 14)):
                    counter.act()
                if chance.random() < 0.6:
                    counter.close()
                    counter.act()
        net.meet(wsc, b.office)
        if day == wrong_day:
            b.be("manager")
            right = calendar.today
            put_date_right(b.office, wrong=right + A_YEAR, right=right, reason="Wrong year")
            net.meet(wsc, b.office)
        a.be("manager")
        if day == 1:
            write_backup(wsc, tmp_path / "old.sqlite")
        if day == 3:
            with wsc.set_aside():
                restore_backup(
                    wsc.folder,
                    tmp_path / "old.sqlite",
                    lambda office: setattr(office, "signed_in_id", staff["manager"]),
                )
            net.stick = net.new_folder()
            net.meet(b.office, wsc, b.office)
        if chance.random() < 0.6:
            earlier, exported = exported, export(wsc)
            assert exported[: len(earlier)] == earlier
        calendar.today += timedelta(1)
    for counter in counters:
        counter.close()
        counter.be("manager")
        counter.put_right()
    net.meet(wsc, b.office)

    journal, entries = Counter(), export(wsc)
    assert entries[: len(exported)] == exported
    for entry in entries:
        assert sum(debit for _, _, debit in entry.lines) == 0
        journal.update({account: debit for account, _, debit in entry.lines})
    closes, lost, in_the_bank = wsc.store.find(DayClose), a.lost + b.lost, a.bank + b.bank
    assert journal[OVER_SHORT] == lost == -sum(close.over for close in closes)
    made_up = sum(min(close.counted, close.change_fund) - FUND for close in closes)
    assert (journal[BANK] + made_up, journal[TAKINGS]) == (in_the_bank, made_up)
    assert period_reports.receipts_by_fee(wsc, ALWAYS).totals[-1] == in_the_bank + lost
    assert period_reports.receipt_register(wsc, ALWAYS, net=True).totals[4] == in_the_bank + lost
    assert (
        sum(row[-1] for row in period_reports.money_held(wsc, ALWAYS).rows)
        == -journal["membership"]
    )
    net.meet(wsc, b.office)
    assert_alike(wsc, b.office)


@pytest.mark.parametrize("seed", range(4))
def test_a_clerk_pays_out_no_more_than_was_received_with_its_interest(
    monarch, calendar, monkeypatch, seed
):
    """At 3.65%, a dollar earns a hundredth of a cent a day."""
    change_book_settings(
        monarch, interest_percent=dict.fromkeys(range(2026, 2032), Decimal("3.65"))
    )
    desk = Desk(monarch, random.Random(seed), hire(monarch, monkeypatch), area="Raywood")
    monarch.store.run("PRAGMA synchronous = OFF")
    for _ in range(40):
        for _ in range(5):
            desk.act(as_a_clerk=True)
        calendar.today += timedelta(desk.chance.choice([0, 1, 40]))
    paid_out = ZERO
    for file in desk.files:
        entries = monarch.store.find(Entry, account_id=file.account.id)
        received = -sum(e.amount for e in entries if e.kind in ("payment", "unpaid"))
        deposits = (
            e
            for e in entries
            if e.item == "deposit" and e.kind in ("payment", "moved") and e.amount < 0
        )
        most_interest = sum(
            -e.amount * (calendar.today - e.posted_on).days for e in deposits
        ) / Decimal(10_000)
        rounding = Decimal("0.01") * len(entries)
        assert desk.refunded(file.account.id) <= received + most_interest + rounding
        paid_out += desk.refunded(file.account.id)
    assert paid_out > 0
