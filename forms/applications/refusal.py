"""The letter that refuses service, with the grounds and the right of appeal."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letter import addressed, closing, lead, unaddressed
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.styles import LETTER_BODY, Flowables
from forms.kit.text import gap, paragraph
from forms.kit.wording import bullets, wording
from rules.applications.records import ApplicationForm


def refusal_pdf(
    paper: Stationery, form: ApplicationForm | None, *, source: str, appeal: str
) -> bytes:
    number = form.application.number if form else ""
    return build_pdf(
        paper,
        "Refusal of service",
        Numbered("Application", number),
        _parts(paper, form, source, appeal),
    )


def _parts(
    paper: Stationery, form: ApplicationForm | None, source: str, appeal: str
) -> Iterator[Flowables]:
    yield _addressed(form) if form else unaddressed("Service address applied for")
    yield wording(paper.blocks("refusal"), LETTER_BODY)
    yield lead("Our reasons")
    if form:
        yield bullets(form.application.grounds, LETTER_BODY)
        yield paragraph(form.application.explanation, LETTER_BODY)
    else:
        yield grid([[Box("Grounds", height=80)], [Box("Explanation", height=80)]]) + gap()
    if source:
        yield paragraph(f"This decision is made under our tariff, {source}.", LETTER_BODY)
    if appeal:
        yield lead("Your right of appeal") + paragraph(appeal, LETTER_BODY)
    yield closing(paper)


def _addressed(form: ApplicationForm) -> Flowables:
    place = f" at {form.location.where}" if str(form.location.where) else ""
    subject = f"Your application for service{place}"
    day = form.application.decided_on
    return addressed(
        form.customer, form.location, day, subject, unnamed="applicant", to=form.billing_address
    )
