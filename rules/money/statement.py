"""An account's entries as a statement that a customer can follow."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from rules.core.money import ZERO, total
from rules.money.entries import Entry, Receipt


@dataclass(frozen=True)
class StatementLine:
    day: date
    what: str
    charge: Decimal | None  # negative where one was reversed
    payment: Decimal | None  # negative where it was taken back or refunded
    balance: Decimal
    entry: Entry  # the first of those that it sums


def statement_lines(
    entries: Iterable[Entry], receipts: Iterable[Receipt], quote_numbers: Mapping[str, str]
) -> list[StatementLine]:
    """Money that only moved between fees changes no balance, and is left out."""
    by_id = {receipt.id: receipt for receipt in receipts}

    def line_of(entry: Entry) -> tuple[date, str, bool, str]:
        receipt = by_id.get(entry.receipt_id or "")
        what = _in_words(entry, receipt, quote_numbers)
        day = receipt.received_on if receipt and entry.kind == "payment" else entry.posted_on
        stands_alone = entry.kind == "charge" and not entry.quote_id
        return day, what, entry.changes_the_charge, entry.id if stands_alone else ""

    moving = (e for e in entries if e.kind != "moved" and (e.amount or not e.is_transferred))
    shown = sorted(moving, key=lambda entry: entry.posted_on)
    lines, balance = [], ZERO
    for (day, what, is_charge, _), group in groupby(shown, line_of):
        own = list(group)
        amount = total(entry.amount for entry in own)
        balance += amount
        charge, payment = (amount, None) if is_charge else (None, -amount)
        lines.append(StatementLine(day, what, charge, payment, balance, own[0]))
    return lines


def _in_words(entry: Entry, receipt: Receipt | None, quote_numbers: Mapping[str, str]) -> str:
    match entry.kind:
        case "payment" if receipt:
            paper = f" (for {receipt.paper_number})" if receipt.paper_number else ""
            return f"Receipt {receipt.number}{paper}: {receipt.paid_by}"
        case "charge" if entry.quote_id and entry.reason:
            return f"{entry.label}: {entry.reason}"
        case "charge" if entry.quote_id:
            return f"Fees of quote {quote_numbers[entry.quote_id]}"
        case "charge":
            return ", ".join(filter(None, (entry.label, entry.working)))
        case "reversal":
            return f"Reversed: {entry.reason}"
        case "refund" if not entry.reverses_id:
            return f"Refunded: {entry.reason}"
        case "brought-forward" if entry.amount < 0:
            return f"{entry.label}, paid earlier"
        case "brought-forward":
            return f"{entry.label}, {'taken off' if entry.reverses_id else 'passed on'}"
    return entry.reason
