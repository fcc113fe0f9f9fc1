"""A check that the bank returned, and what may be taken after it."""

from datetime import timedelta
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import cash_only_until, served_by
from office.customers.standing import returned_checks
from office.ledger.posting import books_day, charge
from office.money.charges import account_request, tariff_fee
from office.money.taking_back import require_its_drawer, taken_back_key, unpay, voids_of
from rules.core.choices import Method
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO
from rules.customers.records import Account, Location
from rules.money.balances import AS_GOOD_AS_CASH, NUMBERED
from rules.money.drawer import Void
from rules.money.entries import Receipt
from rules.safety.permissions import Permission
from rules.tariff.counter_fees import price_charge

_RETURNED_CHECK = "returned-check"


def returnable(office: Office, receipt: Receipt) -> list[int]:
    """Which of the receipt's tenders a bank could still send back."""
    gone = {void.returned_tender for void in voids_of(office, receipt.id)}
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
        require_its_drawer(office, receipt)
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
        unpay(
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
                once=taken_back_key(void),
            )
        return store.put(void)


def payment_methods(office: Office, account_id: str) -> tuple[Method, ...]:
    account = office.store.get(Account, account_id)
    methods = office.policy(office.store.get(Location, account.location_id).area).payment_methods
    if (until := cash_only_until(office, account_id)) and office.today() <= until:
        return tuple(method for method in methods if method in AS_GOOD_AS_CASH) or ("cash",)
    return methods
