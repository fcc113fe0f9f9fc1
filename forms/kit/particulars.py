"""Whose account a form is about."""

from forms.kit.fields import Field, grid
from forms.kit.styles import Part
from rules.records.customers import Served


def served_grid(served: Served | None, last: Field) -> Part:
    """The customer, account and service address, and one more field of the form's own."""
    name, number, address = (
        (served.customer.name, served.account.number, str(served.location.address))
        if served
        else ("", "", "")
    )
    return grid(
        [
            [Field("Customer", name, 3), Field("Account", number)],
            [Field("Service address", address, 3), last],
        ]
    )
