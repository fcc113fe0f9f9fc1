"""The letter that follows a breach of the temporary water agreement."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letter import A_DATE_TO_WRITE, STRESSED, closing, lead, opening
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.styles import LETTER_BODY, Flowables
from forms.kit.text import gap, paragraph
from forms.kit.wording import bullets
from rules.core.dates import long_date
from rules.customers.records import Served
from rules.field.records import Breach

_IN_TIME = "Put this right by {day}. If you do not, we will terminate your service."
_AT_ONCE = (
    "This is an immediate hazard to public health and safety, so your service is "
    "terminated at once."
)
_TO_RESTORE = (
    "we have a completed, signed customer service inspection certificate on file, and",
    "you have paid the reconnect fee in our tariff.",
)


def breach_notice_pdf(paper: Stationery, breach: Breach | None, served: Served | None) -> bytes:
    number = breach.number if breach else ""
    return build_pdf(
        paper, "Notice of breach", Numbered("Notice", number), _parts(paper, breach, served)
    )


def _parts(paper: Stationery, breach: Breach | None, served: Served | None) -> Iterator[Flowables]:
    yield opening(served, breach.noticed_on if breach else None, "Temporary water")
    yield paragraph(
        "We supply this address under a temporary water agreement, which has been breached.",
        LETTER_BODY,
    )
    if breach:
        yield lead("The breach") + paragraph(breach.what, LETTER_BODY)
        day = long_date(breach.comply_by)
        yield paragraph(_IN_TIME.format(day=day) if day else _AT_ONCE, STRESSED)
    else:
        yield grid([[Box("The breach", height=110)]]) + gap(14)
        for choice in (_IN_TIME.format(day=A_DATE_TO_WRITE), _AT_ONCE):
            yield paragraph(f"☐ {choice}", LETTER_BODY)
    yield lead("Getting service back")
    yield paragraph("Once service is terminated, we will not restore it until:", LETTER_BODY)
    yield bullets(_TO_RESTORE, LETTER_BODY)
    yield closing(paper)
