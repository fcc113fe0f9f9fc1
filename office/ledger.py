"""Posting to an account. Callers are already inside an action."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from office.desk import Office
from rules.balances import FeeBalance, fee_balances, spread
from rules.lines import Line
from rules.money import total
from rules.records.books import Entry, EntryKind, ReceiptLine


def balances_of(office: Office, account_id: str) -> list[FeeBalance]:
    return fee_balances(office.store.find(Entry, account_id=account_id))


def post(
    office: Office,
    account_id: str,
    kind: EntryKind,
    fee: Line | FeeBalance | ReceiptLine | Entry,
    amount: Decimal,
    **details: Any,
) -> None:
    if amount or (kind == "charge" and details.get("reason")):  # a waiver is kept too
        office.store.put(
            Entry(
                account_id=account_id,
                posted_on=office.today(),
                kind=kind,
                item=fee.item,
                label=fee.label,
                refundable=fee.refundable,
                amount=amount,
                **details,
            )
        )


def charge(office: Office, account_id: str, lines: Iterable[Line], **details: Any) -> None:
    for line in lines:
        shown = {"working": line.working, "source": line.source, "reason": line.reason}
        post(office, account_id, "charge", line, line.amount, **shown | details)
    apply_overpayments(office, account_id)


def apply_overpayments(office: Office, account_id: str) -> None:
    """Money paid on a fee that has since gone down pays whatever else is due."""
    balances = balances_of(office, account_id)
    spare = -total(fee.due for fee in balances if fee.due < 0)
    shares = spread(spare, balances)
    moving = total(share.paid_now for share in shares)
    for fee in balances:
        if fee.due < 0:
            taken = min(-fee.due, moving)
            moving -= taken
            post(office, account_id, "moved", fee, taken)
    for share in shares:
        post(office, account_id, "moved", share, -share.paid_now)
