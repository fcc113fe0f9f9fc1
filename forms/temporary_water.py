"""The agreement for construction water, which runs until an inspection certificate is on file."""

from collections.abc import Iterator

from forms.application import BLANK_APPLICATION
from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.text import text_heading
from forms.kit.wording import wording
from forms.stationery import Stationery
from rules.dates import long_date
from rules.records.applications import ApplicationForm


def temporary_water_pdf(paper: Stationery, form: ApplicationForm | None) -> bytes:
    form = form or BLANK_APPLICATION
    title = "Temporary water agreement"
    return build_pdf(paper, title, form.application.number, _parts(paper, form))


def _parts(paper: Stationery, form: ApplicationForm) -> Iterator[Part]:
    customer, location, made = form.customer, form.location, form.application.signatures
    yield grid(
        [
            [Field("Customer", customer.name, 2), Field("Phone", customer.phone)],
            [Field("Billing address", str(form.billing_address))],
            [Field("Service location", str(location.address))],
            [
                Field("Subdivision", location.subdivision),
                Field("Agreed in this Texas county", location.county),
                Field("Date of agreement", long_date(form.application.applied_on)),
            ],
        ]
    )
    yield text_heading("Terms of temporary service")
    yield signed(
        wording(paper.blocks("temporary-water")),
        Signer("Customer’s signature", customer.name, signature=made.get("agreement-customer")),
        Signer(
            "Signed for the utility", paper.profile.name, signature=made.get("agreement-utility")
        ),
    )
