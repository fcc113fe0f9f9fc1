"""Deposits and memberships held: giving them back, and passing one to a new owner."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import account_file, served_by
from office.ledger.posting import apply_overpayments, pay_back, post, repeatable_key
from office.money.payments import require_settled_quote
from office.money.settings import book_settings, change_book_settings
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line, Priced
from rules.core.money import ZERO, total
from rules.customers.records import Account
from rules.money.balances import FeeBalance, amount_due
from rules.money.drawer import Release
from rules.money.entries import REFUND_METHODS, RefundMethod
from rules.money.interest import INTEREST, deposit_interest
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP


@dataclass(frozen=True)
class Holding:
    """The refundable money of one kind on one account."""

    item: str
    fees: list[FeeBalance]
    movements: list[tuple[date, Decimal]]
    date_known: bool

    @property
    def amount(self) -> Decimal:
        return total(fee.paid for fee in self.fees)

    @property
    def since(self) -> date:
        return min(day for day, _ in self.movements)

    @property
    def name(self) -> str:
        return {DEPOSIT: "deposit", MEMBERSHIP: "membership fee"}.get(
            self.item, self.fees[0].label.lower()
        )


@dataclass(frozen=True)
class Settlement:
    """How a clerk wants held money given back."""

    item: str
    reason: str
    to_water_bill: Decimal = ZERO
    method: RefundMethod = "check"
    reference: str = ""
    since: date | None = None  # for money brought forward with no date
    percents: tuple[tuple[int, Decimal], ...] = ()  # interest rates that were not yet on file


def holdings(office: Office, account_id: str) -> list[Holding]:
    file = account_file(office, account_id)
    fees = [fee for fee in file.balances if fee.refundable and fee.paid > 0]
    found = []
    for item in dict.fromkeys(fee.item for fee in fees):
        paid = [
            e for e in file.entries if e.item == item and e.refundable and not e.changes_the_charge
        ]
        by_day: dict[date, Decimal] = {}
        for entry in paid:  # a receipt that is voided and entered again keeps its date
            by_day[entry.posted_on] = by_day.get(entry.posted_on, ZERO) - entry.amount
        days = sorted((day, net) for day, net in by_day.items() if net)
        # Whatever was held and wholly given back earlier has no part in this holding.
        start = max(n for n in range(len(days)) if not total(net for _, net in days[:n]))
        movements = days[start:]
        known = all(e.date_is_known for e in paid if e.posted_on >= movements[0][0])
        found.append(Holding(item, [fee for fee in fees if fee.item == item], movements, known))
    return found


def is_kept_while_in_service(account: Account, holding: Holding) -> bool:
    return holding.item == MEMBERSHIP and account.in_service


def earns_interest(office: Office, account_id: str, holding: Holding) -> bool:
    area = served_by(office, account_id).location.area
    return holding.item == DEPOSIT and office.policy(area).deposit.bears_interest


def overpaid_deposit(office: Office, account_id: str) -> Holding | None:
    """A deposit that is no longer charged. It goes back with its interest and a statement."""
    if office.store.get(Account, account_id).status == "applied":
        return None
    deposits = (holding for holding in holdings(office, account_id) if holding.item == DEPOSIT)
    return next((each for each in deposits if not any(fee.charged for fee in each.fees)), None)


def _holding(office: Office, account_id: str, item: str) -> Holding:
    for holding in holdings(office, account_id):
        if holding.item == item:
            return holding
    raise BadInput("That money is no longer held.")


def weigh_release(office: Office, account_id: str, wanted: Settlement) -> Priced:
    """The statement's lines. Their total is what the customer is paid."""
    file, holding = account_file(office, account_id), _holding(office, account_id, wanted.item)
    interest, policy = Priced(), office.policy(file.location.area).deposit
    if earns_interest(office, account_id, holding):
        if not (holding.date_known or wanted.since):
            raise FieldProblems(
                {"since": "Enter the day that it was paid. Interest runs from then."}
            )
        movements = [(wanted.since, holding.amount)] if wanted.since else holding.movements
        percents = dict(wanted.percents) | book_settings(office).interest_percent
        interest = deposit_interest(movements, office.today(), percents, policy)
    lines = [
        Line(item=fee.item, label=fee.label, amount=fee.paid, refundable=True)
        for fee in holding.fees
    ]
    lines += interest.lines
    others = amount_due(fee for fee in file.balances if fee not in holding.fees)
    applied = min(others, total(line.amount for line in lines))
    if applied:
        label = "Applied to fees still due" if applied > 0 else "Other credit on the account"
        lines.append(Line(item="applied", label=label, amount=-applied))
    if to_bill := min(wanted.to_water_bill, total(line.amount for line in lines)):
        lines.append(Line(item="water-bill", label="Applied to the water bill", amount=-to_bill))
    return Priced(lines=tuple(lines), needs=interest.needs)


def release(office: Office, release_id: str, account_id: str, wanted: Settlement) -> Release:
    """It pays the account's fees first, then the water bill, and the rest goes to the customer."""
    with office.action(Permission.RELEASE_A_DEPOSIT):
        if done := office.store.latest(Release, id=release_id):
            return done
        require_settled_quote(office, account_id)
        account, holding = (
            office.store.get(Account, account_id),
            _holding(office, account_id, wanted.item),
        )
        if account.status == "applied":
            raise BadInput("Withdraw or refuse the application first.")
        if account.closed_on and account.closed_on > office.today():
            raise BadInput(f"Service runs through {short_date(account.closed_on)}. Refund it then.")
        if is_kept_while_in_service(account, holding):
            raise BadInput("A member in service keeps the membership. End the service first.")
        statement = weigh_release(office, account_id, wanted)
        if statement.total is None:
            raise FieldProblems({f"percent{need.item}": need.what for need in statement.needs})
        if statement.total and wanted.method == "check" and not wanted.reference:
            raise FieldProblems({"reference": "Enter the check number."})
        if wanted.percents:
            rates = dict(wanted.percents) | book_settings(office).interest_percent
            change_book_settings(office, interest_percent=rates)
        once = repeatable_key(office, account_id, f"release {holding.item}")
        for fee in holding.fees:
            post(office, account_id, "reversal", fee, -fee.charged, reason=wanted.reason, once=once)
        interest = total(line.amount for line in statement.lines if line.item == INTEREST)
        post(
            office,
            account_id,
            "charge",
            Line(item=INTEREST, label="Interest on a deposit", amount=interest),
            -interest,
            once=once,
        )
        apply_overpayments(office, account_id)
        paid_by = f"{REFUND_METHODS[wanted.method]} {wanted.reference}".strip()
        to_bill = -total(line.amount for line in statement.lines if line.item == "water-bill")
        pay_back(office, account_id, to_bill, "water-bill", REFUND_METHODS["water-bill"])
        pay_back(office, account_id, statement.total, wanted.method, paid_by)
        return office.store.put(
            Release(
                id=release_id,
                number=office.store.next_number(Release),
                account_id=account_id,
                released_on=office.today(),
                held_since=wanted.since or holding.since,
                reason=wanted.reason,
                lines=statement.lines,
                paid_by=paid_by if statement.total else "",
            )
        )
