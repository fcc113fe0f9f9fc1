"""Giving back money that was paid beyond the charges."""

from office.core.open_office import Office
from office.ledger.posting import balances_of, pay_back, repeatable_key
from office.money.deposits import (
    Settlement,
    earns_interest,
    overpaid_deposit,
    release,
    weigh_release,
)
from office.money.payments import require_settled_quote
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import new_id
from rules.money.balances import amount_due
from rules.money.entries import REFUND_METHODS, RefundMethod
from rules.money.interest import INTEREST
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT


def refund_overpayment(
    office: Office, account_id: str, method: RefundMethod, reference: str = ""
) -> None:
    """Record that all money paid beyond the charges went back. A deposit takes its interest."""
    if method == "check" and not reference.strip():
        raise FieldProblems({"reference": "Enter the check number."})
    with office.action(Permission.REFUND_AN_OVERPAYMENT):
        require_settled_quote(office, account_id)
        overpaid = -amount_due(balances_of(office, account_id))
        if overpaid <= 0:
            raise BadInput("No refund is due on this account.")
        if overpaid_deposit(office, account_id):
            wanted = Settlement(DEPOSIT, "No deposit is due", method=method, reference=reference)
            if needs := weigh_release(office, account_id, wanted).needs:
                raise BadInput(f"The deposit earned interest. {needs[0].label}: {needs[0].what}")
            release(office, new_id(), account_id, wanted)
            return
        how = f"{REFUND_METHODS[method]} {reference}".strip()
        pay_back(
            office, account_id, overpaid, method, how, repeatable_key(office, account_id, "refund")
        )


def refund_earns_interest(office: Office, account_id: str) -> bool:
    """Whether more goes back than the account's balance shows."""
    deposit = overpaid_deposit(office, account_id)
    if deposit is None or not earns_interest(office, account_id, deposit):
        return False
    if not deposit.date_known:
        return True
    statement = weigh_release(office, account_id, Settlement(DEPOSIT, ""))
    return bool(statement.needs) or any(line.item == INTEREST for line in statement.lines)
