"""A check that the bank returned, and what may be taken after it."""

from datetime import date, timedelta
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import cash_only_until
from office.customers.standing import was_marked_by_mistake
from office.ledger.posting import apply_overpayments, balances_of, books_day, charge, post
from office.money.charges import account_request, tariff_fee
from office.money.redemption import (
    calls_for_a_deposit,
    deposit_key,
    parts_of_the_return,
    policy_of,
    receipts_of_the_check,
    redeeming_methods,
    returned_on,
    returns_counting,
)
from office.money.returned_sales import return_sales, undo_returned_sales
from office.money.taking_back import (
    day_of_a_return,
    require_its_drawer,
    taken_back_key,
    unpay,
    voids_of,
)
from rules.core.choices import Method
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO
from rules.core.text import is_blank
from rules.customers.records import Account
from rules.money.balances import AS_GOOD_AS_CASH, NUMBERED, fee_balances
from rules.money.corrections import BookCorrection, Corrected
from rules.money.drawer import Void
from rules.money.entries import Entry, Receipt
from rules.safety.permissions import Permission
from rules.tariff.counter_fees import counter_fees, price_charge
from rules.tariff.fees import DEPOSIT

_RETURNED_CHECK = "returned-check"


def returnable(office: Office, receipt: Receipt) -> list[int]:
    """Which of the receipt's tenders a bank could still send back."""
    voids = voids_of(office, receipt.id)
    gone = {void.returned_tender for void in voids if not was_marked_by_mistake(office, void)}
    by_bank = (
        n
        for n, tender in enumerate(receipt.tenders)
        if tender.method in (*NUMBERED, "bank-transfer")
    )
    return [] if None in gone else [n for n in by_bank if n not in gone]


def returned_check_fee(office: Office, account_id: str) -> Decimal | None:
    """None if the tariff is missing it, so that the clerk has to enter it."""
    fee, request = (
        tariff_fee(office, account_id, _RETURNED_CHECK),
        account_request(office, account_id),
    )
    if fee is None:
        return ZERO
    line = price_charge(office.terms(request.area), request, fee).part
    return line.amount if isinstance(line, Line) else None


def return_check(
    office: Office,
    receipt_id: str,
    tender: int,
    reason: str,
    fee: Decimal | None = None,
    debited_on: date | None = None,
) -> Void:
    """Reverse the payment and add the fee. `fee` is used only where the tariff is missing it.

    A check that paid several accounts comes off them all. Its one fee goes on this receipt's.
    `debited_on` is the bank's day for it. The notice's days run from today all the same.
    """
    if not reason.strip():
        raise FieldProblems({"reason": "Give the bank’s reason."})
    with office.action(Permission.RECORD_A_RETURNED_CHECK):
        receipt = office.store.get(Receipt, receipt_id)
        if tender not in returnable(office, receipt):
            raise BadInput("That payment was already taken back.")
        require_its_drawer(office, receipt)
        day = day_of_a_return(office, receipt, debited_on)
        set_fee = returned_check_fee(office, receipt.account_id)
        if (owed := fee if set_fee is None else set_fee) is None:
            raise FieldProblems({"fee": "The tariff is missing this fee, so enter it."})
        voids = [
            _take_back(office, each, n, reason, owed if each.id == receipt_id else ZERO, day)
            for each, n in receipts_of_the_check(office, receipt, tender)
            if n in returnable(office, each)
        ]
        return_sales(office, receipt, reason, debited_on)
        return voids[0]


def _take_back(
    office: Office, receipt: Receipt, tender: int, reason: str, fee: Decimal, day: date
) -> Void:
    today, account_id = office.today(), receipt.account_id
    rule = policy_of(office, account_id).returned_check
    void = Void(
        receipt_id=receipt.id,
        account_id=account_id,
        voided_on=today,
        posted_on=day,
        drawer=office.store.station,
        reason=reason,
        amount=receipt.tenders[tender].amount,
        returned_tender=tender,
        fee=fee,
        redeem_by=today + timedelta(rule.days_to_redeem) if rule.days_to_redeem else None,
    )
    if rule.cash_only_after and returns_counting(office, void) >= rule.cash_only_after:
        void = void.but(cash_only_until=months_after(today, rule.cash_only_months))
    why = f"Check on receipt {receipt.number} returned: {reason}"
    unpay(office, receipt, void, why, refund_method="check")
    if listed := tariff_fee(office, account_id, _RETURNED_CHECK):
        line = Line(item=listed.key, label=listed.label, amount=fee, source=listed.source)
        charge(office, account_id, [line], once=taken_back_key(void))
    if calls_for_a_deposit(office, void):
        _charge_a_deposit(office, void)
    return office.store.put(void)


def _charge_a_deposit(office: Office, void: Void) -> None:
    """Unless the account has one. One that needs an amount waits on Today."""
    account_id = void.account_id
    has_one = any(fee.item == DEPOSIT and fee.charged for fee in balances_of(office, account_id))
    if has_one or office.store.get(Account, account_id).status == "closed":
        return
    request = account_request(office, account_id)
    terms = office.terms(request.area)
    fees = [fee for fee in counter_fees(terms, request) if fee.key == DEPOSIT]
    parts = [price_charge(terms, request, fee).part for fee in fees]
    lines = {part.label: part for part in parts if isinstance(part, Line)}
    if all(isinstance(part, Line) for part in parts):
        working = "asked after returned payments"
        charge(office, account_id, lines.values(), working=working, once=deposit_key(void))


def undo_return(office: Office, void_id: str, reason: str) -> None:
    """The bank did not return it after all. Its payment stands, and its fee and deposit go.

    It is done where the check was taken, so two computers cannot both do it.
    """
    store = office.store
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.CORRECT_A_RECEIPT):
        void = store.get(Void, void_id)
        if void.returned_tender is None:
            raise BadInput("That receipt was voided, and not returned by the bank.")
        require_its_drawer(office, store.get(Receipt, void.receipt_id))
        if was_marked_by_mistake(office, void):
            return
        for part in parts_of_the_return(office, void):
            _put_back(office, part, reason)
        undo_returned_sales(office, store.get(Receipt, void.receipt_id), reason)


def _put_back(office: Office, void: Void, reason: str) -> None:
    store = office.store
    receipt, entries = (
        store.get(Receipt, void.receipt_id),
        store.find(Entry, account_id=void.account_id),
    )
    undone = {entry.reverses_id for entry in entries}
    keys = (taken_back_key(void), deposit_key(void))
    posted = [entry for entry in entries if entry.once in keys and entry.id not in undone]
    later = entries[entries.index(posted[0]) :] if posted else []
    if void.posted_on < books_day(office) or any(entry.kind == "payment" for entry in later):
        office.require(Permission.CORRECT_AN_EARLIER_DAY)
    charged = {(fee.item, fee.label): fee.charged for fee in fee_balances(entries)}
    for entry in posted:
        is_a_charge = entry.kind == "charge"
        if is_a_charge and charged.get((entry.item, entry.label), ZERO) < entry.amount:
            continue  # it has since been given back, or passed to a buyer
        post(
            office,
            void.account_id,
            "reversal" if is_a_charge else "unpaid",
            entry,
            -entry.amount,
            reason=f"The check on receipt {receipt.number} was not returned: {reason}",
            refund_method=entry.refund_method,
            reverses_id=entry.id,
            once=f"reversal {entry.id}",
        )
    apply_overpayments(office, void.account_id)
    store.put(
        BookCorrection(
            kind=Corrected.RECEIPT,
            made_on=office.today(),
            subject_id=void.id,
            account_id=void.account_id,
            what=f"Receipt {receipt.number}",
            was="Returned by the bank",
            now="Not returned",
            amount=void.amount,
            reason=reason,
        )
    )


def payment_methods(office: Office, account_id: str) -> tuple[Method, ...]:
    """Until a returned check is redeemed, only what its notice allows."""
    methods = policy_of(office, account_id).payment_methods
    for check in returned_on(office, account_id):
        if check.owed and (allowed := redeeming_methods(office, check.void)):
            methods = allowed
    if (until := cash_only_until(office, account_id)) and office.today() <= until:
        return tuple(method for method in methods if method in AS_GOOD_AS_CASH) or ("cash",)
    return methods
