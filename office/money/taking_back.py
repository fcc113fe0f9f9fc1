"""What a void and a returned check have in common."""

from datetime import date
from typing import Any

from db.receipts import taken_together
from office.core.open_office import Office
from office.core.roster import own_drawers
from office.customers.standing import was_marked_by_mistake
from office.ledger.posting import apply_overpayments, balances_of, books_day, post
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import new_id
from rules.money.balances import take_back
from rules.money.drawer import Void
from rules.money.entries import Receipt
from rules.money.sales import Sale


def voids_of(office: Office, receipt_id: str) -> list[Void]:
    return office.store.find(Void, receipt_id=receipt_id)


def require_its_drawer(office: Office, receipt: Receipt | Sale) -> None:
    """The money comes out of the drawer that it went into, and so cannot come out twice."""
    taken_at = receipt.drawer or receipt.number.partition("-")[0]
    if taken_at not in own_drawers(office):
        raise BadInput(f"Receipt {receipt.number} was taken at computer {taken_at}. Do this there.")


def taken_back_key(void: Void) -> str:
    return f"taken back {void.receipt_id} {void.returned_tender}"


def unpay(office: Office, receipt: Receipt, void: Void, reason: str, **details: Any) -> None:
    balances = balances_of(office, receipt.account_id)
    for fee, amount in take_back(void.amount, balances, receipt.lines):
        post(
            office,
            receipt.account_id,
            "unpaid",
            fee,
            amount,
            reason=reason,
            receipt_id=receipt.id,
            posted_on=void.posted_on,
            once=taken_back_key(void),
            **details,
        )
    apply_overpayments(office, receipt.account_id)


def taken_back(office: Office, sale: Sale, reason: str, day: date, drawer: str) -> Sale:
    """The second record that undoes a sale."""
    return sale.but(
        id=new_id(),
        received_on=office.today(),
        posted_on=day,
        drawer=drawer,
        amount=-sale.amount,
        keyed_on=None,
        reverses_id=sale.id,
        reason=reason,
    )


def takings_back(office: Office, receipt: Receipt | Sale) -> list[Void] | list[Sale]:
    """But for a return that was marked by mistake."""
    store = office.store
    if isinstance(receipt, Sale):
        backs = store.find(Sale, reverses_id=receipt.id)
        return [back for back in backs if not store.latest(Sale, reverses_id=back.id)]
    return [
        void for void in voids_of(office, receipt.id) if not was_marked_by_mistake(office, void)
    ]


def paid_together(office: Office, receipt: Receipt | Sale) -> list[Receipt | Sale]:
    """Every receipt that its check paid, itself included."""
    others = taken_together(office.store, receipt.taken_with_id) if receipt.taken_with_id else []
    return others or [receipt]


def day_of_a_return(office: Office, receipt: Receipt | Sale, debited_on: date | None) -> date:
    """A return passes through no drawer, so it can go under the bank's own, earlier, day."""
    if debited_on is None or debited_on == office.today():
        return books_day(office)
    if not receipt.received_on <= debited_on <= office.today():
        problem = f"Enter a day from {short_date(receipt.received_on)} through today."
        raise FieldProblems({"debited_on": problem})
    return max(debited_on, receipt.day)
