"""What is still to be paid of an account's returned checks."""

from collections.abc import Sequence
from decimal import Decimal

from rules.core.money import ZERO, total
from rules.money.entries import Entry


def is_a_return(entry: Entry) -> bool:
    return entry.kind == "unpaid" and entry.refund_method == "check" and not entry.reverses_id


def unredeemed(entries: Sequence[Entry]) -> dict[str, Decimal]:
    """Each return's check and fee, less what was paid since, by the `once` of its entries.

    A later payment that was returned too still counts, since it is then owed under its own notice.
    """
    undone = {entry.reverses_id for entry in entries}
    standing = [entry for entry in entries if entry.id not in undone and not entry.reverses_id]
    voided = {e.receipt_id for e in standing if e.kind == "unpaid" and not is_a_return(e)}
    owed: dict[str, Decimal] = {}
    balance = ZERO
    for entry in standing:
        if entry.receipt_id and entry.receipt_id in voided:
            continue
        balance += entry.amount
        if entry.once and (is_a_return(entry) or entry.once in owed):
            owed[entry.once] = min(owed.get(entry.once, ZERO) + entry.amount, max(balance, ZERO))
        elif entry.kind == "payment":
            paid = -entry.amount
            for key, left in owed.items():
                owed[key] -= min(left, paid)
                paid -= min(left, paid)
    due = total(entry.amount for entry in entries)
    return {key: min(left, due) for key, left in owed.items() if min(left, due) > 0}
