"""The papers of the books, and the forms that go with an account. Forms load on first use."""

from office.core.documents import Printout, issue
from office.core.open_office import Office
from office.customers.case_files import (
    account_file,
    served_by,
)
from office.customers.papers import issue_for_account
from rules.core.dates import short_date
from rules.money.drawer import DayClose, Release, Void
from rules.money.entries import Adjustment, Receipt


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
        void,
        subject_id=void.id,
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
    )


def day_papers(office: Office, listed: DayClose) -> list[Printout]:
    from forms.money.day_close import cash_report_pdf, deposit_slip_pdf

    close = office.store.get(DayClose, listed.id)  # a list has only its sums
    day = short_date(close.day)
    return [
        issue(
            office,
            "cash-report",
            f"Cash report {day}",
            close.id,
            None,
            lambda p: cash_report_pdf(p, close),
        ),
        issue(
            office,
            "deposit-slip",
            f"Deposit slip {day}",
            close.id,
            None,
            lambda p: deposit_slip_pdf(p, close),
        ),
    ]


def receipt_printout(office: Office, receipt: Receipt) -> Printout:
    from forms.money.receipt import receipt_pdf

    file = account_file(office, receipt.account_id)
    number, address = file.account.number, str(file.location.where)
    return issue(
        office,
        "receipt",
        f"Receipt {receipt.number}",
        receipt.id,
        file.account.customer_id,
        lambda paper: receipt_pdf(paper, receipt, account_number=number, service_address=address),
    )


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
