"""A customer's written consent to disclosure of their details: Utilities Code §182.052."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, Checks, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, name_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import heading, text_heading
from forms.kit.wording import wording
from rules.customers.records import Served

_DETAILS = ("Address", "Phone number", "Water use", "Amounts billed and paid")


def disclosure_pdf(paper: Stationery, served: Served | None) -> bytes:
    return build_pdf(paper, "Consent to disclosure", by_account(served), _parts(paper, served))


def _parts(paper: Stationery, served: Served | None) -> Iterator[Flowables]:
    yield served_grid(served, Box("Phone", served.customer.phone if served else ""))
    yield heading("What may be disclosed")
    yield grid(
        [
            [Checks("Check each that you allow", _DETAILS)],
            [
                Checks("To whom", ("Anyone who asks", "Only those named here")),
                Box("Names", height=44),
            ],
        ]
    )
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("disclosure")),
        SignatureLine("Customer’s signature", name_of(served)),
        SignatureLine("Received for the utility", paper.profile.name),
    )
