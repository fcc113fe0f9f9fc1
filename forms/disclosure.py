"""A customer's written consent to disclosure of their details: Utilities Code §182.052."""

from collections.abc import Iterator

from forms.kit.fields import Checks, Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, name_of, served_grid
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.text import heading, text_heading
from forms.kit.wording import wording
from forms.stationery import Stationery
from rules.records.customers import Served

_DETAILS = ("Address", "Phone number", "Water use", "Amounts billed and paid")


def disclosure_pdf(paper: Stationery, served: Served | None) -> bytes:
    return build_pdf(paper, "Consent to disclosure", by_account(served), _parts(paper, served))


def _parts(paper: Stationery, served: Served | None) -> Iterator[Part]:
    yield served_grid(served, Field("Phone", served.customer.phone if served else ""))
    yield heading("What may be disclosed")
    yield grid(
        [
            [Checks("Check each that you allow", _DETAILS)],
            [
                Checks("To whom", ("Anyone who asks", "Only those named here")),
                Field("Names", height=44),
            ],
        ]
    )
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("disclosure")),
        Signer("Customer’s signature", name_of(served)),
        Signer("Received for the utility", paper.profile.name),
    )
