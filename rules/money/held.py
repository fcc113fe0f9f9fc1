"""Refundable money through time: since when each part is held, and when a part left."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from rules.core.money import ZERO, total
from rules.money.balances import FeeBalance
from rules.money.entries import Entry
from rules.money.interest import INTEREST


@dataclass(frozen=True)
class HeldSum:
    amount: Decimal
    since: date  # the day that it was entered, if the true day is not known
    date_known: bool
    until: date | None = None  # the day that it went to pay other fees


def oldest_first(sums: Sequence[HeldSum], amount: Decimal) -> tuple[list[HeldSum], list[HeldSum]]:
    """That much from the front of the list, and the rest."""
    taken, left = [], []
    for each in sums:
        share = max(min(each.amount, amount), ZERO)
        amount -= share
        if share:
            taken.append(replace(each, amount=share))
        if share < each.amount:
            left.append(replace(each, amount=each.amount - share))
    return taken, left


def held_sums(entries: Sequence[Entry], item: str, settled: Collection[str] = ()) -> list[HeldSum]:
    """What is held now, and with an `until`, what went to other fees without its interest.

    `settled` are the ids of the entries whose interest has been dealt with.
    """
    paid = {e.id: e for e in entries if e.item == item and e.refundable}
    days: dict[tuple[date, bool], list[Entry]] = {}
    for entry in paid.values():
        first = entry
        while first.reverses_id in paid:  # what was undone never happened
            first = paid[first.reverses_id]
        if not entry.changes_the_charge:
            days.setdefault((first.posted_on, first.date_is_known), []).append(entry)
    held: list[HeldSum] = []
    gone: list[HeldSum] = []
    for (day, known), own in sorted(days.items()):
        leaving = [e for e in own if e.kind == "refund" or (e.kind == "moved" and e.id in settled)]
        moved = total(e.amount for e in own if e.kind == "moved" and e.id not in settled)
        came = -total(e.amount for e in own if e.kind not in ("refund", "moved"))
        left = total(e.amount for e in leaving)
        came -= min(moved, ZERO) + min(left, ZERO)
        if came > 0:
            held.append(HeldSum(came, day, known))
        else:  # a void or a returned check takes back the latest money, which earned nothing
            held = oldest_first(held[::-1], -came)[1][::-1]
        spent, held = oldest_first(held, moved)
        gone += [
            replace(each, until=day) for each in spent if each.since < day or not each.date_known
        ]
        held = oldest_first(held, left)[1]
    return gone + held


def credit_among(entries: Sequence[Entry], balances: Sequence[FeeBalance]) -> Decimal:
    """How much of what the account is owed is a credit, such as for a leak, and was never paid in.

    A credit that paid a fee is a credit again once that fee is reversed.
    """
    credits = [fee for fee in balances if fee.charged < 0 and fee.item != INTEREST]
    names = {(fee.item, fee.label) for fee in credits}
    spent = total(e.amount for e in entries if e.kind == "moved" and (e.item, e.label) in names)
    come_back = ZERO
    for fee in balances:
        if fee.charged >= 0 and fee.due < 0:
            own = (e for e in entries if (e.item, e.label) == (fee.item, fee.label))
            paid_in = -total(
                e.amount for e in own if not e.changes_the_charge and e.kind != "moved"
            )
            come_back += max(-fee.due - max(paid_in, ZERO), ZERO)
    return total(max(-fee.due, ZERO) for fee in credits) + max(min(spent, come_back), ZERO)
