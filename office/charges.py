"""Counter charges and leak adjustments on an account."""

from office.desk import Office
from office.files import served_by
from office.ledger import apply_overpayments, charge, next_turn, post
from office.papers import Printout, issue
from rules.charges import price_charge
from rules.dates import long_date
from rules.errors import BadInput, FieldProblems
from rules.leak import LeakClaim, check_dates, leak_adjustment, unmet_conditions
from rules.lines import Line
from rules.money import ZERO
from rules.quote import changed
from rules.records.applications import Application
from rules.records.base import new_id
from rules.records.books import Adjustment, Entry
from rules.records.customers import Account
from rules.request import Request
from rules.roles import WAIVE
from rules.tariff.fees import Fee


def account_request(office: Office, account_id: str) -> Request:
    """What the tariff needs to know of an account to price a charge or a bill."""
    served = served_by(office, account_id)
    application = office.store.latest(Application, account_id=account_id)
    asked = application.request if application else Request()
    monthly = {charge.key for version in office.tariff.versions for charge in version.monthly}
    return Request(
        service=served.account.service,
        customer_class=served.account.customer_class,
        meter=served.account.meter_size,
        area=served.location.area,
        tenure=asked.tenure,
        homes=asked.homes,
        rv_spaces=asked.rv_spaces,
        monthly_gallons=asked.monthly_gallons,
        chosen={key: "" for key in asked.chosen if key in monthly},
    )


def post_charge(
    office: Office,
    entry_id: str,
    account_id: str,
    fee: Fee,
    request: Request,
    once: str | None = None,
) -> None:
    """The window picks `entry_id` when it opens, so a repeated click finds it already posted."""
    part = price_charge(office.terms(request.area), request, fee).part
    if not isinstance(part, Line):
        raise BadInput(part.what if part else "There is nothing to charge.")
    line = changed(part, request.changes)
    if not line.amount and not line.reason:
        raise BadInput("That comes to $0.00, so there is nothing to charge.")
    with office.action("Post a charge"):
        if line.reason:
            office.require(WAIVE)
        if not (office.store.latest(Entry, id=entry_id) or office.store.latest(Entry, once=once)):
            charge(office, account_id, [line], id=entry_id, once=once)


def reverse_charge(office: Office, entry_id: str, reason: str) -> None:
    """Undo a counter charge or a credit. Anything paid on it becomes a refund due."""
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    by_a_rule = office.store.in_action  # such as the fee of a meter that failed
    with office.action("Reverse a charge"):
        entry = office.store.get(Entry, entry_id)
        if not by_a_rule and entry.posted_on < office.today():
            office.require(WAIVE)  # a clerk puts right only the day's own slips
        if entry.kind != "charge" or entry.quote_id:
            raise BadInput("A quoted fee is changed on its application.")
        if not office.store.latest(Entry, account_id=entry.account_id, reverses_id=entry_id):
            post(
                office,
                entry.account_id,
                "reversal",
                entry,
                -entry.amount,
                reason=reason,
                reverses_id=entry_id,
                once=f"reversal {entry_id}",
            )
            apply_overpayments(office, entry.account_id)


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
    with office.action("Decide a leak adjustment"):
        if decided := office.store.latest(Adjustment, id=adjustment_id):
            return decided
        return post_adjustment(office, weigh_leak(office, account_id, claim).but(id=adjustment_id))


def post_adjustment(office: Office, adjustment: Adjustment) -> Adjustment:
    entry_id = new_id() if adjustment.amount else None
    if entry_id:
        line = adjustment.lines[0].but(label=adjustment.title, amount=adjustment.amount, working="")
        once = next_turn(office, adjustment.account_id, adjustment.title)
        charge(office, adjustment.account_id, [line], id=entry_id, once=once)
    number = office.store.next_number(Adjustment)
    return office.store.put(adjustment.but(number=number, entry_id=entry_id))


def adjustment_printout(office: Office, adjustment: Adjustment) -> Printout:
    from forms.adjustment import adjustment_pdf

    served = served_by(office, adjustment.account_id)
    return issue(
        office,
        adjustment.lines[0].item,
        f"{adjustment.title} {adjustment.number}",
        adjustment.id,
        served.customer.id,
        lambda paper: adjustment_pdf(paper, adjustment, served),
    )
