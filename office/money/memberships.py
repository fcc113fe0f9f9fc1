"""Passing a membership to a new owner, or to its own member’s next account."""

from dataclasses import replace
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, seller_of
from office.customers.standing import held_membership, is_a_transfer_of_nothing
from office.ledger.posting import balances_of, bring_forward, post
from office.money.charges import held_fee_of
from rules.applications.records import Application
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars
from rules.customers.records import Account
from rules.money.balances import FeeBalance
from rules.money.entries import PostedFor
from rules.safety.permissions import Permission
from rules.tariff.fees import MEMBERSHIP


def take_over_membership(
    office: Office, file: ApplicationFile, assumes_debt: bool, on_paper: Decimal | None
) -> None:
    """Inside the approval of a transfer. `on_paper` is a fee held that Tapbook has no record of."""
    seller = seller_of(office, file)
    if not (seller and seller.held):
        require_a_membership_to_transfer(office, file.application)
        if not on_paper or on_paper < 0:
            problem = "Enter the fee that your other records show. If none is held, use Re-service."
            raise FieldProblems({"on_paper": problem})
        fee = held_fee_of(office, file.account.id, MEMBERSHIP) or ZERO
        if on_paper > fee and not office.may(Permission.HOLD_ABOVE_THE_TARIFF):
            problem = f"The tariff’s fee is {dollars(fee)}. Only the manager may accept more."
            raise FieldProblems({"on_paper": problem})
        bring_forward(
            office, file.account.id, MEMBERSHIP, on_paper, office.today(), _transfer(file.account)
        )
    if seller:
        _pass_on(office, seller.account, file.account, assumes_debt)


def require_a_membership_to_transfer(office: Office, application: Application) -> None:
    if is_a_transfer_of_nothing(office, application):
        raise BadInput("The membership here was refunded, so this has to be a Re-service.")


def move_held_membership(office: Office, file: ApplicationFile) -> None:
    """Inside an approval: the applicant's own fee, from her earlier account. Debt stays there."""
    application = file.application
    held = application.request.held_membership
    if (
        held is None and MEMBERSHIP in application.request.declined
    ):  # quoted before it was looked up
        held = held_membership(
            office, application.customer_id, application.location_id, application
        )
    if held:
        earlier = office.store.get(Account, held.account_id)
        fees = [fee for fee in balances_of(office, earlier.id) if fee.item == MEMBERSHIP]
        _move(
            office,
            earlier,
            file.account,
            [replace(fee, charged=min(fee.charged, fee.paid)) for fee in fees],
        )


def take_over_again(office: Office, buyer: Account) -> None:
    """Inside an action, for a transfer whose posting was lost in a restore. Debt stays."""
    others = office.store.find(Account, location_id=buyer.location_id, status="closed")
    for seller in reversed([each for each in others if each.id != buyer.id]):
        fees = [fee for fee in balances_of(office, seller.id) if fee.item == MEMBERSHIP]
        if held := [replace(f, charged=min(f.charged, f.paid)) for f in fees if f.paid > 0]:
            _move(office, seller, buyer, held)
            return


def _transfer(buyer: Account) -> str:
    return f"{PostedFor.TRANSFER} {buyer.id}"


def _pass_on(office: Office, seller: Account, buyer: Account, assumes_debt: bool) -> None:
    """The fee stays held, in the new owner's name."""
    balances = balances_of(office, seller.id)
    owed = [fee for fee in balances if fee.due > 0]
    if owed and not assumes_debt:
        raise FieldProblems(
            {"assumes_debt": "The old account’s balance has to be paid, or assumed in writing."}
        )
    _move(office, seller, buyer, balances)


def _move(office: Office, seller: Account, buyer: Account, balances: list[FeeBalance]) -> None:
    out = f"Transferred to account {buyer.number}"
    into = f"Transferred from account {seller.number}"
    once, working = _transfer(buyer), f"transferred from account {seller.number}"
    for fee in balances:
        held = min(fee.paid, fee.charged) if fee.item == MEMBERSHIP else ZERO
        if not (moving := held + max(fee.due, ZERO)):
            continue
        post(office, seller.id, "reversal", fee, -moving, reason=out, once=once)
        post(office, seller.id, "brought-forward", fee, held, once=once)
        post(office, buyer.id, "charge", fee, moving, reason=into, working=working, once=once)
        post(office, buyer.id, "brought-forward", fee, -held, once=once)
