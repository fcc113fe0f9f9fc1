"""The certificate that a member of a water supply corporation keeps."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from reportlab.lib.enums import TA_CENTER

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import LETTER_BODY, TITLE, Flowables, varied
from forms.kit.text import gap, paragraph
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Location, Served

_CENTERED = varied(LETTER_BODY, alignment=TA_CENTER, fontSize=13, leading=18)
_MEMBER = varied(TITLE, alignment=TA_CENTER, fontSize=22, leading=28, spaceAfter=10)
# Texas Water Code §67.016.
_TERMS = (
    "This membership belongs with the property above, and is held under the corporation’s bylaws "
    "and tariff, as they are amended. It can be transferred only as they and Texas Water Code "
    "§67.016 allow, and a transfer takes effect only when the corporation has approved it and "
    "entered it in its books."
)


def membership_certificate_pdf(
    paper: Stationery, served: Served | None, *, fee: Decimal | None, since: date | None
) -> bytes:
    parts = _parts(paper, served, fee, since)
    return build_pdf(paper, "Membership certificate", by_account(served), parts)


def _parts(
    paper: Stationery, served: Served | None, fee: Decimal | None, since: date | None
) -> Iterator[Flowables]:
    names = (served.customer.name, served.customer.co_applicant) if served else ()
    location = served.location if served else Location()
    yield gap(48) + paragraph("This certifies that", _CENTERED) + gap(0 if served else 16)
    members = " and ".join(filter(None, names))
    yield paragraph(members, _MEMBER) or paragraph("_" * 60, _CENTERED)
    yield paragraph(f"{'hold' if names and all(names) else 'holds'} one membership in", _CENTERED)
    yield paragraph(paper.profile.name, varied(TITLE, alignment=TA_CENTER)) + gap(40)
    yield grid(
        [
            [Box("Service address", str(location.where))],
            [
                Box("Subdivision", location.subdivision, 2),
                Box("Lot", location.lot),
                Box("Block", location.block),
            ],
            [
                Box("Member since", long_date(since), 2),
                Box("Membership fee paid", "" if fee is None else dollars(fee)),
                Box("Account", served.account.number if served else ""),
            ],
        ]
    )
    yield gap(20)
    yield signed(
        paragraph(_TERMS, LETTER_BODY), SignatureLine("President"), SignatureLine("Secretary")
    )
