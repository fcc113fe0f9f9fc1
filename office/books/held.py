"""Deposits and memberships held: giving them back, and passing one to a new owner."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from office.books.settings import book_settings, change_book_settings
from office.desk import Office
from office.files import ApplicationFile, account_file, seller_of
from office.ledger import apply_overpayments, balances_of, bring_forward, next_turn, pay_back, post
from office.payments import require_settled_quote
from rules.balances import FeeBalance, amount_due
from rules.books.interest import INTEREST, deposit_interest
from rules.dates import short_date
from rules.errors import BadInput, FieldProblems
from rules.lines import Line, Priced
from rules.money import ZERO, total
from rules.records.base import id_for
from rules.records.books import DATE_NOT_KNOWN, REFUND_METHODS, TRANSFER, RefundMethod
from rules.records.customers import Account
from rules.records.drawer import DepositReview, Release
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
            e
            for e in file.entries
            if e.item == item and e.refundable and e.kind not in ("charge", "reversal")
        ]
        by_day: dict[date, Decimal] = {}
        for entry in paid:  # a receipt that is voided and entered again keeps its date
            by_day[entry.posted_on] = by_day.get(entry.posted_on, ZERO) - entry.amount
        days = sorted((day, net) for day, net in by_day.items() if net)
        # Whatever was held and wholly given back earlier has no part in this holding.
        start = max(n for n in range(len(days)) if not total(net for _, net in days[:n]))
        movements = days[start:]
        known = all(e.working != DATE_NOT_KNOWN for e in paid if e.posted_on >= movements[0][0])
        found.append(Holding(item, [fee for fee in fees if fee.item == item], movements, known))
    return found


def _holding(office: Office, account_id: str, item: str) -> Holding:
    for holding in holdings(office, account_id):
        if holding.item == item:
            return holding
    raise BadInput("That money is no longer held.")


def weigh_release(office: Office, account_id: str, wanted: Settlement) -> Priced:
    """The statement's lines. Their total is what the customer is paid."""
    file, holding = account_file(office, account_id), _holding(office, account_id, wanted.item)
    interest, policy = Priced(), office.policy(file.location.area).deposit
    if holding.item == DEPOSIT and policy.bears_interest:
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
    with office.action("Give back a deposit or membership fee"):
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
        if holding.item == MEMBERSHIP and account.in_service:
            raise BadInput("A member in service keeps the membership. End the service first.")
        statement = weigh_release(office, account_id, wanted)
        if statement.total is None:
            raise FieldProblems({f"percent{need.item}": need.what for need in statement.needs})
        if statement.total and wanted.method == "check" and not wanted.reference:
            raise FieldProblems({"reference": "Enter the check number."})
        if wanted.percents:
            rates = dict(wanted.percents) | book_settings(office).interest_percent
            change_book_settings(office, interest_percent=rates)
        once = next_turn(office, account_id, f"release {holding.item}")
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


def review_later(office: Office, account_id: str, day: date) -> None:
    """A deposit that has not yet had its run of bills paid on time is looked at again then."""
    if day <= office.today():
        raise FieldProblems({"day": "Choose a day that is still to come."})
    with office.action("Put off a deposit’s review"):
        review_id = id_for("deposit review", account_id)
        office.store.put(DepositReview(id=review_id, account_id=account_id, review_on=day))


def take_over_membership(
    office: Office, file: ApplicationFile, assumes_debt: bool, on_paper: Decimal | None
) -> None:
    """Inside the approval of a transfer. `on_paper` is a fee held that Tapbook has no record of."""
    seller = seller_of(office, file)
    if not (seller and seller.held):
        earlier = office.store.find(Account, location_id=file.account.location_id)
        if any(office.store.latest(Release, account_id=account.id) for account in earlier):
            raise BadInput("The membership here was refunded, so this has to be a Re-service.")
        if not on_paper:
            problem = "Enter the fee that your other records show. If none is held, use Re-service."
            raise FieldProblems({"on_paper": problem})
        bring_forward(
            office, file.account.id, MEMBERSHIP, on_paper, office.today(), _transfer(file.account)
        )
    if seller:
        _pass_on(office, seller.account, file.account, assumes_debt)


def _transfer(buyer: Account) -> str:
    return f"{TRANSFER} {buyer.id}"


def _pass_on(office: Office, seller: Account, buyer: Account, assumes_debt: bool) -> None:
    """The fee stays held, in the new owner's name."""
    balances = balances_of(office, seller.id)
    owed = [fee for fee in balances if fee.due > 0]
    if owed and not assumes_debt:
        raise FieldProblems(
            {"assumes_debt": "The old account’s balance has to be paid, or assumed in writing."}
        )
    out, into = (
        f"Transferred to account {buyer.number}",
        f"Transferred from account {seller.number}",
    )
    once = _transfer(buyer)
    for fee in balances:
        held = min(fee.paid, fee.charged) if fee.item == MEMBERSHIP else ZERO
        moving = held + max(fee.due, ZERO)
        post(office, seller.id, "reversal", fee, -moving, reason=out, once=once)
        post(office, seller.id, "brought-forward", fee, held, once=once)
        post(office, buyer.id, "charge", fee, moving, reason=into, working=into.lower(), once=once)
        post(office, buyer.id, "brought-forward", fee, -held, once=once)
