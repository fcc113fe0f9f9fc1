"""Whose account a form is about."""

from forms.kit.fields import Box, grid
from forms.kit.letterhead import Caption
from forms.kit.styles import Flowables
from rules.customers.records import Served


def by_account(served: Served | None) -> str:
    """What a form with no number of its own is filed under."""
    return Caption(f"Account {served.account.number}") if served else ""


def name_of(served: Served | None) -> str:
    return served.customer.name if served else ""


def mailing_of(served: Served | None) -> str:
    return str(served.mailing_address) if served else ""


def served_grid(served: Served | None, last: Box, who: str = "Customer") -> Flowables:
    """The customer, account and service address, and one more field of the form's own."""
    name, number, address = (
        (served.customer.name, served.account.number, str(served.location.where))
        if served
        else ("", "", "")
    )
    return grid(
        [
            [Box(who, name, 3), Box("Account", number)],
            [Box("Service address", address, 3), last],
        ]
    )
