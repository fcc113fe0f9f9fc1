"""The papers of the books, and the forms that go with an account. Forms load on first use."""

from functools import partial

from db.drawers import first_day_counted
from db.receipts import has_changed_since_filed
from office.core.documents import Printout, issue, stationery
from office.core.open_office import Office
from office.customers.case_files import (
    served_by,
)
from office.customers.papers import issue_for_account
from office.money.counter_payments import bills_to_key_sheet
from office.money.receipt_corrections import find_receipt
from office.money.redemption import notice_facts
from rules.core.dates import short_date
from rules.money.corrections import BookCorrection
from rules.money.drawer import DayClose, Release, Void
from rules.money.entries import Adjustment, Receipt
from rules.money.sales import Sale


def returned_check_notice(office: Office, void: Void) -> Printout:
    from forms.money.returned_check import returned_check_pdf

    receipt = office.store.get(Receipt, void.receipt_id)
    title = f"Returned check notice, receipt {receipt.number}"
    return issue_for_account(
        office,
        void.account_id,
        "returned-check",
        title,
        returned_check_pdf,
        receipt,
        *notice_facts(office, void),
        subject_id=void.id,
        is_corrected=has_changed_since_filed(office.store, void.id),
    )


def release_statement(office: Office, release: Release) -> Printout:
    from forms.money.release import release_pdf

    title = f"Refund statement {release.number}"
    return issue_for_account(
        office,
        release.account_id,
        "refund-statement",
        title,
        release_pdf,
        release,
        subject_id=release.id,
        is_corrected=has_changed_since_filed(office.store, release.id),
    )


def day_papers(office: Office, listed: DayClose) -> list[Printout]:
    from forms.money.day_close import cash_report_pdf, deposit_slip_pdf

    close = office.store.get(DayClose, listed.id)  # a list has only its sums
    day, final = short_date(close.day), not has_changed_since_filed(office.store, close.id)
    corrections = office.store.find(BookCorrection, subject_id=close.id)
    first = first_day_counted(office.store, close)
    report = partial(cash_report_pdf, close=close, corrections=corrections, first=first)
    slip = partial(deposit_slip_pdf, close=close, first=first)
    return [
        issue(office, "cash-report", f"Cash report {day}", close.id, None, report, final=final),
        issue(office, "deposit-slip", f"Deposit slip {day}", close.id, None, slip, final=final),
    ]


def receipt_printout(office: Office, receipt: Receipt | Sale) -> Printout:
    """A corrected receipt is filed again, and its earlier paper stays on file."""
    from forms.money.receipt import receipt_pdf, sale_receipt_pdf

    receipt = find_receipt(office, receipt.id)
    customer_id = None
    if isinstance(receipt, Sale):
        render = partial(sale_receipt_pdf, sale=receipt)
    else:
        served = served_by(office, receipt.account_id)
        customer_id = served.account.customer_id
        render = partial(
            receipt_pdf,
            receipt=receipt,
            account_number=served.account.number,
            service_address=str(served.location.where),
        )
    final = not has_changed_since_filed(office.store, receipt.id)
    title = f"Receipt {receipt.number}"
    return issue(office, "receipt", title, receipt.id, customer_id, render, final=final)


def bills_to_key_printout(office: Office) -> Printout:
    from forms.reports.sheet import sheet_pdf

    sheet = bills_to_key_sheet(office)
    return Printout(sheet.title, sheet_pdf(stationery(office), sheet))


def adjustment_printout(office: Office, adjustment: Adjustment) -> Printout:
    from forms.money.adjustment import adjustment_pdf

    served = served_by(office, adjustment.account_id)
    return issue(
        office,
        adjustment.lines[0].item,
        f"{adjustment.title} {adjustment.number}",
        adjustment.id,
        served.customer.id,
        lambda paper: adjustment_pdf(paper, adjustment, served),
    )
