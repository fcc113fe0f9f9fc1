"""What a corrected report says of the version that it replaces."""

from collections.abc import Iterator, Sequence

from forms.field.backflow_report import backflow_answers
from forms.field.inspection_report import inspection_answers
from forms.field.meter_test_report import meter_test_answers
from forms.field.report_worker import backflow_tester_rows, inspector_rows, meter_tester_rows
from forms.kit.fields import Box, grid, written_in
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, heading, paragraph, text_heading
from rules.core.dates import long_date
from rules.field.records import Report

_NOTHING = "(none)"


def correction(report: Report) -> Flowables:
    if report.version == 1:
        return []
    label = f"Version {report.version} replaces version {report.version - 1}. Why it was corrected"
    return grid([[Box(label, report.correction)]]) + gap(7)


def changes(report: Report, earlier: Sequence[Report]) -> Flowables:
    if report.version == 1 or not earlier:
        return []
    before = earlier[-1]
    old, new = dict(_answers(before)), dict(_answers(report))
    rows: list[list[TableCell]] = [
        [label, old.get(label) or _NOTHING, new.get(label) or _NOTHING]
        for label in new | old
        if old.get(label, "") != new.get(label, "")
    ]
    rows += _photo_changes(before, report)
    title = f"What changed from version {before.version}"
    if not rows:
        return text_heading(title) + paragraph("No answer changed.")
    columns = [
        TableColumn("Answer"),
        *(TableColumn(f"Version {each.version}") for each in (before, report)),
    ]
    return heading(title) + table(columns, rows)


def _answers(report: Report) -> Iterator[tuple[str, str]]:
    body = report.body
    if body.kind == "inspection":
        own, worker = inspection_answers(body), inspector_rows(report)
    elif body.kind == "meter-test":
        own, worker = meter_test_answers(body), meter_tester_rows(report)
    else:
        own, worker = backflow_answers(body), backflow_tester_rows(report)
    yield "Result", "Passed" if body.passed else "Failed"
    yield "Date", long_date(report.done_on)
    yield from own
    yield "Remarks", body.remarks
    yield from written_in(worker)


def _photo_changes(before: Report, report: Report) -> Iterator[list[TableCell]]:
    old, new = (
        {photo.file: photo.caption or "No caption" for photo in each.photos}
        for each in (before, report)
    )
    for file in new | old:
        if old.get(file) != new.get(file):
            yield ["Photo", old.get(file, _NOTHING), new.get(file, _NOTHING)]
