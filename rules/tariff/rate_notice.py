"""What the notice of a change in rates says, apart from the rates."""

from datetime import date

from rules.core.contact import Phone
from rules.core.model import Frozen
from rules.core.text import Text


class RateNotice(Frozen):
    dated: date
    authorized_on: date
    effective: date
    contact: Text
    phone: Phone
    where: str = ""
