"""The agreement for construction water, which runs until an inspection certificate is on file."""

from collections.abc import Iterator

from forms.applications.application import BLANK_APPLICATION
from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import text_heading
from forms.kit.wording import wording
from rules.applications.readiness import signs_as
from rules.applications.records import ApplicationForm
from rules.core.dates import long_date


def temporary_water_pdf(paper: Stationery, form: ApplicationForm | None) -> bytes:
    form = form or BLANK_APPLICATION
    title = "Temporary water agreement"
    return build_pdf(
        paper, title, Numbered("Application", form.application.number), _parts(paper, form)
    )


def _parts(paper: Stationery, form: ApplicationForm) -> Iterator[Flowables]:
    customer, location, made = form.customer, form.location, form.application.signatures
    yield grid(
        [
            [Box("Customer", customer.name, 2), Box("Phone", customer.phone)],
            [Box("Billing address", str(form.billing_address))],
            [Box("Service location", str(location.where))],
            [
                Box("Subdivision", location.subdivision),
                Box("Agreed in this Texas county", location.county),
                Box("Date of agreement", long_date(form.application.applied_on)),
            ],
        ]
    )
    yield text_heading("Terms of temporary service")
    yield signed(
        wording(paper.blocks("temporary-water")),
        SignatureLine(
            "Customer’s signature", signs_as(form), signature=made.get("agreement-customer")
        ),
        SignatureLine(
            "Signed for the utility", paper.profile.name, signature=made.get("agreement-utility")
        ),
    )
