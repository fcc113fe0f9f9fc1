"""A field report of any kind: the place, the kind's own form, any correction, and the photos."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from forms.core.stationery import Stationery
from forms.field.backflow_report import BACKFLOW_TITLE, backflow_parts
from forms.field.inspection_report import blank_inspection, inspection_parts, inspection_title
from forms.field.meter_test_report import METER_TEST_TITLE, meter_test_parts
from forms.field.report_changes import changes, correction
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.particulars import served_grid
from forms.kit.photos import photo_sheet
from forms.kit.styles import Flowables
from rules.core.dates import long_date
from rules.customers.records import Served
from rules.field.records import Report

ReportKind = Literal["inspection", "meter-test", "backflow-test"]


def report_pdf(
    paper: Stationery,
    report: Report,
    served: Served,
    *,
    photos: Mapping[str, bytes],
    earlier: Sequence[Report],
) -> bytes:
    """`photos` is by `Photo.file`, and `earlier` holds the versions before this, oldest first."""
    if served.location.pws_id:  # in the letterhead too, so that the page shows only one
        paper = replace(paper, profile=paper.profile.but(pws_id=served.location.pws_id))
    body = report.body
    if body.kind == "inspection":
        title, own = inspection_title(body), inspection_parts(body, report)
    elif body.kind == "meter-test":
        title, own = METER_TEST_TITLE, meter_test_parts(body, report)
    else:
        title, own = BACKFLOW_TITLE, backflow_parts(body, report)
    version = f", version {report.version}" if report.version > 1 else ""
    parts = [
        correction(report),
        *_place(paper, body.kind, report, served),
        *own,
        changes(report, earlier),
        photo_sheet(report.photos, photos),
    ]
    return build_pdf(paper, title, Numbered("Report", report.number + version), parts)


def blank_report_pdf(
    paper: Stationery, kind: ReportKind, further_items: Sequence[str] = ()
) -> bytes:
    if kind == "inspection":
        title, own = "Service inspection", inspection_parts(blank_inspection(further_items), None)
    elif kind == "meter-test":
        title, own = METER_TEST_TITLE, meter_test_parts(None, None)
    else:
        title, own = BACKFLOW_TITLE, backflow_parts(None, None)
    return build_pdf(paper, title, "", [*_place(paper, kind, None, None), *own])


def _place(
    paper: Stationery, kind: ReportKind, report: Report | None, served: Served | None
) -> Iterator[Flowables]:
    profile = paper.profile
    system = ", ".join(filter(None, (profile.name, served.location.area if served else "")))
    yield grid([[Box("Water system", system, 3), Box("PWS ID", profile.pws_id)]])
    if kind == "backflow-test":
        contact = Box("Water system’s contact", profile.phone or profile.email)
        yield grid([[Box("Water system’s address", str(profile.address), 3), contact]])
    label = "Date of inspection" if kind == "inspection" else "Date of test"
    yield served_grid(served, Box(label, long_date(report.done_on if report else None)))
