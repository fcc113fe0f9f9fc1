"""The right-of-way easement that goes with an application: USDA Bulletin RUS-TX 1780-9."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import BODY, SMALL_PRINT, Flowables, varied
from forms.kit.text import gap, paragraph, text_heading
from forms.kit.wording import wording
from rules.customers.records import Location, Served

# The notary writes in the county where it is signed, and who appeared, so neither is filled in.
_ACKNOWLEDGMENT = (
    f"State of Texas, County of {'_' * 28}\n"
    f"This instrument was acknowledged before me on {'_' * 28}\n"
    f"by {'_' * 66}."
)
_TO_WRITE_IN = varied(BODY, leading=21, spaceAfter=0)


def easement_pdf(paper: Stationery, served: Served | None) -> bytes:
    return build_pdf(paper, "Right-of-way easement", by_account(served), _parts(paper, served))


def _parts(paper: Stationery, served: Served | None) -> Iterator[Flowables]:
    first, second = (served.customer.name, served.customer.co_applicant) if served else ("", "")
    land = served.location if served else Location()
    yield grid(
        [
            [
                Box("Grantor (every owner)", " and ".join(filter(None, (first, second)))),
                Box("Grantor’s mailing address", mailing_of(served)),
            ],
            [
                Box("Address of the land", str(land.where), 4),
                Box("Texas county", land.county, 2),
                Box("Acres", land.acreage, 2),
            ],
            [
                Box("Subdivision", land.subdivision, 3),
                Box("Section", land.section),
                Box("Block", land.block),
                Box("Lot", land.lot),
            ],
            [Box("Legal description", land.legal_description, height=46)],
            [Box("Deed recorded at (volume and page, or number)"), Box("Liens, if any")],
        ]
    )
    yield gap(10)
    yield signed(
        wording(paper.blocks("easement"), SMALL_PRINT),
        SignatureLine("Grantor’s signature", first),
        SignatureLine("Second grantor’s signature, if any", second),
    )
    yield signed(
        text_heading("Acknowledgment") + paragraph(_ACKNOWLEDGMENT, _TO_WRITE_IN),
        SignatureLine("Notary Public, State of Texas (place the seal to the right)", dated=False),
    )
