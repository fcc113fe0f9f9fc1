"""Made-up events in the books."""

from datetime import date
from decimal import Decimal

from office.accounts.end_service import end_service
from office.core.open_office import Office
from office.field.jobs import account_orders
from office.field.service_jobs import Visit, disconnect
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, holdings, release
from office.money.drawer import close_day, count_drawer, open_days
from office.money.returned_checks import return_check, returnable
from office.samples.field import sample_tech
from rules.accounts.notices import Discontinuance
from rules.core.money import ZERO
from rules.core.record import new_id
from rules.money.drawer import DayClose
from rules.money.entries import Receipt

_CHANGE_FUND = Decimal("150.00")


def close_sample_days(office: Office, before: date) -> list[DayClose]:
    """The drawer is a dollar short on the 13th of a month."""
    closed = []
    for day in (day for day in open_days(office) if day < before):
        short = Decimal(day.day == 13)
        cash = count_drawer(office, day, {}, ZERO, ZERO).by_method("cash") + _CHANGE_FUND - short
        counted = count_drawer(
            office, day, {}, cash, _CHANGE_FUND, "Wrong change given" if short else ""
        )
        closed.append(close_day(office, counted))
    return closed


def add_sample_money_event(office: Office, receipt: Receipt, number: int) -> bool:
    """Something for a few accounts in every twenty. True if it leaves money to be paid again."""
    account_id, today = receipt.account_id, office.today()
    if number % 20 == 7 and (checks := returnable(office, receipt)):
        return_check(office, receipt.id, checks[0], "Insufficient funds", ZERO)
        return True
    if number % 20 == 14:
        void_receipt(office, receipt.id, "Entered with the wrong method")
        return True
    if number % 20 == 3:
        end_service(office, account_id, Discontinuance(asked_on=today, end_on=today))
        disconnect(
            office, account_orders(office, account_id)[-1].id, Visit(sample_tech(office).id, today)
        )
        for holding in holdings(office, account_id) if number % 40 == 3 else ():
            wanted = Settlement(holding.item, "The account is closed", reference=str(2000 + number))
            release(office, new_id(), account_id, wanted)
    return False
