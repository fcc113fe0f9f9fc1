"""What should be in the drawer, and closing the day."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal

from db import drawers, money
from office.core.open_office import Office
from office.core.roster import own_drawers
from office.customers.case_files import served_by
from rules.core.dates import long_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.money.balances import NUMBERED
from rules.money.drawer import DayClose, Taking, TakingNote, Void
from rules.money.entries import Entry, Receipt, Tender
from rules.safety.permissions import Permission

BILLS = (100, 50, 20, 10, 5, 2, 1)


def drawer_in_hand(office: Office) -> str:
    """This computer's own, once any that a retired computer left open has been closed."""
    *left, own = own_drawers(office)
    return next((drawer for drawer in left if drawers.open_days(office.store, drawer)), own)


def open_days(office: Office) -> list[date]:
    return drawers.open_days(office.store, drawer_in_hand(office))


def closed_days(office: Office, offset: int, limit: int) -> list[DayClose]:
    """With their takings summed."""
    office.require(Permission.SEE_THE_BOOKS)
    return drawers.closes_page(office.store, offset, limit)


def receipts(office: Office, offset: int, limit: int) -> list[Receipt]:
    office.require(Permission.SEE_THE_BOOKS)
    return money.receipts_page(office.store, offset, limit)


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


def _tendered_on(office: Office, receipt_id: str | None) -> Iterator[Taking]:
    receipt = office.store.get(Receipt, receipt_id or "")
    return _tendered(receipt.number, receipt.payer, receipt.tenders, receipt.change)


def takings(office: Office, day: date) -> list[Taking]:
    store, drawer = office.store, drawer_in_hand(office)
    found = [
        taking for each in drawers.tenders_on(store, drawer, day) for taking in _tendered(*each)
    ]
    for void in store.find(Void, posted_on=day.isoformat(), drawer=drawer):
        if void.returned_tender is None:
            found += (
                t.but(amount=-t.amount, note=TakingNote.VOID)
                for t in _tendered_on(office, void.receipt_id)
            )
    for entry in drawers.refunds_and_undoings(store, drawer, day):
        if entry.reverses_id:  # the same void was entered twice
            first = next(_tendered_on(office, store.get(Entry, entry.reverses_id).receipt_id))
            found.append(first.but(amount=-entry.amount, note=TakingNote.VOID_UNDONE))
        elif entry.refund_method == "cash" or entry.refund_method == "card":
            who = served_by(office, entry.account_id).customer.name
            found.append(
                Taking(
                    method=entry.refund_method,
                    amount=-entry.amount,
                    receipt="",
                    who=who,
                    note=TakingNote.REFUND,
                )
            )
    return found


def _checks(taken: list[Taking]) -> list[Taking]:
    """Not a voided check, nor one from a closed day that was voided and entered again."""
    paper = [taking for taking in taken if taking.method in NUMBERED]
    received = [taking for taking in paper if taking.amount > 0 and not taking.note]
    voided = [taking for taking in paper if taking.amount < 0]
    todays = {taking.receipt for taking in received}
    gone = {void.receipt for void in voided}
    banked = {void.reference for void in voided if void.receipt not in todays}
    return [t for t in received if t.receipt not in gone and t.reference not in banked]


def last_close(office: Office) -> DayClose | None:
    office.require(Permission.SEE_THE_BOOKS)
    return drawers.last_close(office.store, drawer_in_hand(office))


def count_drawer(
    office: Office,
    day: date,
    bills: Mapping[int, int],
    coins: Decimal,
    change_fund: Decimal,
    note: str = "",
    opening: Decimal | None = None,
) -> DayClose:
    """The close as it would be. `coins` is any cash not counted by the bill.

    `opening` is the cash that the day began with, if that was not the change fund.
    """
    counts = [
        (f"${bill} bills", count, Decimal(bill * count)) for bill, count in bills.items() if count
    ]
    taken, drawer = takings(office, day), drawer_in_hand(office)
    return DayClose(
        day=day,
        drawer=drawer,
        entry_ids=drawers.entry_ids(office.store, drawer, day),
        takings=tuple(taken),
        checks=tuple(_checks(taken)),
        counts=(*counts, *([("Coins and other cash", 1, coins)] if coins else [])),
        counted=total(worth for _, _, worth in counts) + coins,
        change_fund=change_fund,
        opening=opening,
        note=note,
    )


def close_day(office: Office, counted: DayClose) -> DayClose:
    with office.action(Permission.CLOSE_THE_DAY):
        if done := office.store.latest(
            DayClose, day=counted.day.isoformat(), drawer=counted.drawer
        ):
            return done
        waiting, closed = open_days(office), drawers.last_closed_day(office.store, counted.drawer)
        if counted.day > office.today() or (closed and counted.day < closed):
            raise BadInput("That day cannot be closed.")
        if waiting and waiting[0] < counted.day:
            raise BadInput(f"Close {long_date(waiting[0])} first.")
        if counted.takings != tuple(takings(office, counted.day)):
            raise BadInput("More money was posted while you counted. Check the count again.")
        if counted.over and not counted.note:
            way = "over" if counted.over > 0 else "short"
            raise FieldProblems(
                {"note": f"It is {dollars(abs(counted.over))} {way}. Count again, or say why."}
            )
        return office.store.put(counted.but(number=office.store.next_number(DayClose)))
