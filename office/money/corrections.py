"""Voiding a receipt."""

from datetime import date

from db.drawers import last_closed_day
from office.core.open_office import Office
from office.ledger.posting import books_day
from office.money.taking_back import (
    paid_together,
    require_its_drawer,
    taken_back,
    takings_back,
    unpay,
    voids_of,
)
from office.money.takings import recount
from rules.core.errors import BadInput, FieldProblems
from rules.customers.records import Account
from rules.money.drawer import Void
from rules.money.entries import Entry, Receipt
from rules.money.sales import Sale
from rules.safety.permissions import Permission


def receipt_note(office: Office, receipt: Receipt | Sale) -> str:
    """In a word or two, whether it was taken back."""
    voids = takings_back(office, receipt)
    return "" if not voids else "Void" if voids[0].returned_tender is None else "Check returned"


def is_closed(office: Office, receipt: Receipt | Sale) -> bool:
    closed = last_closed_day(office.store, receipt.drawer)
    return receipt.drawer != office.store.station or bool(closed and receipt.day <= closed)


def require_leave_to_take_back(office: Office, receipt: Receipt | Sale) -> None:
    """A clerk puts right the day's own slips, while the money is still only a payment."""
    if is_closed(office, receipt):
        office.require(Permission.VOID_A_CLOSED_DAY)
    if receipt.day < office.today():
        office.require(Permission.CORRECT_AN_EARLIER_DAY)
    if isinstance(receipt, Receipt) and _has_been_relied_on(office, receipt):
        office.require(Permission.VOID_MONEY_RELIED_ON)


def _has_been_relied_on(office: Office, receipt: Receipt) -> bool:
    """Service began on its deposit or membership, or money has left the account since."""
    if receipt.refundable and office.store.get(Account, receipt.account_id).in_service:
        return True
    entries = office.store.find(Entry, account_id=receipt.account_id)
    first = next(n for n, entry in enumerate(entries) if entry.receipt_id == receipt.id)
    return any(entry.kind == "refund" or entry.is_transferred for entry in entries[first:])


def void_receipt(office: Office, receipt_id: str, reason: str) -> Void:
    """It keeps its number. If its day is closed, the void goes into today's books."""
    void_payment(office, office.store.get(Receipt, receipt_id), reason)
    return next(void for void in voids_of(office, receipt_id) if void.returned_tender is None)


def void_payment(
    office: Office, receipt: Receipt | Sale, reason: str, *, never_received: bool = False
) -> None:
    """A check is handed back whole, so every receipt that it paid is voided.

    Money that was `never_received` comes off its own day and slip, even if that day is closed.
    """
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.VOID_A_RECEIPT):
        if any(earlier.returned_tender is None for earlier in takings_back(office, receipt)):
            return
        for part in paid_together(office, receipt):
            if receipt_note(office, part):
                raise BadInput("A check on this receipt was returned, so it cannot also be voided.")
            require_its_drawer(office, part)
            require_leave_to_take_back(office, part)
            if part.drawer and is_closed(office, part) and not never_received:
                post_void(office, part, reason, books_day(office), office.store.station)
            else:
                post_void(office, part, reason, part.day, part.drawer)
                recount(office, part.drawer, part.day)


def post_void(office: Office, receipt: Receipt | Sale, reason: str, day: date, drawer: str) -> None:
    """Inside an action that has checked that it may."""
    if isinstance(receipt, Sale):
        office.store.put(taken_back(office, receipt, reason, day, drawer))
        return
    void = Void(
        receipt_id=receipt.id,
        account_id=receipt.account_id,
        voided_on=office.today(),
        posted_on=day,
        drawer=drawer,
        reason=reason,
        amount=receipt.amount,
    )
    unpay(office, receipt, void, f"Receipt {receipt.number} voided: {reason}", drawer=drawer)
    office.store.put(void)
