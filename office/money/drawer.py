"""What should be in the drawer, and closing the day."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from db import drawers, money
from db.receipts import newest_receipts
from office.core.open_office import Office
from office.core.roster import own_drawers
from office.money.takings import takings_in, with_its_money
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.money.corrections import BookCorrection, Corrected
from rules.money.drawer import DayClose, Taking
from rules.money.entries import Receipt
from rules.money.sales import Sale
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


def every_receipt(office: Office, offset: int, limit: int) -> list[Receipt | Sale]:
    """Counter sales too, the newest first."""
    office.require(Permission.SEE_THE_BOOKS)
    return newest_receipts(office.store, offset, limit)


def takings(office: Office, day: date) -> list[Taking]:
    return takings_in(office, drawers.DrawerRun(drawer_in_hand(office), day, day))


def open_takings(office: Office, last: date) -> list[Taking]:
    """Since the last close, through that day."""
    return takings_in(office, drawers.run_ending(office.store, drawer_in_hand(office), last))


def last_close(office: Office) -> DayClose | None:
    office.require(Permission.SEE_THE_BOOKS)
    return drawers.last_close(office.store, drawer_in_hand(office))


def _bills_named(bill: int) -> str:
    return f"${bill} bills"


def count_of(close: DayClose) -> tuple[dict[int, int], Decimal]:
    """How many of each bill were counted, and the rest of the cash."""
    counts = {name: count for name, count, _ in close.counts}
    bills = {bill: counts[_bills_named(bill)] for bill in BILLS if _bills_named(bill) in counts}
    return bills, close.counted - sum(bill * count for bill, count in bills.items())


def with_count(close: DayClose, bills: Mapping[int, int], coins: Decimal) -> DayClose:
    counts = [
        (_bills_named(bill), count, Decimal(bill * count)) for bill, count in bills.items() if count
    ]
    return close.but(
        counts=(*counts, *([("Coins and other cash", 1, coins)] if coins else [])),
        counted=total(worth for _, _, worth in counts) + coins,
    )


def count_drawer(
    office: Office,
    day: date,
    bills: Mapping[int, int],
    coins: Decimal,
    change_fund: Decimal,
    note: str = "",
    opening: Decimal | None = None,
) -> DayClose:
    """The close as it would be, of every open day through `day`.

    `coins` is any cash not counted by the bill. `opening` is the cash that the first day began
    with, if that was not the change fund.
    """
    counted = DayClose(
        day=day,
        drawer=drawer_in_hand(office),
        takings=(),
        checks=(),
        counted=ZERO,
        change_fund=change_fund,
        opening=opening,
        note=note,
    )
    return with_its_money(office, with_count(counted, bills, coins))


def close_day(office: Office, counted: DayClose) -> DayClose:
    with office.action(Permission.CLOSE_THE_DAY):
        if done := office.store.latest(
            DayClose, day=counted.day.isoformat(), drawer=counted.drawer
        ):
            return done
        closed = drawers.last_closed_day(office.store, counted.drawer)
        if counted.day > office.today() or (closed and counted.day < closed):
            raise BadInput("That day cannot be closed.")
        if counted.takings != tuple(open_takings(office, counted.day)):
            raise BadInput("More money was posted while you counted. Check the count again.")
        _require_a_note(counted)
        return office.store.put(counted.but(number=office.store.next_number(DayClose)))


def full_close(office: Office, close_id: str) -> DayClose:
    office.require(Permission.SEE_THE_BOOKS)
    return office.store.get(DayClose, close_id)


def _count_in_words(close: DayClose) -> str:
    sums = (close.counted, close.began_with, close.change_fund)
    return "Counted {}, opened with {}, kept {}".format(*map(dollars, sums)) + f": {close.outcome}"


def correct_close(office: Office, right: DayClose, reason: str) -> DayClose:
    """Only its count, its change fund and its note are taken from `right`."""
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.CORRECT_A_CLOSE):
        close = office.store.get(DayClose, right.id)
        if close.drawer not in own_drawers(office):
            raise BadInput(f"That day was closed at computer {close.drawer}. Correct it there.")
        count = ("counts", "counted", "change_fund", "opening", "note")
        corrected = close.but(**{name: getattr(right, name) for name in count})
        if corrected == close:
            raise BadInput("Nothing is different.")
        _require_a_note(corrected)
        office.store.put(
            BookCorrection(
                kind=Corrected.CLOSE,
                made_on=office.today(),
                subject_id=close.id,
                what=f"Close of {short_date(close.day)}",
                was=_count_in_words(close),
                now=_count_in_words(corrected),
                amount=corrected.over - close.over,
                reason=reason,
            )
        )
        return office.store.put(corrected)


def _require_a_note(counted: DayClose) -> None:
    if counted.over and not counted.note:
        raise FieldProblems({"note": f"It is {counted.outcome}. Count again, or say why."})
