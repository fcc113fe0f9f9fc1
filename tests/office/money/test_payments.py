import random
from decimal import Decimal

import pytest

from office.applications.decisions import withdraw
from office.core.open_office import check_records
from office.core.settings import save_profile
from office.customers.case_files import account_file
from office.money.payments import take_payment
from office.money.refunds import refund_overpayment
from rules.core.errors import BadInput, FieldProblems, StorageError
from rules.core.record import new_id
from rules.money.entries import Entry, Receipt, Tender
from rules.tariff.request import Cost
from tests.counter import again, amend, apply, pay


def tender(method, amount, reference=""):
    return Tender(method=method, amount=Decimal(amount), reference=reference)


def test_part_payments_tell_refundable_money_from_fees(make_office):
    office = make_office("439-wsc", next_receipt=5120)
    file = apply(office)
    first = pay(office, file, "1000")
    assert (first.number, first.refundable, first.fees, first.still_due) == (
        "A-005120",
        540,
        460,
        2200,
    )
    second = pay(office, file, "2300")
    assert (second.number, second.refundable, second.change, second.still_due) == (
        "A-005121",
        0,
        100,
        0,
    )
    with pytest.raises(BadInput, match="no gap"):
        save_profile(office, office.profile, None, 1)


@pytest.mark.parametrize(
    ("tenders", "field"),
    [
        ([tender("check", "1520")], "0.reference"),
        ([tender("check", "1520.01", "1")], "0.amount"),
        ([tender("card", "1000"), tender("check", "600", "1")], "1.amount"),
        ([tender("cash", "20"), tender("card", "1520")], "0.amount"),
        ([tender("cash", "0")], "0.amount"),
        ([tender("cash", "-5")], "0.amount"),
        ([tender("cashiers-check", "5", "1")], "0.method"),
    ],
)
def test_a_payment_that_cannot_be_right_posts_nothing(monarch, tenders, field):
    file = apply(monarch, request={"area": "Raywood"})
    with pytest.raises(FieldProblems) as refused:
        take_payment(monarch, new_id(), file.account.id, tenders)
    assert list(refused.value.problems) == [field]
    assert pay(monarch, file).number == "A-000001"


def test_the_same_payment_posts_once(wsc):
    file, receipt_id = apply(wsc), new_id()
    for _ in range(2):
        take_payment(wsc, receipt_id, file.account.id, [tender("cash", "100")])
    assert again(wsc, file).paid == 100


def test_a_full_disk_leaves_no_half_payment_and_no_gap(wsc):
    file = apply(wsc)
    pages = wsc.store.run("PRAGMA page_count")[0][0]
    wsc.store.run(f"PRAGMA max_page_count = {pages}")
    with pytest.raises(StorageError, match="disk is full"):
        for _ in range(100):
            pay(wsc, file, "1")
    posted = len(wsc.store.find(Receipt))
    assert (again(wsc, file).paid, check_records(wsc)) == (posted, [])
    wsc.store.run("PRAGMA max_page_count = 100000")
    assert pay(wsc, file, "1").number == f"A-{posted + 1:06}"


def test_withdrawing_leaves_what_was_paid_to_be_refunded(wsc):
    file = apply(wsc)
    pay(wsc, file, "1000")
    withdraw(wsc, file.application.id, "The sale fell through")
    account = account_file(wsc, file.account.id)
    assert (account.due, account.held) == (-1000, 0)
    refund_overpayment(wsc, file.account.id, "check", "77")
    assert account_file(wsc, file.account.id).balances == []
    with pytest.raises(BadInput, match="No refund"):
        refund_overpayment(wsc, file.account.id, "check", "78")


@pytest.mark.parametrize("seed", range(5))
def test_any_run_of_changes_and_payments_balances(wsc, seed):
    chance, file, received = random.Random(seed), apply(wsc), 0
    for _ in range(12):
        bore = Decimal(chance.randint(0, 200_000)) / 100
        costs = [Cost(item="road-bore", amount=bore)]
        kind = chance.choice(["new-tap", "transfer"])
        file = amend(wsc, file, kind=kind, costs=costs)
        if file.due > 0 and chance.random() < 0.6:
            received += pay(wsc, file, Decimal(chance.randint(1, 90_000)) / 100).amount
        file = again(wsc, file)
        assert file.due == (3200 + bore if kind == "new-tap" else 100) - received
        assert not (any(f.due > 0 for f in file.balances) and any(f.due < 0 for f in file.balances))
    assert sum(entry.amount for entry in wsc.store.find(Entry)) == file.due
    assert check_records(wsc) == []
