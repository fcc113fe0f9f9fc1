"""An owner's agreement to have the renter billed, and to stay responsible for the bills."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of, name_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import heading, text_heading
from forms.kit.wording import wording
from rules.accounts.notices import Renter
from rules.core.dates import long_date
from rules.customers.records import Served


def alternate_billing_pdf(paper: Stationery, served: Served | None, renter: Renter | None) -> bytes:
    parts = _parts(paper, served, renter)
    return build_pdf(paper, "Alternate billing agreement", by_account(served), parts)


def _parts(paper: Stationery, served: Served | None, renter: Renter | None) -> Iterator[Flowables]:
    name, phone, mailing = (renter.name, renter.phone, renter.mailing) if renter else ("", "", "")
    start = long_date(renter.start if renter else None)
    yield served_grid(
        served, Box("Owner’s phone", served.customer.phone if served else ""), "Owner"
    )
    yield grid([[Box("Owner’s mailing address", mailing_of(served))]])
    yield heading("Send the bills to")
    yield grid(
        [
            [Box("Renter", name, 3), Box("Renter’s phone", phone)],
            [
                Box("Mailing address, if not the service address", mailing, 3),
                Box("Starting on", start),
            ],
        ]
    )
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("alternate-billing")),
        SignatureLine("Owner’s signature", name_of(served)),
        SignatureLine("Signed for the utility", paper.profile.name),
    )
