"""Putting right a refund that was recorded wrongly, or that was never paid."""

from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from office.core.roster import own_drawers
from office.ledger.posting import apply_overpayments, post, repeatable_key
from office.money.payouts import Payout, require_a_day_for_a_refund
from office.money.takings import recount
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Line
from rules.core.money import dollars, total
from rules.core.text import is_blank
from rules.customers.records import Account
from rules.money.corrections import BookCorrection, Corrected
from rules.money.drawer import Release
from rules.money.entries import Entry, RefundMethod
from rules.money.interest import INTEREST
from rules.safety.permissions import Permission


def parts_of_a_refund(entries: list[Entry], entry: Entry) -> list[Entry]:
    """One for each fee that it gave back. Empty if it is no refund, or has been canceled."""
    canceled = {each.reverses_id for each in entries}
    return [
        each
        for each in entries
        if each.kind == entry.kind == "refund"
        and (each.posted_on, each.reason, each.once) == (entry.posted_on, entry.reason, entry.once)
        and not each.reverses_id
        and each.id not in canceled
    ]


def _parts(office: Office, entry_id: str, reason: str) -> list[Entry]:
    entry = office.store.get(Entry, entry_id)
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    if entry.drawer not in own_drawers(office):
        raise BadInput(f"That refund was recorded at computer {entry.drawer}. Do this there.")
    if parts := parts_of_a_refund(office.store.find(Entry, account_id=entry.account_id), entry):
        return parts
    raise BadInput("That refund has been canceled already.")


def correct_refund(
    office: Office, entry_id: str, method: RefundMethod, reference: str, day: date, reason: str
) -> None:
    """Its amount stays, and so does any interest in it."""
    store, paid_by = office.store, Payout(method=method, reference=reference).paid_by
    with office.action(Permission.CORRECT_A_REFUND):
        parts = _parts(office, entry_id, reason)
        was = parts[0]
        if method == "check" and is_blank(reference):
            raise FieldProblems({"reference": "Enter the check number."})
        if (paid_by, day) == (was.reason, was.posted_on):
            raise BadInput("Nothing is different.")
        if day != was.posted_on:
            require_a_day_for_a_refund(office, store.find(Entry, account_id=was.account_id), day)
        for part in parts:
            store.put(part.but(refund_method=method, reason=paid_by, posted_on=day))
        for release in _statements(office, was):
            store.put(release.but(paid_by=paid_by, released_on=day))
        recount(office, was.drawer, was.posted_on, day)
        _note(office, parts, f"{paid_by}, on {short_date(day)}", reason)


def cancel_refund(office: Office, entry_id: str, reason: str) -> None:
    """The money never left, so it is a refund due again."""
    with office.action(Permission.CORRECT_A_REFUND):
        parts = _parts(office, entry_id, reason)
        for part in parts:
            post(
                office,
                part.account_id,
                "refund",
                part,
                -part.amount,
                reason=f"{part.reason} was never paid: {reason}",
                refund_method=part.refund_method,
                reverses_id=part.id,
                posted_on=part.posted_on,
                drawer=part.drawer,
            )
        apply_overpayments(office, parts[0].account_id)
        recount(office, parts[0].drawer, parts[0].posted_on)
        _note(office, parts, "Never paid", reason)


def interest_in(entries: list[Entry], refund: Entry) -> Decimal:
    """The deposit interest that was reckoned with that refund, as it now stands."""
    return -total(
        entry.amount
        for entry in entries
        if entry.item == INTEREST
        and entry.changes_the_charge
        and refund.once
        and (entry.once == refund.once or (entry.once or "").startswith(_interest_key(refund)))
    )


def _interest_key(refund: Entry) -> str:
    return f"interest of {refund.once}:"


def correct_interest(office: Office, entry_id: str, interest: Decimal, reason: str) -> None:
    """What was paid stays. The difference is owed by the customer, or is a refund due."""
    with office.action(Permission.CORRECT_A_REFUND):
        refund = _parts(office, entry_id, reason)[0]
        was = interest_in(office.store.find(Entry, account_id=refund.account_id), refund)
        if not was:
            raise BadInput("That refund had no interest in it.")
        if interest < 0 or interest == was:
            raise FieldProblems({"interest": "Enter the interest that was really earned."})
        line = Line(item=INTEREST, label="Interest on a deposit", amount=was - interest)
        once = repeatable_key(office, refund.account_id, _interest_key(refund))
        details = {"working": f"corrected: {reason}", "once": once}
        post(office, refund.account_id, "charge", line, line.amount, **details)
        apply_overpayments(office, refund.account_id)
        now = f"Interest of {dollars(interest)}"
        _note(office, [refund], now, reason, f"Interest of {dollars(was)}", interest - was)


def _statements(office: Office, entry: Entry) -> list[Release]:
    return office.store.find(Release, account_id=entry.account_id, paid_by=entry.reason)[-1:]


def _note(
    office: Office,
    parts: list[Entry],
    now: str,
    reason: str,
    was: str = "",
    amount: Decimal | None = None,
) -> None:
    first = parts[0]
    office.store.put(
        BookCorrection(
            kind=Corrected.REFUND,
            made_on=office.today(),
            subject_id=first.id,
            account_id=first.account_id,
            what=f"Refund on account {office.store.get(Account, first.account_id).number}",
            was=was or f"{first.reason}, on {short_date(first.posted_on)}",
            now=now,
            amount=amount or total(part.amount for part in parts),
            reason=reason,
        )
    )
