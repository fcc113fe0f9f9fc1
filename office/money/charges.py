"""Counter charges and leak adjustments on an account."""

from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import AccountFile, account_file, served_by
from office.ledger.posting import apply_overpayments, charge, post
from rules.applications.records import Application
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line
from rules.core.money import ZERO, total
from rules.money.entries import Entry
from rules.money.interest import INTEREST
from rules.safety.permissions import Permission
from rules.tariff.counter_fees import counter_fees, held_fee, price_charge
from rules.tariff.fees import MEMBERSHIP, Fee
from rules.tariff.quote import changed
from rules.tariff.request import Request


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
    with office.action(Permission.POST_A_CHARGE):
        if line.reason:
            office.require(Permission.WAIVE)
        if not (office.store.latest(Entry, id=entry_id) or office.store.latest(Entry, once=once)):
            charge(office, account_id, [line], id=entry_id, once=once)


def reversal_refusal(file: AccountFile, entry: Entry) -> str:
    """Why the entry cannot be reversed, if it cannot. Reversing a paid fee makes a refund due."""
    if entry.kind != "charge" or entry.quote_id:
        return "A quoted fee is changed on its application."
    if entry.item == INTEREST:
        return "That interest has been paid out."
    if entry.refundable and entry.is_transferred:
        return "That came from another account. Undo the sale, or end the service and refund it."
    charged = total(
        f.charged for f in file.balances if (f.item, f.label) == (entry.item, entry.label)
    )
    is_gone = entry.amount > max(charged, ZERO) and (entry.refundable or _has_left(file, entry))
    if is_gone or (entry.refundable and _was_given_back(file, entry)):
        return "That has already been given back, or passed to another account."
    if file.account.in_service and _gives_up_the_membership(file, entry):
        return "A member in service keeps the membership. End the service first."
    return ""


def _gives_up_the_membership(file: AccountFile, entry: Entry) -> bool:
    """One that is unpaid, or that was charged twice, can go."""
    fees = [fee for fee in file.balances if fee.item == entry.item == MEMBERSHIP]
    left = total(fee.charged for fee in fees) - entry.amount
    return bool(fees) and left < min(total(fee.paid for fee in fees), entry.amount)


def _was_given_back(file: AccountFile, entry: Entry) -> bool:
    """Even if another of its kind has been charged since."""
    later = file.entries[file.entries.index(entry) :]
    return any(
        (other.kind, other.item, other.label) == ("reversal", entry.item, entry.label)
        and not (other.reverses_id or other.quote_id)
        for other in later
    )


def _has_left(file: AccountFile, entry: Entry) -> bool:
    return any(
        other.is_transferred and other.label == entry.label and other.amount < 0
        for other in file.entries
    )


def reverse_charge(office: Office, entry_id: str, reason: str) -> None:
    """Undo a counter charge or a credit. Anything paid on it becomes a refund due."""
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    by_a_rule = office.store.in_action  # such as the fee of a meter that failed
    with office.action(Permission.REVERSE_A_CHARGE):
        entry = office.store.get(Entry, entry_id)
        if not by_a_rule and entry.posted_on < office.today():
            office.require(Permission.WAIVE)  # a clerk puts right only the day's own slips
        if not office.store.latest(Entry, account_id=entry.account_id, reverses_id=entry_id):
            file = account_file(office, entry.account_id)
            if refusal := reversal_refusal(file, entry):
                raise BadInput(refusal)
            last_day = file.account.closed_on
            if last_day and last_day > office.today() and _gives_up_the_membership(file, entry):
                raise BadInput(f"Service runs through {short_date(last_day)}. Refund it then.")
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


def tariff_fee(office: Office, account_id: str, key: str) -> Fee | None:
    request = account_request(office, account_id)
    fees = counter_fees(office.terms(request.area), request)
    return next((fee for fee in fees if fee.key == key), None)


def held_fee_of(office: Office, account_id: str, item: str) -> Decimal | None:
    """The tariff's deposit or membership fee for this account, if it names one."""
    request = account_request(office, account_id)
    try:
        return held_fee(office.terms(request.area), request, item)
    except BadInput:  # an imported account may be in no area that has rates
        return None
