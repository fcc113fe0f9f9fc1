"""A customer's signed request to have their meter tested."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.particulars import served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import heading, paragraph, text_heading
from rules.core.dates import long_date
from rules.core.meter_size import size_label
from rules.field.records import Job
from rules.field.standards import METER_TYPES


def meter_test_request_pdf(paper: Stationery, job: Job | None, *, terms: str) -> bytes:
    number = job.order.number if job else ""
    return build_pdf(
        paper, "Request for a meter test", Numbered("Job", number), _parts(paper, job, terms)
    )


def _parts(paper: Stationery, job: Job | None, terms: str) -> Iterator[Flowables]:
    served, meter = (job.served, job.meter) if job else (None, None)
    asked_on = long_date(job.order.ordered_on if job else None)
    yield served_grid(served, Box("Date of request", asked_on))
    size = meter.size if meter else served.account.meter_size if served else ""
    about = [
        Box("Meter serial number", meter.serial if meter else ""),
        Box("Size", size_label(size)),
        Box("Type", METER_TYPES[meter.type] if meter else ""),
        Box("Customer’s phone", served.customer.phone if served else ""),
    ]
    reason = Box("Why I want the meter tested", job.order.instructions if job else "", height=90)
    yield grid([about]) + heading("Reason") + grid([[reason]])
    if terms:
        yield text_heading("Fee") + paragraph(terms)
    agreed = ", on the terms above" if terms else ""
    yield signed(
        text_heading("Request")
        + paragraph(f"I ask {paper.profile.name} to test the meter at this address{agreed}."),
        SignatureLine(
            "Customer’s signature",
            served.customer.name if served else "",
            signature=job.order.request_signature if job else None,
        ),
    )
