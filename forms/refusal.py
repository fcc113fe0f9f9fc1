"""The letter that refuses service, with the grounds and the right of appeal."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import Signer, signed
from forms.kit.styles import BOLD, LETTER_BODY, Part, varied
from forms.kit.text import gap, paragraph, text_heading
from forms.kit.wording import bullets, wording
from forms.stationery import Stationery
from rules.dates import long_date
from rules.records.applications import ApplicationForm

_LEAD = varied(LETTER_BODY, fontName=BOLD, spaceAfter=3)


def refusal_pdf(
    paper: Stationery, form: ApplicationForm | None, *, source: str, appeal: str
) -> bytes:
    number = form.application.number if form else ""
    return build_pdf(paper, "Refusal of service", number, _parts(paper, form, source, appeal))


def _parts(
    paper: Stationery, form: ApplicationForm | None, source: str, appeal: str
) -> Iterator[Part]:
    yield gap(14) + (_addressed(form) if form else _unaddressed())
    yield wording(paper.blocks("refusal"), LETTER_BODY)
    yield text_heading("Our reasons", _LEAD)
    if form:
        yield bullets(form.application.grounds, LETTER_BODY)
        yield paragraph(form.application.explanation, LETTER_BODY)
    else:
        yield grid([[Field("Grounds", height=80)], [Field("Explanation", height=80)]]) + gap()
    if source:
        yield paragraph(f"This decision is made under our tariff, {source}.", LETTER_BODY)
    if appeal:
        yield text_heading("Your right of appeal", _LEAD) + paragraph(appeal, LETTER_BODY)
    phone = f" at {paper.profile.phone}" if paper.profile.phone else ""
    closing = f"If you have questions, or think we have made a mistake, contact our office{phone}."
    yield signed(
        paragraph(f"{closing}\n\nSincerely,", LETTER_BODY),
        Signer("Signed for the utility", paper.profile.name, dated=False),
    )


def _addressed(form: ApplicationForm) -> Part:
    name, address = form.customer.name, form.billing_address
    addressee = (name, form.customer.co_applicant, address.street, address.last_line)
    place = f" at {form.location.address}" if str(form.location.address) else ""
    return [
        *paragraph(long_date(form.application.decided_on), LETTER_BODY),
        *paragraph("\n".join(filter(None, addressee)), LETTER_BODY),
        *gap(),
        *paragraph(f"Your application for service{place}", varied(LETTER_BODY, fontName=BOLD)),
        *paragraph(f"Dear {name or 'applicant'}:", LETTER_BODY),
    ]


def _unaddressed() -> Part:
    rows = [
        [Field("To", share=3), Field("Date")],
        [Field("Mailing address")],
        [Field("Service address applied for")],
    ]
    return grid(rows) + gap(14)
