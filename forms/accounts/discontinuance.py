"""A customer's signed request to end service."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid, yes_or_no
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, name_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import text_heading
from forms.kit.wording import wording
from rules.accounts.notices import Discontinuance
from rules.core.dates import long_date
from rules.customers.records import Served


def discontinuance_pdf(
    paper: Stationery, served: Served | None, request: Discontinuance | None
) -> bytes:
    parts = _parts(paper, served, request)
    return build_pdf(paper, "Request to end service", by_account(served), parts)


def _parts(
    paper: Stationery, served: Served | None, request: Discontinuance | None
) -> Iterator[Flowables]:
    asked_on, end_on = (request.asked_on, request.end_on) if request else (None, None)
    cancels = request.cancels_membership if request else None
    yield served_grid(served, Box("Date of request", long_date(asked_on)))
    yield grid(
        [
            [
                Box("Forwarding address", request.forwarding if request else "", 3),
                Box("Phone", served.customer.phone if served else ""),
            ],
            [
                Box("End service on", long_date(end_on)),
                yes_or_no("Cancel a membership too", cancels),
                yes_or_no("Someone else lives there", None),
                Box("Final reading (office use)"),
            ],
        ]
    )
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("discontinuance")),
        SignatureLine("Customer’s signature", name_of(served)),
        SignatureLine("Received for the utility", paper.profile.name),
    )
