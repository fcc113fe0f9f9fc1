"""The customer service inspection: a certificate if it passed, and otherwise only a report."""

from collections.abc import Iterator, Sequence

from forms.field.report_worker import inspector_rows, signer
from forms.kit.fields import Box, BoxRow, Checks, grid, one_of
from forms.kit.signatures import signed
from forms.kit.styles import CELL, DETAIL, OPTION, SMALL_PRINT, WARNING, Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, paragraph, tick_boxes
from forms.kit.verdict import verdict
from rules.applications.records import INSPECTION_REASONS
from rules.core.dates import long_date
from rules.field.inspection import (
    NOT_THE_STATES_FORM,
    SERVICE_LINES,
    SOLDERS,
    STATE_ITEMS,
    Finding,
    Inspection,
)
from rules.field.records import Report

_REASONS: dict[str, str] = {
    **dict(INSPECTION_REASONS.items()),
    "connection": "Required by our tariff at connection",
}
_COLUMNS = (TableColumn("", 0.35), TableColumn("Item", 12), TableColumn("Complies?", 1.9))
_OUR_OWN_REPORT = "This is the utility’s own report, not form TCEQ-20699."
_ANSWERS = {True: "Yes", False: "No", None: ""}


def inspection_title(inspection: Inspection) -> str:
    return "Inspection certificate" if inspection.passed else "Inspection report"


def blank_inspection(further_items: Sequence[str]) -> Inspection:
    return Inspection(findings=tuple(Finding(item=item) for item in (*STATE_ITEMS, *further_items)))


def inspection_parts(inspection: Inspection, report: Report | None) -> Iterator[Flowables]:
    yield grid([_occasion(inspection)])
    yield verdict(inspection.passed if report else None, _meaning(inspection, report))
    yield table(_COLUMNS, [_item(n, each) for n, each in enumerate(inspection.findings, 1)])
    remarks = "Remarks" if report else "Remarks. For each No, say what is wrong and what to do"
    yield gap(7) + grid(
        [
            _materials(inspection),
            [Box(remarks, inspection.remarks, height=28 if report else 56)],
            *inspector_rows(report),
        ]
    )
    no_certificate = report is not None and not inspection.passed
    verb, whose = ("state", _OUR_OWN_REPORT) if no_certificate else ("certify", NOT_THE_STATES_FORM)
    statement = (
        f"I {verb} that I inspected the private plumbing at this address under 30 TAC §290.46(j), "
        "and that the answers above are true to the best of my knowledge."
    )
    yield gap(6) + signed(
        paragraph(f"{statement}\n{whose}", SMALL_PRINT),
        signer("Inspector’s signature", report),
    )


def inspection_answers(inspection: Inspection) -> Iterator[tuple[str, str]]:
    yield "Reason", _REASONS[inspection.reason] if inspection.reason else ""
    yield "Time", inspection.time
    for n, finding in enumerate(inspection.findings, 1):
        yield f"Item {n}. {finding.item}", _ANSWERS[finding.complies]
        yield f"Note on item {n}", finding.note
    yield "Service line", ", ".join(sorted(inspection.service_line))
    yield "Solder", ", ".join(sorted(inspection.solder))
    yield "Correct by", long_date(inspection.correct_by)


def _occasion(inspection: Inspection) -> BoxRow:
    reason = one_of("Reason for this customer service inspection", _REASONS, inspection.reason, 7)
    return [reason, Box("Time", inspection.time)]


def _materials(inspection: Inspection) -> BoxRow:
    return [
        Checks("Service line", SERVICE_LINES, inspection.service_line),
        Checks("Solder", SOLDERS, inspection.solder),
    ]


def _meaning(inspection: Inspection, report: Report | None) -> str:
    if report is None:
        return (
            "This is a certificate only if every item complies.\n"
            f"If one does not, correct it by {'_' * 24}"
        )
    if inspection.passed:
        return "Every item complies. This is the customer service inspection certificate."
    day = long_date(inspection.correct_by)
    deadline = f" Each item marked No has to be corrected by {day}." if day else ""
    return f"This report is not a certificate.{deadline}"


def _item(number: int, finding: Finding) -> list[TableCell]:
    failed = finding.complies is False
    return [
        [(str(number), OPTION)],
        [(finding.item, OPTION), (finding.note, WARNING if failed else DETAIL)],
        [tick_boxes(("Yes", "No"), OPTION)]
        if finding.complies is None
        else [(_ANSWERS[finding.complies], WARNING if failed else CELL)],
    ]
