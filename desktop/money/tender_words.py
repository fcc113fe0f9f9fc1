"""What the payment dialogs say of a method, and of a payment that is posted."""

from collections.abc import Sequence

from rules.core.choices import METHODS, Method
from rules.core.money import dollars, total
from rules.core.text import listed
from rules.money.balances import NUMBERED
from rules.money.entries import Receipt
from rules.money.sales import Sale


def reference_caption(method: Method | None) -> str:
    return (
        f"{METHODS[method]} number" if method and method in NUMBERED else "Approval code (optional)"
    )


def posted_summary(receipts: Sequence[Receipt | Sale]) -> str:
    amount, change = total(r.amount for r in receipts), total(r.change for r in receipts)
    numbers = listed([receipt.number for receipt in receipts])
    where = f"receipts {numbers}" if len(receipts) > 1 else f"receipt {numbers}"
    give = f" Give {dollars(change)} change." if change else ""
    return f"{dollars(amount)} is posted on {where}.{give}"
