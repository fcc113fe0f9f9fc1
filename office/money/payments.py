"""Taking a payment."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date, timedelta
from decimal import Decimal

from db.receipts import paid_lately_by
from office.core.open_office import Office
from office.customers.standing import deferral_on
from office.ledger.duplicate_postings import require_put_right
from office.ledger.posting import balances_of, post
from office.ledger.quotes import find_quote
from office.ledger.receipt_numbers import require_sure_numbers
from office.money.placing import Placing, note_late_entry, placing_for
from office.money.returned_checks import payment_methods
from rules.applications.readiness import money_step
from rules.applications.records import Application
from rules.core.errors import BadInput
from rules.core.money import dollars, total
from rules.customers.records import Account, Customer
from rules.money.balances import NUMBERED, amount_due, change_for, check_tenders, receipt_lines
from rules.money.entries import Receipt, Tender
from rules.money.late import LateEntry
from rules.safety.permissions import Permission

_LATELY = timedelta(60)


def take_payment(
    office: Office,
    receipt_id: str,
    account_id: str,
    tenders: Sequence[Tender],
    payer: str = "",
    *,
    late: LateEntry | None = None,
    keep_surplus: bool = False,
) -> Receipt:
    """The window picks `receipt_id` when it opens, so a repeated click finds it already posted.

    With `keep_surplus`, a check above the amount due is taken, and the rest is a refund due.
    """
    with office.action(Permission.TAKE_A_PAYMENT):
        if posted := office.store.latest(Receipt, id=receipt_id):
            return posted
        require_sure_numbers(office)
        placing = placing_for(office, late)
        due = amount_payable(office, account_id, placing.received_on)
        check_tenders(tenders, due, payment_methods(office, account_id), keep_surplus)
        change = change_for(tenders, due)
        receipt = post_receipt(office, receipt_id, account_id, tenders, change, payer, placing)
        note_late_entry(office, receipt, late)
    return receipt


def amount_payable(office: Office, account_id: str, day: date) -> Decimal:
    require_settled_quote(office, account_id, day)
    return amount_due(balances_of(office, account_id))


def post_receipt(
    office: Office,
    receipt_id: str,
    account_id: str,
    tenders: Sequence[Tender],
    change: Decimal,
    payer: str,
    placing: Placing,
    taken_with_id: str | None = None,
) -> Receipt:
    """Inside an action that has checked the tenders."""
    store = office.store
    amount = total(tender.amount for tender in tenders) - change
    receipt = Receipt(
        id=receipt_id,
        number=store.next_number(Receipt),
        account_id=account_id,
        payer=payer or store.get(Customer, store.get(Account, account_id).customer_id).name,
        lines=tuple(receipt_lines(amount, balances_of(office, account_id))),
        tenders=tuple(tenders),
        change=change,
        amount=amount,
        taken_with_id=taken_with_id,
        **asdict(placing),
    )
    store.put(receipt)
    details = {"receipt_id": receipt.id, "posted_on": placing.posted_on, "drawer": placing.drawer}
    for line in receipt.lines:
        post(office, account_id, "payment", line, -line.paid_now, **details)
    return receipt


def require_settled_quote(office: Office, account_id: str, day: date | None = None) -> None:
    """No money moves while an open application's quote is incomplete or has expired."""
    require_put_right(office, account_id)
    application = office.store.latest(Application, account_id=account_id, status="open")
    if application:
        due = amount_due(balances_of(office, account_id))
        quote, deferred = find_quote(office, application.quote_id), deferral_on(office, account_id)
        if (
            step := money_step(application, day or office.today(), quote, due, deferred)
        ).key == "quote":
            raise BadInput(f"The application needs a {step.title.lower()} first: {step.detail}.")


def question_about_a_repeat(office: Office, payer: str, tenders: Sequence[Tender]) -> str:
    """Blank unless the payer's check of that number was taken lately."""
    papers = {(t.method, t.reference) for t in tenders if t.method in NUMBERED and t.reference}
    since = office.today() - _LATELY
    for receipt in paid_lately_by(office.store, payer, since) if papers else ():
        if papers & {(tender.method, tender.reference) for tender in receipt.tenders}:
            return (
                f"{receipt.paid_by} from {receipt.payer} is already on receipt {receipt.number}, "
                f"for {dollars(receipt.amount)}. Is this more of the same check?"
            )
    return ""
