"""Entering again the money of an account that came back from a laptop after a restore."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db.lost_money import hookups_without_books
from office.core.open_office import Office
from office.core.roster import all_drawers, own_drawers
from office.customers.case_files import served_by
from office.ledger.posting import charge
from office.money.memberships import take_over_again
from office.money.payments import take_payment
from rules.applications.records import Application, Hookup
from rules.core.errors import BadInput
from rules.core.lines import Line
from rules.core.money import ZERO, dollars
from rules.core.record import new_id
from rules.customers.records import Served
from rules.money.corrections import BookCorrection, Corrected
from rules.money.entries import Tender
from rules.money.late import LateEntry
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP
from rules.tariff.quote import price_quote
from rules.tariff.request import Request


@dataclass(frozen=True)
class LostAccount:
    hookup: Hookup
    served: Served
    application: Application | None  # as the backup had it, if it had it

    @property
    def was_never_approved(self) -> bool:
        return self.served.account.status == "applied"

    @property
    def likely_day(self) -> date | None:
        return self.served.account.opened_on or self.hookup.applied_on


def lost_accounts(office: Office, limit: int) -> list[LostAccount]:
    if office.in_the_field or not office.profile.restored:
        return []
    return [_lost(office, hookup) for hookup in hookups_without_books(office.store, limit)]


def _lost(office: Office, hookup: Hookup) -> LostAccount:
    application = office.store.latest(Application, id=hookup.application_id)
    return LostAccount(hookup, served_by(office, hookup.account_id), application)


def lost_account(office: Office, hookup_id: str) -> LostAccount:
    return _lost(office, office.store.get(Hookup, hookup_id))


def likely_fees(office: Office, lost: LostAccount) -> list[Line]:
    """What the tariff of its day charges such an account, unless its fees are still on it.

    A fee that turns on answers that were lost is zero, to be filled in from the paper.
    """
    hookup, account = lost.hookup, lost.served.account
    if lost.application and lost.application.quote_id:
        return []
    request = Request(
        kind=hookup.kind,
        service=hookup.service,
        customer_class=account.customer_class,
        meter=account.meter_size,
        area=hookup.area,
    )
    quote = price_quote(office.terms(hookup.area, hookup.applied_on), request)
    unknown = (
        Line(
            item=need.item,
            label=need.label,
            amount=ZERO,
            refundable=need.item in (DEPOSIT, MEMBERSHIP),
        )
        for need in quote.needs
    )
    return [*quote.lines, *unknown, Line(item="other", label="Anything else", amount=ZERO)]


def recover_money(
    office: Office, hookup_id: str, fees: Sequence[Line], paid: tuple[Tender, LateEntry] | None
) -> None:
    """Charge the fees again, and enter the paper receipt."""
    store = office.store
    with office.action(Permission.CORRECT_AN_EARLIER_DAY):
        lost = _still_lost(office, hookup_id)
        account, once = lost.served.account, f"recovered {hookup_id}"
        if lost.application:
            store.put(lost.application.but(status="approved", decided_on=account.opened_on))
        dated = {"posted_on": paid[1].received_on if paid else lost.likely_day, "once": once}
        charge(office, account.id, [fee for fee in fees if fee.amount], **dated)
        if paid:
            tender, late = paid
            take_payment(office, new_id(), account.id, [tender], late=late)
        if office.tariff.member_owned and lost.hookup.kind == "transfer":
            take_over_again(office, account)
        amount = paid[0].amount if paid else ZERO
        _note(office, lost, f"{dollars(amount)} paid", amount)


def set_aside_lost_application(office: Office, hookup_id: str) -> None:
    """It was never approved, so it is taken again from its paper, on a new account."""
    with office.action(Permission.SAVE_AN_APPLICATION):
        lost = _still_lost(office, hookup_id)
        if not lost.was_never_approved:
            raise BadInput("This account is in service. Enter its money instead.")
        office.store.put(lost.served.account.but(status="closed", closed_on=office.today()))
        _note(office, lost, "Closed, to be taken again", None)


def _still_lost(office: Office, hookup_id: str) -> LostAccount:
    if office.store.latest(BookCorrection, subject_id=hookup_id):
        raise BadInput("That has been entered already.")
    lost = lost_account(office, hookup_id)
    opened_at = lost.served.account.number.partition("-")[0]
    if opened_at in set(all_drawers(office)) - set(own_drawers(office)):  # or both might enter it
        raise BadInput(f"That account was opened at computer {opened_at}. Do this there.")
    return lost


def _note(office: Office, lost: LostAccount, now: str, amount: Decimal | None) -> None:
    office.store.put(
        BookCorrection(
            kind=Corrected.LATE_ENTRY,
            made_on=office.today(),
            subject_id=lost.hookup.id,
            account_id=lost.served.account.id,
            what=f"Account {lost.served.account.number}",
            was="No money on it",
            now=now,
            amount=amount,
            reason="It came back after a restore without its money",
        )
    )
