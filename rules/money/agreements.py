"""A deferred payment agreement on fees that Tapbook charged, and how it stands."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated

from rules.core.marks import Mark, RecordId
from rules.core.model import Frozen
from rules.core.money import ZERO, Money, total
from rules.core.record import Record
from rules.core.text import Text
from rules.money.balances import FeeBalance
from rules.money.payment_plan import Installment, PaymentPlan


class DeferredFee(Frozen):
    item: str
    label: str
    charged: Money  # in all, when the agreement was signed


class PaymentAgreement(Record):
    """The latest on an account counts, unless it was canceled."""

    table = "payment_agreements"

    account_id: RecordId
    plan: PaymentPlan
    fees: tuple[DeferredFee, ...]
    canceled_on: Annotated[date | None, Mark.NEVER_IN_CONFLICT] = None
    canceled_because: Annotated[Text, Mark.NEVER_IN_CONFLICT] = ""


@dataclass(frozen=True)
class Deferral:
    agreement: PaymentAgreement
    remaining: Decimal
    deferred: Decimal  # the part of that whose day has not passed
    next_due: Installment  # the earliest payment not fully made, for what is left of it

    @property
    def behind(self) -> Decimal:
        return self.remaining - self.deferred


def deferral(
    agreement: PaymentAgreement, balances: Iterable[FeeBalance], today: date
) -> Deferral | None:
    """None once it is paid or canceled. A fee charged since is not deferred."""
    charged_then = {(fee.item, fee.label): fee.charged for fee in agreement.fees}
    unpaid = total(
        max(min(fee.charged, charged_then.get((fee.item, fee.label), ZERO)) - fee.paid, ZERO)
        for fee in balances
    )
    plan = agreement.plan
    remaining = min(unpaid, plan.owed)  # a payment from before it may have been taken back
    if agreement.canceled_on or not remaining:
        return None
    to_come = total(each.amount for each in plan.installments if each.due_on >= today)
    paid = plan.owed - remaining
    for payment in (Installment(due_on=plan.made_on, amount=plan.down_payment), *plan.installments):
        if paid < payment.amount:
            break
        paid -= payment.amount
    return Deferral(
        agreement, remaining, min(remaining, to_come), payment.but(amount=payment.amount - paid)
    )
