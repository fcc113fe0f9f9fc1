"""Amounts that may be right, but are asked about first. No tariff sets these limits."""

from collections.abc import Sequence
from decimal import Decimal

from rules.core.money import dollars, total
from rules.money.balances import change_for
from rules.money.entries import Tender

_LARGEST_BILL = Decimal(100)  # with that much change, a bill was handed over for nothing
_LARGE_COUNTER_PAYMENT = Decimal(1000)


def question_about_tenders(tenders: Sequence[Tender], due: Decimal) -> str:
    """Blank if there is nothing to ask."""
    not_cash = total(tender.amount for tender in tenders if tender.method != "cash")
    if not_cash > due:
        return (
            f"Only {dollars(due)} is due, and only cash gets change. If you take "
            f"{dollars(not_cash)}, {dollars(not_cash - due)} is a refund due. Is that right?"
        )
    if (change := change_for(tenders, due)) >= _LARGEST_BILL:
        return f"That would be {dollars(change)} in change. Was that much cash handed over?"
    return ""


def question_about_sale(label: str, amount: Decimal) -> str:
    if amount < _LARGE_COUNTER_PAYMENT:
        return ""
    return f"{label}: {dollars(amount)} is unusually large. Is that right?"
