"""The lines of the receipt register: money in, and money that went back out."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db import audit
from db.audit import Logged
from office.core.open_office import Office
from rules.core.money import total
from rules.customers.records import Account, Customer
from rules.money.drawer import Void
from rules.money.entries import Entry, Receipt
from rules.money.sales import WATER_BILL, Sale


@dataclass(frozen=True)
class RegisterLine:
    day: date
    stamp: int  # orders a day's lines
    number: str
    who: str
    paid_by: str
    amount: Decimal  # negative if it went out
    note: str
    cashier: str


def taken_back_as(record: Void | Sale) -> str:
    return "Void" if record.returned_tender is None else "Returned"


def holder_of(office: Office, account_id: str) -> tuple[str, str]:
    """The account's number and its customer's name."""
    account = office.store.get(Account, account_id)
    return account.number, office.store.get(Customer, account.customer_id).name


def money_in(office: Office, first: date, last: date) -> Iterator[RegisterLine]:
    store = office.store
    taken_back: dict[str, list[str]] = {}
    for void in store.find(Void):
        taken_back.setdefault(void.receipt_id, []).append(f"{taken_back_as(void)}: {void.reason}")
    for each in audit.receipts(store, first, last):
        yield _line(each, each.record, taken_back.get(each.record.id, []))
    for logged in audit.sales(store, first, last):
        if not (sale := logged.record).reverses_id:
            later = store.find(Sale, reverses_id=sale.id)
            notes = [f"{taken_back_as(each)}: {each.reason}" for each in later]
            yield _line(logged, sale, [_sold(sale), *notes])


def money_out(office: Office, first: date, last: date) -> Iterator[RegisterLine]:
    """Each on its own day in the books, from the entries that Receipts by fee adds up."""
    for logged in audit.sales(office.store, first, last):
        if (sale := logged.record).reverses_id:
            how = "voided" if sale.returned_tender is None else "returned"
            yield _line(logged, sale, [f"{_sold(sale)} {how}: {sale.reason}"])
    for entries in payouts(office, first, last):
        logged_first, entry = entries[0], entries[0].record
        number, who = "", holder_of(office, entry.account_id)[1]
        paid_by, note = (entry.reason, "Refund") if entry.kind == "refund" else ("", entry.reason)
        if entry.receipt_id:
            receipt = office.store.get(Receipt, entry.receipt_id)
            number, who = receipt.number, receipt.payer
        amount = -total(each.record.amount for each in entries)
        yield RegisterLine(
            entry.posted_on,
            logged_first.stamp,
            number,
            who,
            paid_by,
            amount,
            note,
            logged_first.person,
        )


def payouts(office: Office, first: date, last: date) -> list[list[Logged[Entry]]]:
    """The entries of each void, returned check and refund. It has one for each fee."""
    together: dict[object, list[Logged[Entry]]] = {}
    for each in audit.money_out(office.store, first, last):
        e = each.record
        key = each.action, e.account_id, e.posted_on, e.kind, e.receipt_id, e.reason
        together.setdefault(key, []).append(each)
    return list(together.values())


def _sold(sale: Sale) -> str:
    return f"Water bill {sale.billing_account}".strip() if sale.item == WATER_BILL else sale.label


def _line(
    by: Logged[Receipt] | Logged[Sale], taken: Receipt | Sale, notes: list[str]
) -> RegisterLine:
    paper = [f"Paper receipt {taken.paper_number}"] if taken.paper_number else []
    return RegisterLine(
        taken.day,
        by.stamp,
        taken.number,
        taken.payer,
        taken.paid_by,
        taken.amount,
        "; ".join([*paper, *notes]),
        by.person,
    )
