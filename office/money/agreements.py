"""Agreeing that an account's fees are paid in installments."""

from datetime import date
from decimal import Decimal

from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from office.customers.papers import issue_for_account
from office.ledger.posting import balances_of
from office.money.payments import require_settled_quote
from rules.core.dates import months_after
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import total
from rules.core.text import LONGEST_LINE, is_blank
from rules.money.agreements import DeferredFee, PaymentAgreement
from rules.money.payment_plan import PaymentPlan, installments
from rules.safety.permissions import Permission


def agree_to_defer(
    office: Office, account_id: str, down_payment: Decimal, count: int, first_due: date
) -> PaymentAgreement:
    """For all that is now due. It takes the place of any earlier agreement."""
    store, today = office.store, office.today()
    if first_due < today:
        raise FieldProblems({"first_due": "Choose today or a later day."})
    if first_due > months_after(today, 12):
        raise FieldProblems({"first_due": "That is over a year ahead. Check the year."})
    with office.action(Permission.AGREE_TO_DEFER):
        require_settled_quote(office, account_id)
        fees = [fee for fee in balances_of(office, account_id) if fee.due > 0]
        if (owed := total(fee.due for fee in fees)) <= 0:
            raise BadInput("Nothing is due on this account.")
        plan = PaymentPlan(
            made_on=today,
            owed=owed,
            what_for="; ".join(fee.label for fee in fees)[:LONGEST_LINE],
            down_payment=down_payment,
            installments=installments(owed - down_payment, count, first_due),
        )
        for earlier in store.find(PaymentAgreement, account_id=account_id):
            if not earlier.canceled_on:
                store.put(
                    earlier.but(canceled_on=today, canceled_because="A new one took its place")
                )
        deferred = [DeferredFee(item=f.item, label=f.label, charged=f.charged) for f in fees]
        return store.put(PaymentAgreement(account_id=account_id, plan=plan, fees=deferred))


def cancel_agreement(office: Office, agreement_id: str, reason: str) -> None:
    """All that is left is then due at once."""
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.CANCEL_AN_AGREEMENT):
        agreement = office.store.get(PaymentAgreement, agreement_id)
        office.store.put(agreement.but(canceled_on=office.today(), canceled_because=reason))


def amount_to_ask_for(file: AccountFile) -> Decimal:
    """Whatever is not deferred, or if that is nothing, the next installment."""
    if file.deferral is None:
        return file.due
    return file.due - file.deferral.deferred or file.deferral.next_due.amount


def agreement_printout(office: Office, agreement: PaymentAgreement) -> Printout:
    from forms.accounts.payment_plan import payment_plan_pdf

    title = "Deferred payment agreement"
    return issue_for_account(
        office,
        agreement.account_id,
        "payment-plan",
        title,
        payment_plan_pdf,
        agreement.plan,
        subject_id=agreement.id,
    )
