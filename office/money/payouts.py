"""The one route by which money leaves: who may, how much, whether it may yet, and its interest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from db.stations.findings import posting_actions
from office.core.open_office import Office
from office.customers.case_files import AccountFile, account_file
from office.ledger.posting import apply_overpayments, pay_back, post
from office.money.charges import held_fee_of
from office.money.payments import require_settled_quote
from office.money.settings import book_settings, change_book_settings
from office.money.takings import recount
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems, NotAllowed
from rules.core.lines import Line, Need, Priced
from rules.core.money import ZERO, dollars, total
from rules.money.balances import FeeBalance, amount_due
from rules.money.entries import REFUND_METHODS, Entry, RefundMethod
from rules.money.held import HeldSum, credit_among, held_sums, oldest_first
from rules.money.interest import INTEREST, deposit_interest
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

_TO_THE_BILL = "water-bill"


@dataclass(frozen=True)
class Payout:
    """All that the account is owed goes back. `item` is held money that is given up with it."""

    item: str | None = None
    reason: str = ""
    to_water_bill: Decimal = ZERO
    method: RefundMethod = "check"
    reference: str = ""
    since: date | None = None  # for a deposit that was brought forward with no date
    percents: tuple[tuple[int, Decimal], ...] = ()  # interest rates that were not yet on file
    paid_on: date | None = None  # if it is entered late

    @property
    def paid_by(self) -> str:
        return f"{REFUND_METHODS[self.method]} {self.reference}".strip()


def may_set_interest(office: Office) -> bool:
    """A rate or a first day decides how much is paid, and nothing on file can check either."""
    return office.may(Permission.CORRECT_HELD_MONEY)


def _given_up(file: AccountFile, payout: Payout) -> list[FeeBalance]:
    return [f for f in file.balances if f.item == payout.item and f.refundable and f.paid > 0]


def _balances_after(file: AccountFile, payout: Payout) -> list[FeeBalance]:
    given_up = _given_up(file, payout)
    return [replace(fee, charged=ZERO) if fee in given_up else fee for fee in file.balances]


def deposit_going_back(office: Office, file: AccountFile, payout: Payout) -> list[HeldSum]:
    """What earns interest: the deposit that leaves now, and any that has left without it."""
    deposits = [f for f in _balances_after(file, payout) if f.item == DEPOSIT and f.refundable]
    if not office.policy(file.location.area).deposit.bears_interest:
        return []
    sums = held_sums(file.entries, DEPOSIT, _settled(office, file))
    leaving, _ = oldest_first([each for each in sums if not each.until], -amount_due(deposits))
    return [each for each in sums if each.until] + leaving


def _settled(office: Office, file: AccountFile) -> set[str]:
    """The entries up to the end of the last payout, which paid all the interest then owed."""
    if not any(entry.kind == "moved" and entry.item == DEPOSIT for entry in file.entries):
        return set()
    actions = posting_actions(office.store, file.account.id)
    payouts = [
        actions[entry.id]
        for entry in file.entries
        if entry.kind == "refund" or (entry.once or "").startswith(("release ", "refund "))
    ]
    return {entry.id for entry in file.entries if actions[entry.id] <= max(payouts, default=0)}


def _interest(office: Office, file: AccountFile, payout: Payout) -> Priced:
    by_last_day: dict[date, list[tuple[date, Decimal]]] = {}
    for each in deposit_going_back(office, file, payout):
        if not (since := each.since if each.date_known else payout.since):
            raise FieldProblems({"since": _ask_for_the_day(office)})
        by_last_day.setdefault(each.until or payout.paid_on or office.today(), []).append(
            (since, each.amount)
        )
    percents: Mapping[int, Decimal] = dict(payout.percents) | book_settings(office).interest_percent
    policy = office.policy(file.location.area).deposit
    parts = [deposit_interest(sums, until, percents, policy) for until, sums in by_last_day.items()]
    needs: Sequence[Need] = list({n.item: n for part in parts for n in part.needs}.values())
    if not may_set_interest(office):
        needs = [need.but(what="The manager enters that year’s rate.") for need in needs]
    return Priced(lines=[line for part in parts for line in part.lines], needs=needs)


def _ask_for_the_day(office: Office) -> str:
    who = "Enter" if may_set_interest(office) else "The manager has to enter"
    return f"{who} the day that it was paid. Interest runs from then."


def credit_for_the_bill(office: Office, file: AccountFile, payout: Payout) -> Decimal:
    """A credit is not money that was received, so only the manager may pay it out."""
    if office.may(Permission.WAIVE):
        return ZERO
    return credit_among(file.entries, _balances_after(file, payout))


def weigh_payout(office: Office, account_id: str, payout: Payout) -> Priced:
    """The statement's lines. Their total is what the customer is paid."""
    file = account_file(office, account_id)
    given_up, interest = _given_up(file, payout), _interest(office, file, payout)
    lines = [Line(item=f.item, label=f.label, amount=f.paid, refundable=True) for f in given_up]
    lines += interest.lines
    others = amount_due(fee for fee in file.balances if fee not in given_up)
    if applied := min(others, total(line.amount for line in lines)):
        credit = "Other credit on the account" if given_up else "Paid beyond the charges"
        label = "Applied to fees still due" if applied > 0 else credit
        lines.append(Line(item="applied", label=label, amount=-applied))
    wanted = max(payout.to_water_bill, credit_for_the_bill(office, file, payout))
    if to_bill := min(wanted, total(line.amount for line in lines)):
        lines.append(Line(item=_TO_THE_BILL, label="Applied to the water bill", amount=-to_bill))
    return Priced(lines=tuple(lines), needs=interest.needs)


def pay_out(office: Office, account_id: str, payout: Payout, once: str) -> Priced:
    """Inside an action. It pays the account's fees first, then the water bill, then the customer.

    Nothing else posts a refund. Returns the statement.
    """
    require_settled_quote(office, account_id)
    file = account_file(office, account_id)
    _require_service_ended(office, file, payout)
    if day := payout.paid_on:
        require_a_day_for_a_refund(office, file.entries, day)
        if payout.method == "cash":
            raise FieldProblems({"paid_on": "Enter cash as paid today. Then correct its date."})
    _require_the_manager_above_the_tariff(office, file, payout)
    if (payout.since or payout.percents) and not may_set_interest(office):
        raise NotAllowed("Only the manager may enter an interest rate, or a deposit’s first day.")
    statement = weigh_payout(office, account_id, payout)
    if statement.total is None:
        raise FieldProblems({f"percent{need.item}": need.what for need in statement.needs})
    if not statement.lines:
        raise BadInput("No refund is due on this account.")
    if statement.total and payout.method == "check" and not payout.reference.strip():
        raise FieldProblems({"reference": "Enter the check number."})
    if payout.percents:
        rates = dict(payout.percents) | book_settings(office).interest_percent
        change_book_settings(office, interest_percent=rates)
    for fee in _given_up(file, payout):
        post(
            office,
            account_id,
            "reversal",
            fee,
            -fee.charged,
            reason=payout.reason,
            once=once,
            posted_on=day,
        )
    interest = total(line.amount for line in statement.lines if line.item == INTEREST)
    earned = Line(item=INTEREST, label="Interest on a deposit", amount=interest)
    post(office, account_id, "charge", earned, -interest, once=once, posted_on=day)
    apply_overpayments(office, account_id, day)
    to_bill = -total(line.amount for line in statement.lines if line.item == _TO_THE_BILL)
    pay_back(office, account_id, to_bill, "water-bill", REFUND_METHODS["water-bill"], once, day)
    pay_back(office, account_id, statement.total, payout.method, payout.paid_by, once, day)
    recount(office, office.store.station, *filter(None, [day]))
    return statement


def require_a_day_for_a_refund(office: Office, entries: Sequence[Entry], day: date) -> None:
    office.require(Permission.CORRECT_AN_EARLIER_DAY)
    paid_in = [
        e.posted_on for e in entries if e.kind in ("payment", "brought-forward") and e.date_is_known
    ]
    if day > office.today():
        raise FieldProblems({"paid_on": "That day has not come yet."})
    if paid_in and day < min(paid_in):
        raise FieldProblems({"paid_on": f"Nothing was paid in before {short_date(min(paid_in))}."})


def _require_service_ended(office: Office, file: AccountFile, payout: Payout) -> None:
    account = file.account
    if payout.item and account.status == "applied":
        raise BadInput("Withdraw or refuse the application first.")
    fees = [fee for fee in _balances_after(file, payout) if fee.item == MEMBERSHIP]
    ends_it = any(fee.paid > 0 for fee in fees) and total(fee.charged for fee in fees) <= 0
    if (payout.item or ends_it) and account.closed_on and account.closed_on > office.today():
        raise BadInput(f"Service runs through {short_date(account.closed_on)}. Refund it then.")
    if ends_it and account.in_service:
        again = "" if payout.item else ", or charge the fee again"
        raise BadInput(f"A member in service keeps the membership. End the service first{again}.")


def _require_the_manager_above_the_tariff(
    office: Office, file: AccountFile, payout: Payout
) -> None:
    """Money from other records has no receipt here. It may have gone to other fees meanwhile."""
    for item in (DEPOSIT, MEMBERSHIP):
        own = [entry for entry in file.entries if entry.item == item]
        brought = -total(entry.amount for entry in own if entry.kind == "brought-forward")
        refunded = total(entry.amount for entry in own if entry.kind == "refund")
        fees = (fee for fee in _balances_after(file, payout) if fee.item == item)
        if brought <= refunded + total(min(fee.paid, fee.charged) for fee in fees):
            continue
        fee = held_fee_of(office, file.account.id, item)
        if brought > (fee or ZERO) and not office.may(Permission.HOLD_ABOVE_THE_TARIFF):
            limit = f"is above the tariff’s {dollars(fee)}" if fee else "is no fee of the tariff’s"
            raise NotAllowed(
                f"The {dollars(brought)} from other records {limit}. "
                "Only the manager may give it back."
            )
