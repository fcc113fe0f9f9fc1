"""What follows a person from one account to the next: debt, cash-only, a membership still held."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from office.ledger.posting import balances_of
from rules.applications.readiness import Step
from rules.applications.records import Application
from rules.core.money import ZERO, dollars, total
from rules.customers.records import Account, Location
from rules.customers.roles import AccountRole
from rules.money.agreements import Deferral, PaymentAgreement, deferral
from rules.money.balances import amount_due
from rules.money.corrections import BookCorrection
from rules.money.drawer import Release, Void
from rules.tariff.fees import MEMBERSHIP
from rules.tariff.request import HeldMembership


@dataclass(frozen=True)
class Debt:
    account: Account
    place: str
    amount: Decimal  # without what an agreement defers


def deferral_on(office: Office, account_id: str) -> Deferral | None:
    agreement = office.store.latest(PaymentAgreement, account_id=account_id)
    return (
        deferral(agreement, balances_of(office, account_id), office.today()) if agreement else None
    )


def debts_of(office: Office, customer_id: str) -> list[Debt]:
    """On the accounts that she holds, alone or with another. An open application is no debt."""
    store = office.store
    shared = store.find(AccountRole, customer_id=customer_id, kind="co-holder", is_undone=False)
    accounts = store.find(Account, customer_id=customer_id)
    accounts += [store.get(Account, r.account_id) for r in shared if r.holds_on(office.today())]
    debts = []
    for account in accounts:
        if account.status != "applied" and (due := amount_due(balances_of(office, account.id))) > 0:
            deferred = deferral_on(office, account.id)
            if owed := due - (deferred.deferred if deferred else ZERO):
                debts.append(Debt(account, store.get(Location, account.location_id).label, owed))
    return debts


def debt_steps(office: Office, customer_id: str) -> list[Step]:
    return [
        Step("debt", f"Debt on account {d.account.number}", False, dollars(d.amount), d.account.id)
        for d in debts_of(office, customer_id)
    ]


def was_marked_by_mistake(office: Office, void: Void) -> bool:
    """A return that was undone stays on file, and counts for nothing."""
    is_a_return = void.returned_tender is not None
    return is_a_return and office.store.latest(BookCorrection, subject_id=void.id) is not None


def returns_on(office: Office, account_id: str) -> list[Void]:
    return [
        void
        for void in office.store.find(Void, account_id=account_id)
        if void.returned_tender is not None and not was_marked_by_mistake(office, void)
    ]


def cash_only_for(office: Office, customer_id: str) -> date | None:
    """The last day, by the checks that were returned on any account while she held it."""
    store = office.store
    held_before = store.find(AccountRole, customer_id=customer_id, kind="holder", is_undone=False)
    accounts = [account.id for account in store.find(Account, customer_id=customer_id)]
    days = [
        void.cash_only_until
        for account_id in {*accounts, *(role.account_id for role in held_before)}
        for void in returns_on(office, account_id)
        if void.cash_only_until and _holder_on(office, account_id, void.voided_on) == customer_id
    ]
    return max(days, default=None)


def returned_checks(office: Office, customer_id: str) -> list[Void]:
    """On the accounts that she now holds, since she has held them."""
    return [
        void
        for account in office.store.find(Account, customer_id=customer_id)
        for void in returns_on(office, account.id)
        if _holder_on(office, account.id, void.voided_on) == customer_id
    ]


def _holder_on(office: Office, account_id: str, day: date) -> str:
    past = office.store.find(AccountRole, account_id=account_id, kind="holder", is_undone=False)
    then = [
        (role.ended_on, role.customer_id) for role in past if role.ended_on and day <= role.ended_on
    ]
    return min(then)[1] if then else office.store.get(Account, account_id).customer_id


def membership_on(office: Office, account_id: str) -> Decimal:
    fees = (fee for fee in balances_of(office, account_id) if fee.item == MEMBERSHIP)
    return total(min(fee.paid, fee.charged) for fee in fees)


def application_counting_on(office: Office, account: Account) -> Application | None:
    """The open application that the account's membership will move to."""
    for application in office.store.find(
        Application, customer_id=account.customer_id, status="open"
    ):
        held = application.request.held_membership
        if held and held.account_id == account.id:
            return application
    return None


def held_membership(
    office: Office, customer_id: str, location_id: str | None, application: Application
) -> HeldMembership | None:
    """Her fee on an account that has ended, or that this application would replace."""
    request, found = application.request, []
    for account in office.store.find(Account, customer_id=customer_id):
        same_place = account.location_id == location_id
        has_ended = account.status == "closed" and (account.closed_on or date.min) <= office.today()
        is_free = has_ended or (
            same_place and (account.status == "closed" or account.serves(request.service))
        )
        if (
            request.kind != "transfer"
            and is_free
            and (amount := membership_on(office, account.id)) > 0
        ):
            claim = application_counting_on(office, account)
            if claim is None or claim.id == application.id:
                found.append(
                    HeldMembership(
                        account_id=account.id,
                        account_number=account.number,
                        amount=amount,
                        same_place=same_place,
                    )
                )
    return max(found, key=lambda held: held.same_place, default=None)


def is_a_transfer_of_nothing(office: Office, application: Application) -> bool:
    """Whether the membership at that place has been refunded."""
    if not (application.request.kind == "transfer" and office.tariff.member_owned):
        return False
    accounts = office.store.find(Account, location_id=application.location_id)
    was_refunded = any(office.store.latest(Release, account_id=account.id) for account in accounts)
    return was_refunded and not any(membership_on(office, account.id) for account in accounts)


def membership_steps(office: Office, application: Application) -> list[Step]:
    """A quote that counted on a held membership lapses once that is no longer there to move."""
    held = application.request.held_membership
    if is_a_transfer_of_nothing(office, application):
        return [Step("kind", "Change it to a re-service", False, "the membership was refunded")]
    if held is None:
        return []
    account = office.store.get(Account, held.account_id)
    is_hers = account.customer_id == application.customer_id
    is_free = account.status == "closed" or held.same_place
    if is_hers and is_free and membership_on(office, account.id) == held.amount:
        return []
    return [Step("quote", "New quote", False, "the earlier membership cannot move")]
