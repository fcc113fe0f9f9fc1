"""The forms that go with an account. They load on first use."""

from datetime import date
from functools import partial

from office.core.documents import Printout, stationery
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.papers import issue_for_account
from office.money.deposits import holdings
from rules.accounts.notices import Discontinuance, Renter
from rules.core.errors import BadInput
from rules.money.payment_plan import PaymentPlan
from rules.tariff.fees import MEMBERSHIP


def membership_certificate(office: Office, account_id: str) -> Printout:
    from forms.accounts.membership_certificate import membership_certificate_pdf

    account = served_by(office, account_id).account
    if not account.in_service:
        raise BadInput("A certificate is for a member whose service is approved.")
    held = [holding for holding in holdings(office, account_id) if holding.item == MEMBERSHIP]
    since: date | None = account.opened_on or next((h.since for h in held if h.date_known), None)
    render = partial(membership_certificate_pdf, fee=held[0].amount if held else None, since=since)
    return issue_for_account(
        office, account_id, "membership-certificate", "Membership certificate", render
    )


def discontinuance_form(office: Office, account_id: str, request: Discontinuance) -> Printout:
    from forms.accounts.discontinuance import discontinuance_pdf

    return issue_for_account(
        office, account_id, "discontinuance", "Request to end service", discontinuance_pdf, request
    )


def alternate_billing_form(office: Office, account_id: str, renter: Renter) -> Printout:
    from forms.accounts.alternate_billing import alternate_billing_pdf

    return issue_for_account(
        office,
        account_id,
        "alternate-billing",
        "Alternate billing agreement",
        alternate_billing_pdf,
        renter,
    )


def payment_plan_form(office: Office, account_id: str, plan: PaymentPlan) -> Printout:
    from forms.accounts.payment_plan import payment_plan_pdf

    return issue_for_account(
        office, account_id, "payment-plan", "Deferred payment agreement", payment_plan_pdf, plan
    )


def disclosure_form(office: Office, account_id: str) -> Printout:
    from forms.accounts.disclosure import disclosure_pdf

    return issue_for_account(
        office, account_id, "disclosure", "Consent to disclosure", disclosure_pdf
    )


def easement_form(office: Office, account_id: str) -> Printout:
    from forms.accounts.easement import easement_pdf

    return issue_for_account(office, account_id, "easement", "Right-of-way easement", easement_pdf)


def blank_book_forms(office: Office) -> list[Printout]:
    from forms.accounts import (
        alternate_billing,
        disclosure,
        discontinuance,
        easement,
        membership_certificate,
        payment_plan,
    )
    from forms.applications import transfer
    from forms.money import day_close, release, returned_check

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
