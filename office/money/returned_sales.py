"""A returned check that paid a water bill or a sale. The billing system charges any fee."""

from datetime import date

from office.core.open_office import Office
from office.ledger.posting import books_day
from office.money.taking_back import (
    day_of_a_return,
    paid_together,
    require_its_drawer,
    taken_back,
    takings_back,
)
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import is_blank
from rules.money.balances import NUMBERED
from rules.money.entries import Receipt
from rules.money.sales import Sale
from rules.safety.permissions import Permission


def can_come_back(office: Office, sale: Sale) -> bool:
    by_bank = sale.tenders[0].method in (*NUMBERED, "bank-transfer")
    return by_bank and not takings_back(office, sale)


def _sales_paid_with(office: Office, receipt: Receipt | Sale) -> list[Sale]:
    return [part for part in paid_together(office, receipt) if isinstance(part, Sale)]


def return_sales(
    office: Office, receipt: Receipt | Sale, reason: str, debited_on: date | None = None
) -> None:
    """Every sale that the receipt's check paid."""
    if is_blank(reason):
        raise FieldProblems({"reason": "Give the bank’s reason."})
    with office.action(Permission.RECORD_A_RETURNED_CHECK):
        require_its_drawer(office, receipt)
        for sale in _sales_paid_with(office, receipt):
            if can_come_back(office, sale):
                day = day_of_a_return(office, sale, debited_on)
                back = taken_back(office, sale, reason, day, office.store.station)
                office.store.put(back.but(returned_tender=0))


def undo_returned_sales(office: Office, receipt: Receipt | Sale, reason: str) -> None:
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.CORRECT_A_RECEIPT):
        require_its_drawer(office, receipt)
        for sale in _sales_paid_with(office, receipt):
            for back in takings_back(office, sale):
                if not isinstance(back, Sale) or back.returned_tender is None:
                    raise BadInput("That receipt was voided, and not returned by the bank.")
                if back.day < books_day(office):
                    office.require(Permission.CORRECT_AN_EARLIER_DAY)
                why = f"Not returned: {reason}"
                office.store.put(taken_back(office, back, why, books_day(office), back.drawer))
