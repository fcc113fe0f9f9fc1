"""A payment that is entered after the day that it was taken."""

from dataclasses import dataclass
from datetime import date
from enum import Enum


class MoneyIs(Enum):
    IN_THE_DRAWER = "In the drawer now"
    IN_THAT_CLOSE = "Counted when that day was closed"
    IN_THE_BANK = "In the bank, but not in QuickBooks"
    IN_QUICKBOOKS = "In the bank, and already in QuickBooks"


@dataclass(frozen=True)
class LateEntry:
    received_on: date
    paper_number: str = ""
    money_is: MoneyIs = MoneyIs.IN_THE_DRAWER
