"""Money held that may be due back: its account is closed, or it has had its run of bills."""

from dataclasses import dataclass
from datetime import date

from db.money import HeldMoney, held_to_review
from office.core.open_office import Office
from office.customers.standing import application_counting_on
from rules.core.dates import months_after
from rules.core.errors import FieldProblems
from rules.core.record import id_for
from rules.customers.records import Account
from rules.money.drawer import DepositReview
from rules.safety.permissions import Permission
from rules.tariff.fees import MEMBERSHIP


def review_later(office: Office, account_id: str, day: date) -> None:
    """A deposit that has not yet had its run of bills paid on time is looked at again then."""
    if day <= office.today():
        raise FieldProblems({"day": "Choose a day that is still to come."})
    with office.action(Permission.PUT_OFF_A_REVIEW):
        review_id = id_for("deposit review", account_id)
        office.store.put(DepositReview(id=review_id, account_id=account_id, review_on=day))


@dataclass(frozen=True)
class ToReview:
    held: HeldMoney
    bills: int | None  # the run that it may have reached. None: its account is closed


def money_to_review(
    office: Office, account_id: str | None = None, limit: int = -1
) -> list[ToReview]:
    """Of one account, or of all. Each area goes by its own rule."""
    rules = (version.policy.deposit for version in office.tariff.versions if version.policy)
    shortest = min(filter(None, (rule.refund_after_bills for rule in rules)), default=None)
    found = []
    for held in _held_for(office, shortest, account_id, limit):
        if held.item == MEMBERSHIP and application_counting_on(
            office, office.store.get(Account, held.account_id)
        ):
            continue
        bills = None if held.closed else office.policy(held.area).deposit.refund_after_bills
        if held.closed or bills == shortest or _held_for(office, bills, held.account_id, 1):
            found.append(ToReview(held, bills))
    return found


def _held_for(
    office: Office, bills: int | None, account_id: str | None, limit: int
) -> list[HeldMoney]:
    today = office.today()
    paid_by = months_after(today, -bills) if bills else None
    return held_to_review(office.store, today, paid_by, limit, account_id)


def put_off_until(office: Office, account_id: str) -> date | None:
    review = office.store.latest(DepositReview, account_id=account_id)
    return review.review_on if review and review.review_on > office.today() else None
