"""The reports that the window offers, each as sheets and as a PDF."""

from collections.abc import Callable
from dataclasses import dataclass

from office.core.documents import Printout, stationery
from office.core.open_office import Office
from office.reports import binder, period_reports
from office.reports.period_reports import Period
from rules.core.errors import FieldProblems
from rules.reports.sheets import Sheet
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class ReportKind:
    title: str
    sheets: Callable[[Office, Period], list[Sheet]]
    on_a_day: bool = False  # it needs only the period's last day


def _one(make: Callable[[Office, Period], Sheet]) -> Callable[[Office, Period], list[Sheet]]:
    return lambda office, period: [make(office, period)]


REPORTS = {
    "receipts": ReportKind("Receipts by fee", _one(period_reports.receipts_by_fee)),
    "register": ReportKind("Every receipt", _one(period_reports.receipt_register)),
    "held": ReportKind(
        "Deposits and memberships held", _one(period_reports.money_held), on_a_day=True
    ),
    "buy-in": ReportKind("Equity buy-in collected", _one(period_reports.buy_in_collected)),
    "board": ReportKind("The board’s page", period_reports.board_sheets),
    "binder": ReportKind("The state inspector’s binder", binder.binder_sheets),
    "members": ReportKind("Members, one vote each", _one(period_reports.members), on_a_day=True),
}


def report_sheets(office: Office, key: str, period: Period) -> list[Sheet]:
    office.require(Permission.SEE_THE_BOOKS)
    if period.last < period.first and not REPORTS[key].on_a_day:
        raise FieldProblems({"last": "This is before the first day."})
    return REPORTS[key].sheets(office, period)


def report_printout(office: Office, key: str, period: Period) -> Printout:
    from forms.reports.binder import binder_pdf
    from forms.reports.board_page import board_page_pdf
    from forms.reports.sheet import sheet_pdf

    paper, sheets = stationery(office), report_sheets(office, key, period)
    if key == "board":
        pdf = board_page_pdf(paper, period_reports.board_page(office, period))
    elif key == "binder":
        sections = list(zip(sheets, binder.binder_papers(office, period), strict=True))
        pdf = binder_pdf(paper, str(period), sections)
    else:
        pdf = sheet_pdf(paper, sheets[0])
    return Printout(REPORTS[key].title, pdf)
