"""Taking a payment back: a void, or a check that the bank returned."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from db.drawers import last_closed_day
from office.core.open_office import Office
from office.core.roster import own_drawers
from office.customers.case_files import served_by
from office.customers.standing import returned_checks
from office.ledger.posting import apply_overpayments, balances_of, books_day, charge, post
from office.money.charges import account_request, tariff_fee
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO
from rules.money.balances import NUMBERED, take_back
from rules.money.drawer import Void
from rules.money.entries import Receipt
from rules.safety.permissions import Permission
from rules.tariff.counter_fees import price_charge

_RETURNED_CHECK = "returned-check"


def voids_of(office: Office, receipt_id: str) -> list[Void]:
    return office.store.find(Void, receipt_id=receipt_id)


def receipt_note(office: Office, receipt: Receipt) -> str:
    """In a word or two, whether it was taken back."""
    voids = voids_of(office, receipt.id)
    return "" if not voids else "Void" if voids[0].returned_tender is None else "Check returned"


def returnable(office: Office, receipt: Receipt) -> list[int]:
    """Which of the receipt's tenders a bank could still send back."""
    gone = {void.returned_tender for void in voids_of(office, receipt.id)}
    by_bank = (
        n
        for n, tender in enumerate(receipt.tenders)
        if tender.method in (*NUMBERED, "bank-transfer")
    )
    return [] if None in gone else [n for n in by_bank if n not in gone]


def _require_its_drawer(office: Office, receipt: Receipt) -> None:
    """The money comes out of the drawer that it went into, and so cannot come out twice."""
    if receipt.drawer not in own_drawers(office):
        raise BadInput(
            f"Receipt {receipt.number} was taken at computer {receipt.drawer}. Do this there."
        )


def void_receipt(office: Office, receipt_id: str, reason: str) -> Void:
    """It keeps its number. If its day is closed, the void goes into today's books."""
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.VOID_A_RECEIPT):
        receipt = office.store.get(Receipt, receipt_id)
        for earlier in voids_of(office, receipt_id):
            if earlier.returned_tender is None:
                return earlier
            raise BadInput("A check on this receipt was returned, so it cannot also be voided.")
        _require_its_drawer(office, receipt)
        closed = last_closed_day(office.store, receipt.drawer)
        is_closed = receipt.drawer != office.store.station or bool(closed and receipt.day <= closed)
        if is_closed:
            office.require(Permission.VOID_A_CLOSED_DAY)
        day = books_day(office) if is_closed else receipt.day
        void = Void(
            receipt_id=receipt_id,
            account_id=receipt.account_id,
            voided_on=office.today(),
            posted_on=day,
            drawer=office.store.station,
            reason=reason,
            amount=receipt.amount,
        )
        _unpay(office, receipt, void, f"Receipt {receipt.number} voided: {reason}")
        return office.store.put(void)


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
    office: Office, receipt_id: str, tender: int, reason: str, fee: Decimal | None = None
) -> Void:
    """Reverse the payment and add the fee. `fee` is used only where the tariff is missing it."""
    store, today = office.store, office.today()
    if not reason.strip():
        raise FieldProblems({"reason": "Give the bank’s reason."})
    with office.action(Permission.RECORD_A_RETURNED_CHECK):
        receipt = store.get(Receipt, receipt_id)
        if tender not in returnable(office, receipt):
            raise BadInput("That payment was already taken back.")
        _require_its_drawer(office, receipt)
        served = served_by(office, receipt.account_id)
        set_fee = returned_check_fee(office, receipt.account_id)
        if (owed := fee if set_fee is None else set_fee) is None:
            raise FieldProblems({"fee": "The tariff is missing this fee, so enter it."})
        rule = office.policy(served.location.area).returned_check
        since = months_after(today, -rule.within_months)
        earlier = [v for v in returned_checks(office, served.customer.id) if v.voided_on >= since]
        cash_only = rule.cash_only_after is not None and len(earlier) + 1 >= rule.cash_only_after
        void = Void(
            receipt_id=receipt_id,
            account_id=receipt.account_id,
            voided_on=today,
            posted_on=books_day(office),
            drawer=store.station,
            reason=reason,
            amount=receipt.tenders[tender].amount,
            returned_tender=tender,
            fee=owed,
            redeem_by=today + timedelta(rule.days_to_redeem) if rule.days_to_redeem else None,
            cash_only_until=months_after(today, rule.cash_only_months) if cash_only else None,
        )
        _unpay(
            office,
            receipt,
            void,
            f"Check on receipt {receipt.number} returned: {reason}",
            refund_method="check",
        )
        if listed := tariff_fee(office, receipt.account_id, _RETURNED_CHECK):
            charge(
                office,
                receipt.account_id,
                [Line(item=listed.key, label=listed.label, amount=owed, source=listed.source)],
                once=_once(void),
            )
        return store.put(void)


def _once(void: Void) -> str:
    return f"taken back {void.receipt_id} {void.returned_tender}"


def _unpay(office: Office, receipt: Receipt, void: Void, reason: str, **details: Any) -> None:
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
            once=_once(void),
            **details,
        )
    apply_overpayments(office, receipt.account_id)
