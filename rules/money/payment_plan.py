"""A deferred payment schedule."""

from datetime import date
from decimal import ROUND_DOWN, Decimal

from rules.core.dates import months_after
from rules.core.errors import FieldProblems
from rules.core.model import Frozen
from rules.core.money import CENT, Money
from rules.core.text import Text

MOST_INSTALLMENTS = 60


class Installment(Frozen):
    due_on: date
    amount: Money


class PaymentPlan(Frozen):
    made_on: date
    owed: Money
    what_for: Text
    down_payment: Money
    installments: tuple[Installment, ...]


def installments(balance: Decimal, count: int, first_due: date) -> tuple[Installment, ...]:
    """Equal monthly payments. The last one takes the odd cents."""
    if balance <= 0:
        raise FieldProblems({"down_payment": "That leaves nothing to defer."})
    if not 1 <= count <= MOST_INSTALLMENTS or balance < count * CENT:
        raise FieldProblems({"count": f"Use from 1 to {MOST_INSTALLMENTS} payments."})
    each = (balance / count).quantize(CENT, ROUND_DOWN)
    amounts = [each] * (count - 1) + [balance - each * (count - 1)]
    return tuple(
        Installment(due_on=months_after(first_due, n), amount=a) for n, a in enumerate(amounts)
    )
