"""A customer's signed request to have their meter tested."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import served_grid
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.text import heading, paragraph, text_heading
from forms.stationery import Stationery
from rules.dates import long_date
from rules.field.standards import METER_TYPES
from rules.meter_size import size_label
from rules.records.field import Job


def meter_test_request_pdf(paper: Stationery, job: Job | None, *, terms: str) -> bytes:
    number = job.order.number if job else ""
    return build_pdf(paper, "Request for a meter test", number, _parts(paper, job, terms))


def _parts(paper: Stationery, job: Job | None, terms: str) -> Iterator[Part]:
    served, meter = (job.served, job.meter) if job else (None, None)
    asked_on = long_date(job.order.ordered_on if job else None)
    yield served_grid(served, Field("Date of request", asked_on))
    size = meter.size if meter else served.account.meter_size if served else ""
    about = [
        Field("Meter serial number", meter.serial if meter else ""),
        Field("Size", size_label(size)),
        Field("Type", METER_TYPES[meter.type] if meter else ""),
        Field("Customer’s phone", served.customer.phone if served else ""),
    ]
    reason = Field("Why I want the meter tested", job.order.instructions if job else "", height=90)
    yield grid([about]) + heading("Reason") + grid([[reason]])
    if terms:
        yield text_heading("Fee") + paragraph(terms)
    agreed = ", on the terms above" if terms else ""
    yield signed(
        text_heading("Request")
        + paragraph(f"I ask {paper.profile.name} to test the meter at this address{agreed}."),
        Signer(
            "Customer’s signature",
            served.customer.name if served else "",
            signature=job.order.request_signature if job else None,
        ),
    )
