"""Adjustments to monthly bills: for a leak, and posting one for a failed meter."""

from office.core.open_office import Office
from office.ledger.posting import charge, repeatable_key
from office.money.charges import account_request
from rules.core.dates import long_date
from rules.core.errors import BadInput
from rules.core.money import ZERO
from rules.core.record import new_id
from rules.customers.records import Account
from rules.money.entries import Adjustment, Entry
from rules.money.leak import LeakClaim, check_dates, leak_adjustment, unmet_conditions
from rules.safety.permissions import Permission


def weigh_leak(office: Office, account_id: str, claim: LeakClaim) -> Adjustment:
    """What the claim comes to. Earlier requests count on any of the member's accounts.

    One that was refused for this same bill does not, so that it can be completed.
    """
    request = account_request(office, account_id).but(service="water")
    now = office.terms(request.area)
    if now.policy.leak is None:
        raise BadInput("The tariff has no leak adjustment.")
    check_dates(claim, office.today())
    customer_id = office.store.get(Account, account_id).customer_id
    bill = ("Bill of", long_date(claim.billed_on))
    earlier = [
        adjustment.requested_on
        for account in office.store.find(Account, customer_id=customer_id)
        for adjustment in office.store.find(Adjustment, account_id=account.id)
        if not adjustment.report_id
        and not was_reversed(office, adjustment)
        and not (
            adjustment.unmet and adjustment.account_id == account_id and bill in adjustment.facts
        )
    ]
    priced = leak_adjustment(claim, office.terms(request.area, claim.billed_on), now, request)
    unmet = list(unmet_conditions(claim, now.policy.leak, earlier))
    credit = priced.total or ZERO
    if not unmet and credit >= 0:
        unmet.append("The adjusted bill would be no lower than the bill that was sent.")
    return Adjustment(
        account_id=account_id,
        requested_on=claim.requested_on,
        facts=(
            bill,
            ("Leak repaired on", long_date(claim.repaired_on)),
            ("Gallons billed", f"{claim.gallons:,}"),
            ("Average gallons, previous 12 months", f"{claim.average_gallons:,}"),
        ),
        lines=priced.lines,
        unmet=tuple(unmet),
        amount=ZERO if unmet else credit,
    )


def was_reversed(office: Office, adjustment: Adjustment) -> bool:
    found = office.store.latest(
        Entry, account_id=adjustment.account_id, reverses_id=adjustment.entry_id
    )
    return found is not None


def decide_leak(
    office: Office, adjustment_id: str, account_id: str, claim: LeakClaim
) -> Adjustment:
    """Record the request, and credit the account if it meets every condition."""
    with office.action(Permission.DECIDE_A_LEAK):
        if decided := office.store.latest(Adjustment, id=adjustment_id):
            return decided
        return post_adjustment(office, weigh_leak(office, account_id, claim).but(id=adjustment_id))


def post_adjustment(office: Office, adjustment: Adjustment) -> Adjustment:
    entry_id = new_id() if adjustment.amount else None
    if entry_id:
        line = adjustment.lines[0].but(label=adjustment.title, amount=adjustment.amount, working="")
        once = repeatable_key(office, adjustment.account_id, adjustment.title)
        charge(office, adjustment.account_id, [line], id=entry_id, once=once)
    number = office.store.next_number(Adjustment)
    return office.store.put(adjustment.but(number=number, entry_id=entry_id))
