"""What went into a drawer and came out of it, and which paper goes to the bank."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from db import drawers
from db.drawers import DrawerRun
from office.core.open_office import Office
from office.customers.case_files import served_by
from rules.core.money import ZERO, total
from rules.money.balances import NUMBERED
from rules.money.drawer import DayClose, Taking, TakingNote
from rules.money.entries import Entry, Receipt, Tender
from rules.money.sales import Sale


def _tendered(
    number: str, payer: str, tenders: Iterable[Tender], change: Decimal
) -> Iterator[Taking]:
    """Cash counts net of the change given."""
    for tender in tenders:
        given_back = min(change, tender.amount) if tender.method == "cash" else ZERO
        change -= given_back
        kept = tender.amount - given_back
        yield Taking(
            method=tender.method, amount=kept, receipt=number, who=payer, reference=tender.reference
        )


def takings_of(receipt: Receipt | Sale) -> list[Taking]:
    return list(_tendered(receipt.number, receipt.payer, receipt.tenders, receipt.change))


def _voided(receipt: Receipt | Sale) -> list[Taking]:
    return [t.but(amount=-t.amount, note=TakingNote.VOID) for t in takings_of(receipt)]


def takings_in(office: Office, run: DrawerRun) -> list[Taking]:
    store = office.store
    found = [taking for each in drawers.tenders_in(store, run) for taking in _tendered(*each)]
    for sale in drawers.sales_in(store, run):
        found += (
            _voided(store.get(Sale, sale.reverses_id)) if sale.reverses_id else takings_of(sale)
        )
    for void in drawers.voids_in(store, run):
        found += _voided(store.get(Receipt, void.receipt_id))
    for entry in drawers.loose_money_in(store, run):
        if entry.reverses_id and entry.kind != "refund":  # the same void was entered twice
            receipt = store.get(Receipt, store.get(Entry, entry.reverses_id).receipt_id or "")
            first = takings_of(receipt)[0]
            found.append(first.but(amount=-entry.amount, note=TakingNote.VOID_UNDONE))
        elif entry.refund_method == "cash" or entry.refund_method == "card":
            found.append(
                Taking(
                    method=entry.refund_method,
                    amount=-entry.amount,
                    receipt="",
                    who=served_by(office, entry.account_id).customer.name,
                    note=TakingNote.REFUND,
                )
            )
    return found


def checks_among(taken: Iterable[Taking]) -> list[Taking]:
    """Each piece of paper once, however many receipts it paid.

    A check is known by its number and its payer. A void takes its amount off, so one from a closed
    day that was voided and entered again is not banked twice.
    """
    parts: dict[tuple[str, str, str], list[Taking]] = {}
    for taking in taken:
        if taking.method in NUMBERED and taking.note != TakingNote.VOID_UNDONE:
            parts.setdefault((taking.method, taking.reference, taking.who), []).append(taking)
    checks = []
    for own in parts.values():
        voided = {taking.receipt for taking in own if taking.note}
        numbers = sorted({t.receipt for t in own} - voided)
        amount = total(taking.amount for taking in own)
        if amount > 0:
            checks.append(own[0].but(amount=amount, receipt=", ".join(numbers), note=""))
    return checks


def with_its_money(office: Office, close: DayClose) -> DayClose:
    """The close, with all that its days hold now."""
    run = drawers.run_ending(office.store, close.drawer, close.day)
    taken = takings_in(office, run)
    return close.but(
        entry_ids=drawers.ids_in(office.store, run),
        takings=tuple(taken),
        checks=tuple(checks_among(taken)),
    )


def recount(office: Office, drawer: str, *days: date) -> None:
    """Inside an action that corrected those days. The count stays, so over or short moves."""
    for day in set(days):
        if close := drawers.close_covering(office.store, drawer, day):
            office.store.put(with_its_money(office, close))
