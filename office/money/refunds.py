"""Giving back money that was paid beyond the charges."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from office.core.open_office import Office
from office.ledger.posting import repeatable_key
from office.money.deposits import Settlement, overpaid_deposit, release
from office.money.payouts import Payout, pay_out, weigh_payout
from office.money.taking_back import takings_back
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import new_id
from rules.money.entries import Receipt, RefundMethod
from rules.money.interest import INTEREST
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT

_A_CHECK_MAY_COME_BACK = timedelta(14)  # only when to ask. No tariff sets it


def refund_overpayment(
    office: Office,
    account_id: str,
    method: RefundMethod,
    reference: str = "",
    since: date | None = None,
    percents: tuple[tuple[int, Decimal], ...] = (),
    paid_on: date | None = None,
) -> None:
    """Record that all money paid beyond the charges went back. A deposit takes its interest."""
    payout = Payout(
        method=method, reference=reference, since=since, percents=percents, paid_on=paid_on
    )
    with office.action(Permission.REFUND_AN_OVERPAYMENT):
        statement = weigh_payout(office, account_id, payout)
        if needs := statement.needs:
            raise BadInput(f"The deposit earned interest. {needs[0].label}: {needs[0].what}")
        is_credited = any(line.item == "water-bill" for line in statement.lines)
        if is_credited and not statement.total and method != "water-bill":
            problem = "A credit goes on the water bill. Only the manager may pay it out."
            raise FieldProblems({"method": problem})
        if overpaid_deposit(office, account_id):
            whole = replace(payout, item=DEPOSIT, reason="No deposit is due")
            release(office, new_id(), account_id, Settlement(**vars(whole)))
        else:
            pay_out(office, account_id, payout, repeatable_key(office, account_id, "refund"))


def refund_earns_interest(office: Office, account_id: str) -> bool:
    """Whether more goes back than the account's balance shows."""
    try:
        statement = weigh_payout(office, account_id, Payout())
    except FieldProblems:  # the deposit has no date
        return True
    return bool(statement.needs) or any(line.item == INTEREST for line in statement.lines)


def question_about_a_refund(office: Office, account_id: str) -> str:
    """Blank unless a personal check was taken so lately that it may still come back."""
    for receipt in reversed(office.store.find(Receipt, account_id=account_id)):
        checks = [tender.reference for tender in receipt.tenders if tender.method == "check"]
        is_recent = office.today() - receipt.received_on <= _A_CHECK_MAY_COME_BACK
        if checks and is_recent and not takings_back(office, receipt):
            return (
                f"Check {checks[0]} was taken on {short_date(receipt.received_on)}, and the bank "
                "may still return it. Pay this back all the same?"
            )
    return ""
