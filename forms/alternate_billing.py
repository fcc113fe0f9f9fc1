"""An owner's agreement to have the renter billed, and to stay responsible for the bills."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of, name_of, served_grid
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.text import heading, text_heading
from forms.kit.wording import wording
from forms.stationery import Stationery
from rules.dates import long_date
from rules.records.customers import Served
from rules.records.notices import Renter


def alternate_billing_pdf(paper: Stationery, served: Served | None, renter: Renter | None) -> bytes:
    parts = _parts(paper, served, renter)
    return build_pdf(paper, "Alternate billing agreement", by_account(served), parts)


def _parts(paper: Stationery, served: Served | None, renter: Renter | None) -> Iterator[Part]:
    name, phone, mailing = (renter.name, renter.phone, renter.mailing) if renter else ("", "", "")
    start = long_date(renter.start if renter else None)
    yield served_grid(
        served, Field("Owner’s phone", served.customer.phone if served else ""), "Owner"
    )
    yield grid([[Field("Owner’s mailing address", mailing_of(served))]])
    yield heading("Send the bills to")
    yield grid(
        [
            [Field("Renter", name, 3), Field("Renter’s phone", phone)],
            [
                Field("Mailing address, if not the service address", mailing, 3),
                Field("Starting on", start),
            ],
        ]
    )
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("alternate-billing")),
        Signer("Owner’s signature", name_of(served)),
        Signer("Signed for the utility", paper.profile.name),
    )
