"""What should be in the drawer, and closing the day."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from db import drawers, money
from office.core.open_office import Office
from office.core.roster import own_drawers
from office.money.takings import takings_in, with_its_money
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import dollars, total
from rules.money.drawer import DayClose, Taking
from rules.money.entries import Receipt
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


def takings(office: Office, day: date) -> list[Taking]:
    return takings_in(office, drawers.DrawerRun(drawer_in_hand(office), day, day))


def open_takings(office: Office, last: date) -> list[Taking]:
    """Since the last close, through that day."""
    return takings_in(office, drawers.run_ending(office.store, drawer_in_hand(office), last))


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
    """The close as it would be, of every open day through `day`.

    `coins` is any cash not counted by the bill. `opening` is the cash that the first day began
    with, if that was not the change fund.
    """
    counts = [
        (f"${bill} bills", count, Decimal(bill * count)) for bill, count in bills.items() if count
    ]
    counted = DayClose(
        day=day,
        drawer=drawer_in_hand(office),
        takings=(),
        checks=(),
        counts=(*counts, *([("Coins and other cash", 1, coins)] if coins else [])),
        counted=total(worth for _, _, worth in counts) + coins,
        change_fund=change_fund,
        opening=opening,
        note=note,
    )
    return with_its_money(office, counted)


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
        if counted.over and not counted.note:
            way = "over" if counted.over > 0 else "short"
            raise FieldProblems(
                {"note": f"It is {dollars(abs(counted.over))} {way}. Count again, or say why."}
            )
        return office.store.put(counted.but(number=office.store.next_number(DayClose)))
