"""What a printed notice says, apart from what the records already hold."""

from datetime import date

from rules.core.contact import Phone
from rules.core.model import Frozen
from rules.core.money import Money
from rules.core.text import Text


class Renter(Frozen):
    """Who is billed in the member's place."""

    name: Text
    phone: Phone = ""
    mailing: Text = ""
    start: date


class Discontinuance(Frozen):
    asked_on: date
    end_on: date
    forwarding: Text = ""
    cancels_membership: bool = False


class Transfer(Frozen):
    """A membership passing from one owner to the next."""

    number: str  # the application's
    applied_on: date
    papers_due_on: date | None
    address: str
    from_name: str
    from_account: str
    to_name: str
    membership: Money
    owed: Money  # on the old account
    source: str = ""
