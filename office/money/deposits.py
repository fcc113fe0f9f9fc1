"""Deposits and memberships held: giving them back, and passing one to a new owner."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import account_file
from office.ledger.duplicate_postings import require_put_right
from office.ledger.posting import repeatable_key
from office.money.payouts import Payout, pay_out, weigh_payout
from rules.core.errors import BadInput
from rules.core.lines import Priced
from rules.core.money import ZERO, total
from rules.customers.records import Account
from rules.money.balances import FeeBalance
from rules.money.drawer import Release
from rules.money.entries import RefundMethod
from rules.money.held import held_sums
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
    paid_on: date | None = None  # if it is entered late


def holdings(office: Office, account_id: str) -> list[Holding]:
    file = account_file(office, account_id)
    fees = [fee for fee in file.balances if fee.refundable and fee.paid > 0]
    found = []
    for item in dict.fromkeys(fee.item for fee in fees):
        sums = [each for each in held_sums(file.entries, item) if not each.until]
        own = [fee for fee in fees if fee.item == item]
        movements = [(each.since, each.amount) for each in sums]
        known = all(each.date_known for each in sums)
        if movements:
            found.append(Holding(item, own, movements, known))
    return found


def is_kept_while_in_service(account: Account, holding: Holding) -> bool:
    return holding.item == MEMBERSHIP and account.in_service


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


def _payout(wanted: Settlement) -> Payout:
    return Payout(**vars(wanted))


def weigh_release(office: Office, account_id: str, wanted: Settlement) -> Priced:
    """The statement's lines. Their total is what the customer is paid."""
    _holding(office, account_id, wanted.item)
    return weigh_payout(office, account_id, _payout(wanted))


def release(office: Office, release_id: str, account_id: str, wanted: Settlement) -> Release:
    """It pays the account's fees first, then the water bill, and the rest goes to the customer."""
    with office.action(Permission.RELEASE_A_DEPOSIT):
        if done := office.store.latest(Release, id=release_id):
            return done
        require_put_right(office, account_id)
        holding, payout = _holding(office, account_id, wanted.item), _payout(wanted)
        once = repeatable_key(office, account_id, f"release {holding.item}")
        statement = pay_out(office, account_id, payout, once)
        return office.store.put(
            Release(
                id=release_id,
                number=office.store.next_number(Release),
                account_id=account_id,
                released_on=wanted.paid_on or office.today(),
                held_since=holding.since if holding.date_known else wanted.since or holding.since,
                reason=wanted.reason,
                lines=statement.lines,
                paid_by=payout.paid_by if statement.total else "",
            )
        )
