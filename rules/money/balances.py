"""What an account owes, fee by fee, and how a payment is spread over it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from rules.core.choices import METHODS, Method
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.money.entries import Entry, ReceiptLine, Tender

OVERPAYMENT = "overpayment"
NUMBERED: tuple[Method, ...] = ("check", "cashiers-check", "money-order")
AS_GOOD_AS_CASH: tuple[Method, ...] = ("cash", "cashiers-check", "money-order")


@dataclass(frozen=True)
class FeeBalance:
    item: str
    label: str
    refundable: bool
    charged: Decimal
    paid: Decimal

    @property
    def due(self) -> Decimal:
        return self.charged - self.paid


def fee_balances(entries: Iterable[Entry]) -> list[FeeBalance]:
    """In the order first charged. A fee that was reversed, with nothing paid, is left out."""
    by_fee: dict[tuple[str, str, bool], list[Entry]] = {}
    for entry in entries:
        by_fee.setdefault((entry.item, entry.label, entry.refundable), []).append(entry)
    balances = []
    for fee, own in by_fee.items():
        charged = total(entry.amount for entry in own if entry.changes_the_charge)
        balances.append(FeeBalance(*fee, charged, charged - total(entry.amount for entry in own)))
    return [balance for balance in balances if balance.charged or balance.paid]


def amount_due(balances: Iterable[FeeBalance]) -> Decimal:
    """Negative when the utility owes a refund."""
    return total(balance.due for balance in balances)


def spread(amount: Decimal, balances: Sequence[FeeBalance]) -> list[ReceiptLine]:
    """Pay each fee in full, in order, for as far as the money goes."""
    lines = []
    for fee in balances:
        share = max(min(amount, fee.due), ZERO)
        amount -= share
        lines.append(
            ReceiptLine(
                item=fee.item,
                label=fee.label,
                refundable=fee.refundable,
                charged=fee.charged,
                paid_before=fee.paid,
                paid_now=share,
            )
        )
    return lines


def receipt_lines(amount: Decimal, balances: Sequence[FeeBalance]) -> list[ReceiptLine]:
    """What is left when every fee is paid has a line of its own, and is a refund due."""
    lines = spread(amount, [fee for fee in balances if fee.due])
    if surplus := amount - total(line.paid_now for line in lines):
        lines.append(
            ReceiptLine(
                item=OVERPAYMENT,
                label="Paid above the amount due",
                refundable=False,
                charged=ZERO,
                paid_before=ZERO,
                paid_now=surplus,
            )
        )
    return lines


def change_for(tenders: Sequence[Tender], due: Decimal) -> Decimal:
    """Only cash gets change."""
    cash = total(tender.amount for tender in tenders if tender.method == "cash")
    return min(max(total(tender.amount for tender in tenders) - due, ZERO), cash)


def check_tenders(
    tenders: Sequence[Tender], due: Decimal, accepted: Sequence[Method], keep_surplus: bool = False
) -> None:
    """Problems are named by row and field, as `0.amount`."""
    if due <= 0:
        raise BadInput("Nothing is due on this account.")
    if not tenders:
        raise BadInput("Enter the amount being paid.")
    problems = {}
    not_cash = ZERO
    for row, tender in enumerate(tenders):
        not_cash += ZERO if tender.method == "cash" else tender.amount
        if tender.method not in accepted:
            problems[f"{row}.method"] = f"{METHODS[tender.method]} cannot be taken here."
        if tender.method in NUMBERED and not tender.reference:
            problems[f"{row}.reference"] = f"Enter the {METHODS[tender.method].lower()} number."
        if tender.amount <= 0:
            problems[f"{row}.amount"] = "Enter an amount above zero."
        elif tender.method != "cash" and not_cash > due and not keep_surplus:
            problems[f"{row}.amount"] = f"Only {dollars(due)} is due, and only cash gets change."
    cash_rows = [row for row, tender in enumerate(tenders) if tender.method == "cash"]
    if cash_rows and (not_cash == due or (keep_surplus and not_cash > due)):
        problems[f"{cash_rows[0]}.amount"] = "The other payments already cover what is due."
    if problems:
        raise FieldProblems(problems)


def take_back(
    amount: Decimal, balances: Sequence[FeeBalance], paid_for: Sequence[ReceiptLine]
) -> list[tuple[FeeBalance, Decimal]]:
    """Which fees a payment that is taken back comes off.

    First money that is spare, then the fees that it paid, last paid first, then any other that it
    may have been moved to. What has since been refunded is owed as a debt of its own.
    """
    own = {(line.item, line.label): line.paid_now for line in paid_for}
    latest_first = list(reversed(balances))
    limits = [
        *((fee, -fee.due) for fee in latest_first),
        *((fee, own.get((fee.item, fee.label), ZERO)) for fee in latest_first),
        *((fee, amount) for fee in latest_first if not fee.refundable),
    ]
    taken = dict.fromkeys(balances, ZERO)
    for fee, limit in limits:
        share = max(min(amount, limit, fee.paid - taken[fee]), ZERO)
        taken[fee] += share
        amount -= share
    rest = FeeBalance("payment-taken-back", "Payment taken back", False, ZERO, ZERO)
    return [(fee, share) for fee, share in (*taken.items(), (rest, amount)) if share]
