"""What a printed notice says, apart from what the records already hold."""

from datetime import date

from rules.contact import Phone
from rules.model import Frozen
from rules.text import Text


class RateNotice(Frozen):
    dated: date
    authorized_on: date
    effective: date
    contact: Text
    phone: Phone
    where: str = ""
