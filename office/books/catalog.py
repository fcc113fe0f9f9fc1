"""The reports that the window offers, each as sheets and as a PDF."""

from collections.abc import Callable
from dataclasses import dataclass

from office.books import binder, reports
from office.books.reports import Period
from office.desk import Office
from office.papers import Printout, stationery
from rules.errors import FieldProblems
from rules.roles import SEE_THE_BOOKS
from rules.sheets import Sheet


@dataclass(frozen=True)
class Offered:
    title: str
    sheets: Callable[[Office, Period], list[Sheet]]
    on_a_day: bool = False  # it needs only the period's last day


def _one(make: Callable[[Office, Period], Sheet]) -> Callable[[Office, Period], list[Sheet]]:
    return lambda office, period: [make(office, period)]


REPORTS = {
    "receipts": Offered("Receipts by fee", _one(reports.receipts_by_fee)),
    "register": Offered("Every receipt", _one(reports.receipt_register)),
    "held": Offered("Deposits and memberships held", _one(reports.money_held), on_a_day=True),
    "buy-in": Offered("Equity buy-in collected", _one(reports.buy_in_collected)),
    "board": Offered("The board’s page", reports.board_sheets),
    "binder": Offered("The state inspector’s binder", binder.binder_sheets),
    "members": Offered("Members, one vote each", _one(reports.members), on_a_day=True),
}


def report_sheets(office: Office, key: str, period: Period) -> list[Sheet]:
    office.require(SEE_THE_BOOKS)
    if period.last < period.first and not REPORTS[key].on_a_day:
        raise FieldProblems({"last": "This is before the first day."})
    return REPORTS[key].sheets(office, period)


def report_printout(office: Office, key: str, period: Period) -> Printout:
    from forms.binder import binder_pdf
    from forms.board_page import board_page_pdf
    from forms.sheet import sheet_pdf

    paper, sheets = stationery(office), report_sheets(office, key, period)
    if key == "board":
        pdf = board_page_pdf(paper, reports.board_page(office, period))
    elif key == "binder":
        sections = list(zip(sheets, binder.binder_papers(office, period), strict=True))
        pdf = binder_pdf(paper, str(period), sections)
    else:
        pdf = sheet_pdf(paper, sheets[0])
    return Printout(REPORTS[key].title, pdf)
