"""Days that are not closed, and water bill payments that are not keyed."""

from collections.abc import Iterator

from db import drawers
from db.receipts import bills_to_key
from office.core import roster
from office.core.open_office import Office
from office.today.task import Task
from rules.core.dates import short_date
from rules.core.money import dollars, total
from rules.core.text import counted


def _drawer(office: Office) -> Iterator[Task]:
    """Another computer's drawer is mentioned only once its day is over."""
    today, own = office.today(), office.store.station
    letters = roster.all_drawers(office)
    for letter in letters:
        days = [
            d
            for d in drawers.open_days(office.store, letter)
            if d < today or (d, letter) == (today, own)
        ]
        if days:
            more = f", and {len(days) - 1} more" if len(days) > 1 else ""
            who = f"Computer {letter}" if len(letters) > 1 else ""
            yield Task("Drawer not closed", who, f"{short_date(days[0])}{more}", days[0], "drawer")


def _water_bills(office: Office) -> Iterator[Task]:
    if sales := bills_to_key(office.store):
        detail = f"{counted(len(sales), 'payment')}, {dollars(total(s.amount for s in sales))}"
        yield Task("Water bills to key", "", detail, sales[0].received_on, "water_bills")


SOURCES = (_drawer, _water_bills)
