"""The papers of the books, and the forms that go with an account. Forms load on first use."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Any

from forms.stationery import Stationery
from office.books.held import holdings
from office.desk import Office
from office.files import served_by
from office.papers import Printout, issue, stationery
from rules.dates import short_date
from rules.errors import BadInput
from rules.records.books import Receipt
from rules.records.drawer import DayClose, Release, Void
from rules.records.notices import Discontinuance, PaymentPlan, Renter
from rules.tariff.fees import MEMBERSHIP


def _for_account(
    office: Office,
    account_id: str,
    kind: str,
    title: str,
    render: Callable[..., bytes],
    *facts: Any,
    subject_id: str = "",
) -> Printout:
    """A form about a record is made once. One about the account is filed afresh if it differs."""
    served = served_by(office, account_id)

    def filled(paper: Stationery) -> bytes:
        return render(paper, served, *facts)

    return issue(
        office,
        kind,
        title,
        subject_id or account_id,
        served.customer.id,
        filled,
        final=bool(subject_id),
    )


def membership_certificate(office: Office, account_id: str) -> Printout:
    from forms.membership_certificate import membership_certificate_pdf

    account = served_by(office, account_id).account
    if not account.in_service:
        raise BadInput("A certificate is for a member whose service is approved.")
    held = [holding for holding in holdings(office, account_id) if holding.item == MEMBERSHIP]
    since: date | None = account.opened_on or next((h.since for h in held if h.date_known), None)
    render = partial(membership_certificate_pdf, fee=held[0].amount if held else None, since=since)
    return _for_account(
        office, account_id, "membership-certificate", "Membership certificate", render
    )


def discontinuance_form(office: Office, account_id: str, request: Discontinuance) -> Printout:
    from forms.discontinuance import discontinuance_pdf

    return _for_account(
        office, account_id, "discontinuance", "Request to end service", discontinuance_pdf, request
    )


def alternate_billing_form(office: Office, account_id: str, renter: Renter) -> Printout:
    from forms.alternate_billing import alternate_billing_pdf

    return _for_account(
        office,
        account_id,
        "alternate-billing",
        "Alternate billing agreement",
        alternate_billing_pdf,
        renter,
    )


def payment_plan_form(office: Office, account_id: str, plan: PaymentPlan) -> Printout:
    from forms.payment_plan import payment_plan_pdf

    return _for_account(
        office, account_id, "payment-plan", "Deferred payment agreement", payment_plan_pdf, plan
    )


def disclosure_form(office: Office, account_id: str) -> Printout:
    from forms.disclosure import disclosure_pdf

    return _for_account(office, account_id, "disclosure", "Consent to disclosure", disclosure_pdf)


def easement_form(office: Office, account_id: str) -> Printout:
    from forms.easement import easement_pdf

    return _for_account(office, account_id, "easement", "Right-of-way easement", easement_pdf)


def returned_check_notice(office: Office, void: Void) -> Printout:
    from forms.returned_check import returned_check_pdf

    receipt = office.store.get(Receipt, void.receipt_id)
    title = f"Returned check notice, receipt {receipt.number}"
    return _for_account(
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
    from forms.release import release_pdf

    title = f"Refund statement {release.number}"
    return _for_account(
        office,
        release.account_id,
        "refund-statement",
        title,
        release_pdf,
        release,
        subject_id=release.id,
    )


def day_papers(office: Office, listed: DayClose) -> list[Printout]:
    from forms.day_close import cash_report_pdf, deposit_slip_pdf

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


def blank_book_forms(office: Office) -> list[Printout]:
    from forms import (
        alternate_billing,
        day_close,
        disclosure,
        discontinuance,
        easement,
        membership_certificate,
        payment_plan,
        release,
        returned_check,
        transfer,
    )

    paper = stationery(office)
    blanks = {
        "Membership certificate": membership_certificate.membership_certificate_pdf(
            paper, None, fee=None, since=None
        ),
        "Membership transfer": transfer.transfer_pdf(paper, None),
        "Request to end service": discontinuance.discontinuance_pdf(paper, None, None),
        "Alternate billing agreement": alternate_billing.alternate_billing_pdf(paper, None, None),
        "Deferred payment agreement": payment_plan.payment_plan_pdf(paper, None, None),
        "Consent to disclosure": disclosure.disclosure_pdf(paper, None),
        "Right-of-way easement": easement.easement_pdf(paper, None),
        "Returned check notice": returned_check.returned_check_pdf(paper, None, None, None),
        "Refund statement": release.release_pdf(paper, None, None),
        "Cash report": day_close.cash_report_pdf(paper, None),
        "Deposit slip": day_close.deposit_slip_pdf(paper, None),
    }
    return [Printout(title, pdf, wanted=False) for title, pdf in blanks.items()]
