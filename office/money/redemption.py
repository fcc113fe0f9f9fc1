"""What follows a returned check: what is owed, how it may be paid, and whether a deposit is due."""

from dataclasses import dataclass
from decimal import Decimal

from office.core.open_office import Office
from office.customers.standing import returned_checks, returns_on
from office.ledger.posting import balances_of
from office.money.taking_back import paid_together, taken_back_key
from rules.core.choices import METHODS, Method
from rules.core.dates import months_after
from rules.core.money import ZERO, total
from rules.core.text import listed
from rules.customers.records import Account, Location
from rules.money.balances import AS_GOOD_AS_CASH
from rules.money.drawer import Void
from rules.money.entries import Entry, Receipt
from rules.money.returns import unredeemed
from rules.money.sales import Sale
from rules.tariff.fees import DEPOSIT
from rules.tariff.policy import Policy


@dataclass(frozen=True)
class ReturnedCheck:
    void: Void
    receipt: Receipt
    owed: Decimal  # of the check and its fee. Nothing once it is redeemed

    @property
    def name(self) -> str:
        tender = self.receipt.tenders[self.void.returned_tender or 0]
        return f"{METHODS[tender.method]} {tender.reference}".strip()


def policy_of(office: Office, account_id: str) -> Policy:
    account = office.store.get(Account, account_id)
    return office.policy(office.store.get(Location, account.location_id).area)


def returned_on(office: Office, account_id: str) -> list[ReturnedCheck]:
    voids = returns_on(office, account_id)
    owed = unredeemed(office.store.find(Entry, account_id=account_id)) if voids else {}
    return [
        ReturnedCheck(v, office.store.get(Receipt, v.receipt_id), owed.get(taken_back_key(v), ZERO))
        for v in voids
    ]


def receipts_of_the_check(
    office: Office, receipt: Receipt, tender: int
) -> list[tuple[Receipt, int]]:
    """Each receipt that the check paid, this one first, and which of its tenders the check is."""
    check, parts = receipt.tenders[tender], [(receipt, tender)]
    together = receipt.taken_with_id
    for other in office.store.find(Receipt, taken_with_id=together) if together else ():
        parts += [
            (other, n)
            for n, each in enumerate(other.tenders)
            if other.id != receipt.id
            and (each.method, each.reference) == (check.method, check.reference)
        ]
    return parts


def parts_of_the_return(office: Office, void: Void) -> list[Void]:
    """One for each account that the check paid."""
    receipt = office.store.get(Receipt, void.receipt_id)
    return [
        part
        for each, tender in receipts_of_the_check(office, receipt, void.returned_tender or 0)
        for part in returns_on(office, each.account_id)
        if (part.receipt_id, part.returned_tender) == (each.id, tender)
    ]


def returns_counting(office: Office, void: Void) -> int:
    """Its customer's returned checks within the tariff's months, this one among them."""
    store, rule = office.store, policy_of(office, void.account_id).returned_check
    since = months_after(void.voided_on, -rule.within_months)
    checks = set()
    for each in (*returned_checks(office, store.get(Account, void.account_id).customer_id), void):
        if since <= each.voided_on <= void.voided_on:
            receipt, tender = store.get(Receipt, each.receipt_id), each.returned_tender or 0
            together = receipt.taken_with_id
            checks.add((together, receipt.tenders[tender].reference) if together else (each.id, ""))
    return len(checks)


def calls_for_a_deposit(office: Office, void: Void) -> bool:
    after = policy_of(office, void.account_id).returned_check.deposit_after
    return after is not None and returns_counting(office, void) >= after


def deposit_key(void: Void) -> str:
    return f"deposit after {void.id}"


def deposit_asked(office: Office, account_id: str) -> Decimal | None:
    """What is unpaid of a deposit that returned checks call for. None: it has yet to be charged."""
    voids = returns_on(office, account_id)
    if not (voids and calls_for_a_deposit(office, voids[-1])):
        return ZERO
    if fees := [fee for fee in balances_of(office, account_id) if fee.item == DEPOSIT]:
        return max(total(fee.due for fee in fees), ZERO)
    entries = office.store.find(Entry, account_id=account_id)
    key = taken_back_key(voids[-1])
    start = max((n for n, entry in enumerate(entries) if entry.once == key), default=0)
    was_dealt_with = any(entry.item == DEPOSIT for entry in entries[start:])  # waived, or refunded
    return ZERO if was_dealt_with else None


def redeeming_methods(office: Office, void: Void) -> tuple[Method, ...]:
    """What its notice allows. Empty if that is anything that the office takes."""
    rule = policy_of(office, void.account_id).returned_check
    is_sewer = office.store.get(Account, void.account_id).service == "sewer"
    named = (rule.sewer_redeem_with if is_sewer else ()) or rule.redeem_with
    return named or (AS_GOOD_AS_CASH if void.redeem_by else ())


def methods_in_words(methods: tuple[Method, ...]) -> str:
    return listed([METHODS[method].lower() for method in methods], "or")


def notice_facts(office: Office, void: Void) -> tuple[Void, str, Decimal]:
    """The return as one check for its whole amount, how to redeem it, and any deposit asked."""
    parts = parts_of_the_return(office, void) or [void]
    paid = paid_together(office, office.store.get(Receipt, void.receipt_id))
    sold = total(each.amount for each in paid if isinstance(each, Sale))
    whole = void.but(amount=total(v.amount for v in parts) + sold, fee=total(v.fee for v in parts))
    deposits = (entry for v in parts for entry in office.store.find(Entry, once=deposit_key(v)))
    is_named = redeeming_methods(office, void) != AS_GOOD_AS_CASH
    methods = methods_in_words(redeeming_methods(office, void)) if is_named else ""
    return whole, methods, total(entry.amount for entry in deposits)
