"""Putting right how, when, by whom or on which account a payment was made."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from db import drawers
from office.core.open_office import Office
from office.money.corrections import is_closed, post_void, receipt_note, require_leave_to_take_back
from office.money.payments import amount_payable, post_receipt
from office.money.placing import Placing, require_a_likely_day
from office.money.returned_checks import payment_methods
from office.money.taking_back import paid_together, require_its_drawer
from office.money.takings import recount, takings_of
from rules.core.choices import METHODS, Method
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO
from rules.core.record import id_for
from rules.customers.records import Account
from rules.money.balances import NUMBERED
from rules.money.corrections import BookCorrection, Corrected
from rules.money.entries import Entry, Receipt, Tender
from rules.money.sales import Sale
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class RightDetails:
    """What the receipt should have said."""

    paid_with: Sequence[tuple[Method, str]]  # each tender's method and number
    payer: str
    received_on: date
    counted_that_day: bool = False  # the money was in the drawer of `received_on`
    account_id: str | None = None
    billing_account: str | None = None


def details_of(receipt: Receipt | Sale) -> RightDetails:
    paid_with = [(tender.method, tender.reference) for tender in receipt.tenders]
    return RightDetails(paid_with, receipt.payer, receipt.received_on)


def find_receipt(office: Office, receipt_id: str) -> Receipt | Sale:
    return office.store.latest(Sale, id=receipt_id) or office.store.get(Receipt, receipt_id)


def correct_receipt(office: Office, receipt_id: str, right: RightDetails, reason: str) -> str:
    """The amount stays. Returns the id of the receipt that stands, which is new on another account.

    A closed day that it is in keeps its count, and is over or short by what is then left.
    """
    with office.action(Permission.CORRECT_A_RECEIPT):
        receipt = find_receipt(office, receipt_id)
        parts = paid_together(office, receipt)
        if note := receipt_note(office, receipt):
            raise BadInput(f"Receipt {receipt.number} was taken back ({note.lower()}).")
        require_its_drawer(office, receipt)
        _check(office, receipt, right, reason)
        is_changed, is_keyed = False, isinstance(receipt, Sale) and receipt.keyed_on is not None
        for part in parts:
            billed = right.billing_account if part.id == receipt.id and not is_keyed else None
            is_changed |= _amend(office, part, right, billed, reason)
        if isinstance(receipt, Receipt) and right.account_id not in (None, receipt.account_id):
            amended = office.store.get(Receipt, receipt_id)
            return _move(office, amended, right.account_id or "", reason).id
        if (
            isinstance(receipt, Sale)
            and is_keyed
            and right.billing_account not in (None, receipt.billing_account)
        ):
            sale = office.store.get(Sale, receipt_id)
            return _move_a_keyed_bill(office, sale, right.billing_account or "", reason).id
        if not is_changed:
            raise BadInput("Nothing is different. To change the amount, void it and take it again.")
    return receipt_id


def _check(office: Office, receipt: Receipt | Sale, right: RightDetails, reason: str) -> None:
    problems = {} if reason.strip() else {"reason": "Say why, for the record."}
    if not right.payer.strip():
        problems["payer"] = "Enter who paid."
    if right.billing_account is not None and not right.billing_account.strip():
        problems["billing_account"] = "Enter the account number on the bill."
    for place, (method, reference) in enumerate(right.paid_with):
        if method in NUMBERED and not reference:
            problems[f"{place}.reference"] = f"Enter the {METHODS[method].lower()} number."
    if problems:
        raise FieldProblems(problems)
    if right.received_on != receipt.received_on:
        require_a_likely_day(office, right.received_on)
    is_todays = right.received_on == receipt.received_on and receipt.day >= office.today()
    if is_closed(office, receipt) or not is_todays:
        office.require(Permission.CORRECT_AN_EARLIER_DAY)
    if isinstance(receipt, Receipt):
        account_id = right.account_id or receipt.account_id
        allowed = set(payment_methods(office, account_id))
        if account_id == receipt.account_id:
            allowed |= {tender.method for tender in receipt.tenders}
        if not {method for method, _ in right.paid_with} <= allowed:
            office.require(Permission.WAIVE)


def _kept(receipt: Receipt | Sale, paid_with: Sequence[tuple[Method, str]]) -> tuple[Tender, ...]:
    """Each tender without the change that was given from it."""
    return tuple(
        Tender(method=method, amount=taking.amount, reference=reference)
        for taking, (method, reference) in zip(takings_of(receipt), paid_with, strict=True)
    )


def _books_day(office: Office, receipt: Receipt | Sale, right: RightDetails) -> date:
    """Unless it was counted on its own day, it stays among the days of the count that had it."""
    if right.counted_that_day or not receipt.drawer:
        return right.received_on
    if right.received_on == receipt.received_on:
        return receipt.day
    close = drawers.close_covering(office.store, receipt.drawer, receipt.day)
    run = drawers.run_ending(office.store, receipt.drawer, close.day if close else date.max)
    return min(max(right.received_on, run.first), run.last)


def _in_words(receipt: Receipt | Sale) -> list[str]:
    billed = receipt.billing_account if isinstance(receipt, Sale) else ""
    return [
        receipt.paid_by,
        f"from {receipt.payer}",
        f"taken on {short_date(receipt.received_on)}",
        f"in the books of {short_date(receipt.day)}",
        f"billing account {billed}",
    ]


def _amend(
    office: Office, receipt: Receipt | Sale, right: RightDetails, billed: str | None, reason: str
) -> bool:
    store, day = office.store, _books_day(office, receipt, right)
    amended = receipt.but(payer=right.payer, received_on=right.received_on)
    if day != receipt.day or right.received_on != receipt.received_on:
        amended = amended.but(posted_on=day)
    if list(right.paid_with) != details_of(receipt).paid_with:
        amended = amended.but(tenders=_kept(receipt, right.paid_with), change=ZERO)
    if isinstance(amended, Sale) and billed not in (None, amended.billing_account):
        amended = amended.but(billing_account=billed)
    changed = [
        (was, now)
        for was, now in zip(_in_words(receipt), _in_words(amended), strict=True)
        if was != now
    ]
    if not changed:
        return False
    store.put(amended)
    for entry in store.find(Entry, receipt_id=receipt.id, kind="payment"):
        store.put(entry.but(posted_on=day))
    recount(office, receipt.drawer, receipt.day, day)
    was, now = (", ".join(words) for words in zip(*changed, strict=True))
    _note(office, Corrected.RECEIPT, receipt, was, now, reason)
    return True


def _move(office: Office, receipt: Receipt, account_id: str, reason: str) -> Receipt:
    """Void it and enter it again on its own day, so no drawer and no slip changes."""
    store = office.store
    require_leave_to_take_back(office, receipt)
    if amount_payable(office, account_id, receipt.received_on) <= 0:
        raise FieldProblems({"account_id": "Nothing is due on that account. Charge it first."})
    was, now = (store.get(Account, each).number for each in (receipt.account_id, account_id))
    post_void(office, receipt, f"Moved to account {now}. {reason}", receipt.day, receipt.drawer)
    moved = post_receipt(
        office,
        id_for("moved", receipt.id),
        account_id,
        _kept(receipt, details_of(receipt).paid_with),
        ZERO,
        receipt.payer,
        Placing(
            receipt.received_on,
            receipt.day,
            receipt.drawer,
            receipt.paper_number or receipt.number,
            receipt.in_quickbooks,
        ),
        receipt.taken_with_id,
    )
    recount(office, receipt.drawer, receipt.day)
    again = f"Account {now}, as receipt {moved.number}"
    _note(office, Corrected.ACCOUNT, receipt, f"Account {was}", again, reason)
    return moved


def _move_a_keyed_bill(office: Office, sale: Sale, billed: str, reason: str) -> Sale:
    """The billing system has it, so one line takes it off there and another puts it on."""
    post_void(office, sale, f"Moved to billing account {billed}. {reason}", sale.day, sale.drawer)
    moved = office.store.put(
        sale.but(
            id=id_for("moved", sale.id),
            number=office.store.next_number(Receipt),
            paper_number=sale.paper_number or sale.number,
            billing_account=billed,
            keyed_on=None,
        )
    )
    recount(office, sale.drawer, sale.day)
    again = f"Billing account {billed}, as receipt {moved.number}"
    _note(office, Corrected.ACCOUNT, sale, f"Billing account {sale.billing_account}", again, reason)
    return moved


def _note(
    office: Office, kind: Corrected, receipt: Receipt | Sale, was: str, now: str, reason: str
) -> None:
    office.store.put(
        BookCorrection(
            kind=kind,
            made_on=office.today(),
            subject_id=receipt.id,
            account_id=receipt.account_id if isinstance(receipt, Receipt) else None,
            what=f"Receipt {receipt.number}",
            was=was,
            now=now,
            amount=receipt.amount,
            reason=reason,
        )
    )
