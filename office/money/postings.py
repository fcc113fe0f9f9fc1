"""The books as the bank statement has them: a posting for each line that the bank will show."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from db import drawers, journal
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.money.takings import takings_in
from rules.core.choices import METHODS
from rules.core.money import ZERO
from rules.money.drawer import TakingNote
from rules.money.entries import Entry, Receipt
from rules.money.exports import Posting
from rules.money.journal import BANK, BILLING, OVER_SHORT, TAKINGS
from rules.money.sales import Sale

_PAID_FROM = {"cash": TAKINGS, "card": BANK, "check": BANK, "water-bill": BILLING}


class _Movement(NamedTuple):
    """Those of one day and one `subject` make one posting."""

    day: date
    subject: str
    memo: str
    debited: str
    credited: str
    amount: Decimal


def postings(office: Office, first: date, last: date) -> list[Posting]:
    found: dict[str, Posting] = {}
    for source in (_counter, _slips, _electronic, _apart):
        for each in source(office, first, last):
            key = f"{each.day} {each.subject}"
            amounts = found.setdefault(key, Posting(key, each.day, each.memo, {})).amounts
            amounts[each.debited] = amounts.get(each.debited, ZERO) + each.amount
            amounts[each.credited] = amounts.get(each.credited, ZERO) - each.amount
    return sorted(found.values(), key=lambda posting: posting.day)


def _counter(office: Office, first: date, last: date) -> Iterator[_Movement]:
    for day, item, amount in journal.counter_sums(office.store, first, last):
        yield _Movement(day, "counter", "Receipts", TAKINGS, item, amount)


def _slips(office: Office, first: date, last: date) -> Iterator[_Movement]:
    """A day that a restored computer closed again counts once."""
    closes = sorted(drawers.closes_between(office.store, first, last), key=lambda c: c.number)
    for close in {(close.drawer, close.day): close for close in closes}.values():
        about = close.day, f"slip {close.drawer}", f"Deposit slip {close.number}"
        yield _Movement(*about, BANK, TAKINGS, close.bank_deposit)
        yield _Movement(*about, TAKINGS, OVER_SHORT, close.over)


def _electronic(office: Office, first: date, last: date) -> Iterator[_Movement]:
    """A day's cards are one batch. The bank shows each transfer by itself."""
    for drawer, day in journal.drawer_days_paid_electronically(office.store, first, last):
        for taking in takings_in(office, drawers.DrawerRun(drawer, day, day)):
            if taking.method == "card" and taking.note != TakingNote.REFUND:
                yield _Movement(day, f"cards {drawer}", "Cards", BANK, TAKINGS, taking.amount)
            elif taking.method == "bank-transfer":
                memo = " ".join(filter(None, ("Transfer", taking.reference, "from", taking.who)))
                yield _Movement(day, memo, memo, BANK, TAKINGS, taking.amount)


def _apart(office: Office, first: date, last: date) -> Iterator[_Movement]:
    store = office.store
    for entry in journal.entries_apart(store, first, last):
        day = entry.posted_on
        source = store.get(Entry, entry.reverses_id) if entry.reverses_id else entry
        if entry.kind == "refund":
            memo = f"Refund to {served_by(office, entry.account_id).customer.name}: {source.reason}"
            subject = f"refund {entry.account_id} {source.reason}"
            paid_from = _PAID_FROM[entry.refund_method or "cash"]
            yield _Movement(day, subject, memo, entry.item, paid_from, entry.amount)
            continue
        receipt = store.get(Receipt, source.receipt_id or "")
        if entry.refund_method:
            tender = int((source.once or "").rpartition(" ")[2])
            yield _returned(day, receipt, tender, entry.item, entry.amount)
        elif not receipt.in_quickbooks:
            yield _banked(day, receipt, entry.item, -entry.amount)
    for sale in journal.sales_apart(store, first, last):
        paid = sale
        while paid.reverses_id:
            paid = store.get(Sale, paid.reverses_id)
        if sale.returned_tender is not None:
            yield _returned(sale.day, paid, sale.returned_tender, sale.item, -sale.amount)
        elif not paid.in_quickbooks:
            yield _banked(sale.day, paid, sale.item, sale.amount)


def _returned(
    day: date, receipt: Receipt | Sale, tender: int, item: str, amount: Decimal
) -> _Movement:
    paper = receipt.tenders[tender]
    what = "Returned" if amount > 0 else "Not returned after all:"
    memo = f"{what} {METHODS[paper.method].lower()} {paper.reference} from {receipt.payer}"
    subject = f"returned {receipt.taken_with_id or receipt.id} {tender}"
    return _Movement(day, subject, memo, item, BANK, amount)


def _banked(day: date, receipt: Receipt | Sale, item: str, amount: Decimal) -> _Movement:
    number = receipt.paper_number or receipt.number
    memo = f"Receipt {number}, entered late: {receipt.paid_by} from {receipt.payer}"
    return _Movement(day, f"late {receipt.taken_with_id or receipt.id}", memo, BANK, item, amount)
