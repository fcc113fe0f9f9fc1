"""The right-of-way easement that goes with an application: USDA Bulletin RUS-TX 1780-9."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of
from forms.kit.signatures import Signer, signed
from forms.kit.styles import BODY, SMALL_PRINT, Part, varied
from forms.kit.text import gap, paragraph, text_heading
from forms.kit.wording import wording
from forms.stationery import Stationery
from rules.records.customers import Location, Served

# The notary writes in the county where it is signed, and who appeared, so neither is filled in.
_ACKNOWLEDGMENT = (
    f"State of Texas, County of {'_' * 28}\n"
    f"This instrument was acknowledged before me on {'_' * 28}\n"
    f"by {'_' * 66}."
)
_TO_WRITE_IN = varied(BODY, leading=21, spaceAfter=0)


def easement_pdf(paper: Stationery, served: Served | None) -> bytes:
    return build_pdf(paper, "Right-of-way easement", by_account(served), _parts(paper, served))


def _parts(paper: Stationery, served: Served | None) -> Iterator[Part]:
    first, second = (served.customer.name, served.customer.co_applicant) if served else ("", "")
    land = served.location if served else Location()
    yield grid(
        [
            [
                Field("Grantor (every owner)", " and ".join(filter(None, (first, second)))),
                Field("Grantor’s mailing address", mailing_of(served)),
            ],
            [
                Field("Address of the land", str(land.address), 4),
                Field("Texas county", land.county, 2),
                Field("Acres", land.acreage, 2),
            ],
            [
                Field("Subdivision", land.subdivision, 3),
                Field("Section", land.section),
                Field("Block", land.block),
                Field("Lot", land.lot),
            ],
            [Field("Legal description", land.legal_description, height=46)],
            [Field("Deed recorded at (volume and page, or number)"), Field("Liens, if any")],
        ]
    )
    yield gap(10)
    yield signed(
        wording(paper.blocks("easement"), SMALL_PRINT),
        Signer("Grantor’s signature", first),
        Signer("Second grantor’s signature, if any", second),
    )
    yield signed(
        text_heading("Acknowledgment") + paragraph(_ACKNOWLEDGMENT, _TO_WRITE_IN),
        Signer("Notary Public, State of Texas (place the seal to the right)", dated=False),
    )
