"""The forms that go with an account. They load on first use."""

from datetime import date
from functools import partial

from db import log
from office.core.documents import Printout, stationery
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.papers import issue_for_account
from office.customers.roles import people_on
from office.money.deposits import holdings
from rules.accounts.notices import Discontinuance, Renter
from rules.core.errors import BadInput
from rules.core.text import LONGEST_LINE
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Customer
from rules.customers.roles import AccountRole
from rules.money.payment_plan import PaymentPlan
from rules.tariff.fees import MEMBERSHIP


def membership_certificate(office: Office, account_id: str) -> Printout:
    from forms.accounts.membership_certificate import membership_certificate_pdf

    account = served_by(office, account_id).account
    if not account.in_service:
        raise BadInput("A certificate is for a member whose service is approved.")
    held = [holding for holding in holdings(office, account_id) if holding.item == MEMBERSHIP]
    since: date | None = account.opened_on or next((h.since for h in held if h.date_known), None)
    since = people_on(office, account)[0].role.began_on or since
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
    from forms.accounts.event import blank_event_pdf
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
        "Change to an account": blank_event_pdf(paper),
        "Consent to disclosure": disclosure.disclosure_pdf(paper, None),
        "Right-of-way easement": easement.easement_pdf(paper, None),
        "Returned check notice": returned_check.returned_check_pdf(paper, None, None, None),
        "Refund statement": release.release_pdf(paper, None, None),
        "Cash report": day_close.cash_report_pdf(paper, None),
        "Deposit slip": day_close.deposit_slip_pdf(paper, None),
    }
    return [Printout(title, pdf, wanted=False) for title, pdf in blanks.items()]


def has_papers(event: AccountEvent) -> bool:
    """A sale's and an ending's are those of its application or its request."""
    return bool(event.facts) and not event.undone_on


def event_printouts(office: Office, event_id: str) -> list[Printout]:
    """Each is made once, and a new certificate comes with a member's new name or address."""
    from forms.accounts.alternate_billing import alternate_billing_pdf
    from forms.accounts.event import event_pdf, event_title

    event = office.store.get(AccountEvent, event_id)
    account = office.store.get(Account, event.account_id or "")
    made = log.records_changed_by(office.store.connection, event.changes)
    roles = [
        role for role in office.store.find(AccountRole, account_id=account.id) if role.id in made
    ]
    has_a_new_holder = any(role.kind == "holder" for role in roles)
    issue_own = partial(issue_for_account, office, account.id, subject_id=event.id)
    if event.kind == "rented-out" and roles[0].gets_the_bill:
        tenant = office.store.get(Customer, roles[0].customer_id)
        renter = Renter(
            name=tenant.name,
            phone=tenant.phone,
            mailing=str(tenant.mailing or "")[:LONGEST_LINE],
            start=event.happened_on,
        )
        return [
            issue_own(
                "alternate-billing", "Alternate billing agreement", alternate_billing_pdf, renter
            )
        ]
    title = event_title(event, has_a_new_holder)
    papers = [issue_own("account-change", title, event_pdf, event, has_a_new_holder)]
    members = {
        each.person.id
        for each in people_on(office, account)
        if each.role.kind in ("holder", "co-holder")
    }
    if (
        office.tariff.member_owned
        and account.in_service
        and event.customer_id in members
        and event.kind not in ("suspended", "resumed", "rented-out")
    ):
        papers.append(membership_certificate(office, account.id))
    return papers
