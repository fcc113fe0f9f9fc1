"""The reports that the window offers, each as sheets and as a PDF."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from db.store import one_view
from office.core.documents import Printout, stationery
from office.core.open_office import Office
from office.reports import binder, period_reports, year_end
from office.reports.exceptions import exception_sheets
from office.reports.period_reports import Period
from rules.core.errors import FieldProblems
from rules.reports.sheets import Sheet
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class ReportKind:
    title: str
    sheets: Callable[[Office, Period], list[Sheet]]
    on_a_day: bool = False  # it needs only the period's last day
    needs: Permission = Permission.SEE_THE_BOOKS
    for_a_fiscal_year: bool = False


def _one(make: Callable[[Office, Period], Sheet]) -> Callable[[Office, Period], list[Sheet]]:
    return lambda office, period: [make(office, period)]


def _auditors_requests(office: Office, period: Period) -> list[Sheet]:
    keys = ("year-end", "unpaid", "register", "exceptions")
    return [sheet for key in keys for sheet in REPORTS[key].sheets(office, period)]


REPORTS = {
    "receipts": ReportKind("Receipts by fee", _one(period_reports.receipts_by_fee)),
    "register": ReportKind(
        "Every receipt", _one(partial(period_reports.receipt_register, net=True))
    ),
    "held": ReportKind(
        "Deposits and memberships held", _one(period_reports.money_held), on_a_day=True
    ),
    "year-end": ReportKind(
        "Deposits and memberships rolled forward",
        _one(year_end.roll_forward),
        for_a_fiscal_year=True,
    ),
    "unpaid": ReportKind("Fees still unpaid", _one(year_end.unpaid_fees), on_a_day=True),
    "exceptions": ReportKind(
        "Exceptions, by person", exception_sheets, needs=Permission.SEE_THE_EXCEPTIONS
    ),
    "auditor": ReportKind(
        "The auditor’s requests",
        _auditors_requests,
        needs=Permission.SEE_THE_EXCEPTIONS,
        for_a_fiscal_year=True,
    ),
    "buy-in": ReportKind("Equity buy-in collected", _one(period_reports.buy_in_collected)),
    "board": ReportKind("The board’s page", period_reports.board_sheets),
    "binder": ReportKind("The state inspector’s binder", binder.binder_sheets),
    "members": ReportKind("Members, one vote each", _one(period_reports.members), on_a_day=True),
}


def report_sheets(office: Office, key: str, period: Period) -> list[Sheet]:
    office.require(REPORTS[key].needs)
    if period.last < period.first and not REPORTS[key].on_a_day:
        raise FieldProblems({"last": "This is before the first day."})
    with one_view(office.store):
        return REPORTS[key].sheets(office, period)


def report_printout(office: Office, key: str, period: Period) -> Printout:
    from forms.core.finished_pdfs import join_pdfs
    from forms.reports.binder import binder_pdf
    from forms.reports.board_page import board_page_pdf
    from forms.reports.sheet import sheet_pdf

    paper, sheets = stationery(office), report_sheets(office, key, period)
    if key == "board":
        pdf = board_page_pdf(paper, period_reports.board_page(office, period))
    elif key == "binder":
        sections = list(zip(sheets, binder.binder_papers(office, period), strict=True))
        pdf = binder_pdf(paper, str(period), sections)
    elif len(sheets) > 1:
        pdf = join_pdfs([sheet_pdf(paper, sheet) for sheet in sheets])
    else:
        pdf = sheet_pdf(paper, sheets[0])
    return Printout(REPORTS[key].title, pdf)
