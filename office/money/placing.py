"""Which day and drawer a payment belongs to. Callers are already inside an action."""

from dataclasses import dataclass
from datetime import date, timedelta

from db import drawers
from db.receipts import known_as
from office.core.open_office import Office
from office.ledger.posting import books_day
from office.money.takings import recount
from rules.core.dates import months_after, short_date
from rules.core.errors import FieldProblems
from rules.money.corrections import BookCorrection, Corrected
from rules.money.entries import Receipt
from rules.money.late import LateEntry, MoneyIs
from rules.money.sales import Sale
from rules.safety.permissions import Permission

_A_CLERKS_REACH = timedelta(7)  # an earlier date earns interest, and moves income between months
_MOST_MONTHS_BACK = 24


@dataclass(frozen=True)
class Placing:
    """These fields are the same on a receipt and on a sale."""

    received_on: date
    posted_on: date
    drawer: str
    paper_number: str = ""
    in_quickbooks: bool = False


def require_a_likely_day(office: Office, day: date) -> None:
    if day > office.today():
        raise FieldProblems({"received_on": "That day has not come yet."})
    if day < months_after(office.today(), -_MOST_MONTHS_BACK):
        raise FieldProblems({"received_on": "That is over two years ago. Check the year."})


def placing_for(office: Office, late: LateEntry | None) -> Placing:
    store, today = office.store, office.today()
    if late is None:
        return Placing(today, books_day(office), store.station)
    day, number = late.received_on, late.paper_number
    require_a_likely_day(office, day)
    if number and (entered := known_as(store, number)):
        problem = f"That is in the books already, as receipt {entered[0].number}."
        raise FieldProblems({"paper_number": problem})
    if late.money_is != MoneyIs.IN_THE_DRAWER or day < today - _A_CLERKS_REACH:
        office.require(Permission.CORRECT_AN_EARLIER_DAY)
    closed = drawers.last_closed_day(store, store.station) or date.min
    match late.money_is:
        case MoneyIs.IN_THE_DRAWER:
            return Placing(day, max(day, closed + timedelta(1)), store.station, number)
        case MoneyIs.IN_THAT_CLOSE if day > closed:
            raise FieldProblems({"money_is": f"{short_date(day)} has not been closed here."})
        case MoneyIs.IN_THAT_CLOSE:
            return Placing(day, day, store.station, number)
    return Placing(day, day, "", number, late.money_is == MoneyIs.IN_QUICKBOOKS)


def note_late_entry(office: Office, receipt: Receipt | Sale, late: LateEntry | None) -> None:
    if late is None:
        return
    recount(office, receipt.drawer, receipt.day)
    paper = f", paper receipt {late.paper_number}" if late.paper_number else ""
    office.store.put(
        BookCorrection(
            kind=Corrected.LATE_ENTRY,
            made_on=office.today(),
            subject_id=receipt.id,
            account_id=receipt.account_id if isinstance(receipt, Receipt) else None,
            what=f"Receipt {receipt.number}",
            was="Not entered",
            now=f"Taken on {short_date(late.received_on)}{paper}",
            amount=receipt.amount,
            reason=f"Entered late. {late.money_is.value}",
        )
    )
