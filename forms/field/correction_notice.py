"""The letter that follows a failed inspection."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.letter import A_DATE_TO_WRITE, STRESSED, closing, opening
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.styles import LETTER_BODY, Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, paragraph
from rules.core.dates import long_date
from rules.customers.records import Served
from rules.field.inspection import Inspection
from rules.field.records import Report

_COLUMNS = (TableColumn("What is required"), TableColumn("What we found, and what to do"))


def correction_notice_pdf(
    paper: Stationery, report: Report | None, served: Served | None, *, fee: str
) -> bytes:
    number = report.number if report else ""
    return build_pdf(
        paper, "Correction notice", Numbered("Report", number), _parts(paper, report, served, fee)
    )


def _parts(
    paper: Stationery, report: Report | None, served: Served | None, fee: str
) -> Iterator[Flowables]:
    day = report.done_on if report else None
    inspection = report.body if report and isinstance(report.body, Inspection) else None
    yield opening(served, day, "Plumbing to correct")
    yield paragraph(
        f"The plumbing at this address had a customer service inspection on "
        f"{long_date(day) or A_DATE_TO_WRITE}. It did not pass, and no certificate can be issued "
        "until everything listed here is corrected.",
        LETTER_BODY,
    )
    rows: list[list[TableCell]] = [
        [f"Item {n}. {finding.item}", finding.note]
        for n, finding in enumerate(inspection.findings if inspection else (), 1)
        if finding.complies is False
    ]
    yield table(_COLUMNS, rows, blank_rows=0 if rows else 8) + gap(14)
    deadline = long_date(inspection.correct_by if inspection else None) or A_DATE_TO_WRITE
    yield paragraph(f"Please make the corrections by {deadline}.", STRESSED)
    yield paragraph(
        f"A re-inspection follows, to check the work. Tell us as soon as it is done. {fee}",
        LETTER_BODY,
    )
    yield closing(paper)
