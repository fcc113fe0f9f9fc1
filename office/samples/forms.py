"""Every form, filled for made-up people."""

from contextlib import closing, suppress
from datetime import timedelta
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from office.accounts.end_service import end_service
from office.accounts.papers import (
    alternate_billing_form,
    disclosure_form,
    discontinuance_form,
    easement_form,
    event_printouts,
    membership_certificate,
    payment_plan_form,
)
from office.accounts.people import add_person
from office.applications.decisions import approve, record_papers, refuse
from office.applications.intake import save_application
from office.applications.papers import application_printouts
from office.core.open_office import Office
from office.core.settings import set_up_office
from office.customers.case_files import served_by
from office.field import papers as field_papers
from office.field.breaches import give_notice
from office.field.jobs import job_of, jobs
from office.field.meter_bills import adjust_bills
from office.money import papers as book_papers
from office.money.adjustments import decide_leak
from office.money.deposits import Settlement, holdings, release
from office.money.papers import adjustment_printout
from office.money.returned_checks import return_check, returnable
from office.money.statements import statement_printout
from office.reports.catalog import REPORTS, report_printout
from office.reports.period_reports import Period
from office.samples.field import sample_order, sample_report
from office.samples.money import close_sample_days
from office.samples.sample_office import sample_form, sample_payment
from office.tariff.editing import fee_schedule, rate_notice, worksheet_page
from rules.accounts.notices import Discontinuance, Renter
from rules.applications.readiness import papers_needed
from rules.core.documents import Document
from rules.core.errors import BadInput
from rules.core.money import ZERO
from rules.core.record import new_id
from rules.customers.records import Customer
from rules.field.meter_adjustment import BilledMonth
from rules.field.records import Breach
from rules.money.entries import Receipt
from rules.money.leak import LeakClaim
from rules.money.payment_plan import PaymentPlan, installments
from rules.safety.permissions import Permission
from rules.tariff.model import GENERAL
from rules.tariff.rate_notice import RateNotice
from rules.tariff.terms import versions_of
from rules.tariff.worksheets import WORKSHEETS

_MADE_UP_AUDIT = {
    "assets": 9_000_000,
    "depreciation": 2_000_000,
    "debt": 1_500_000,
    "developer": 0,
    "grants": 0,
    "members": 2_500,
}


def sample_forms(tariff_text: str) -> dict[str, bytes]:
    """Each PDF by its form's name."""
    with (
        TemporaryDirectory(prefix="tapbook-") as scratch,
        closing(set_up_office(Path(scratch), tariff_text)) as office,
        office.action(Permission.FILL_SAMPLE_FORMS),
    ):
        account_id = _counter_papers(office)
        unfiled = _tariff_papers(office) | {"job-list": _field_papers(office, account_id)}
        _adjustments(office, account_id)
        unfiled |= _book_papers(office, account_id)
        latest = {doc.kind: doc for doc in reversed(office.store.find(Document))}
        inspection = office.store.find(Document, kind="inspection")[-1]
        filed = latest | {"inspection": inspection}
        return {kind: office.store.file(doc.file) for kind, doc in filed.items()} | unfiled


def _counter_papers(office: Office) -> str:
    file = save_application(office, sample_form(office, 1, building=True))
    if file.due > 0:
        sample_payment(office, file, file.due, 1)
    application_printouts(office, file.application.id)
    record_papers(
        office, file.application.id, papers_needed(file.application, file.policy), office.today()
    )
    approve(office, file.application.id)
    refused = save_application(office, sample_form(office, 2))
    refuse(
        office,
        refused.application.id,
        refused.policy.refusal_grounds[:1],
        "This is a sample letter.",
    )
    return file.account.id


def _field_papers(office: Office, account_id: str) -> bytes:
    """Returns the job list, which is not filed."""
    today = office.today()
    breach = Breach(
        account_id=account_id,
        noticed_on=today,
        what="Someone is living in the house.",
        comply_by=today + timedelta(5),
    )
    field_papers.breach_printout(office, give_notice(office, breach))
    job_list = field_papers.job_list_printout(office, jobs(office, True, None, 0, -1), "Everyone")
    for passing in (False, True):
        report = sample_report(
            office, sample_order(office, account_id, "inspection"), passing=passing
        )
        field_papers.report_printouts(office, report)
    field_papers.report_printouts(
        office, sample_report(office, sample_order(office, account_id, "backflow-test"))
    )
    field_papers.backflow_letters(office, today + timedelta(400))
    return job_list.pdf


def _adjustments(office: Office, account_id: str) -> None:
    """A tariff with no leak rule, or with a rate missing, has no such statement to show."""
    today = office.today()
    order = sample_order(
        office, account_id, "meter-test", customer_asked=True, instructions="The bills seem high."
    )
    field_papers.request_printout(office, job_of(office, order))
    report = sample_report(office, order, passing=False)
    field_papers.report_printouts(office, report)
    with suppress(BadInput):
        adjustment_printout(
            office, adjust_bills(office, report, [BilledMonth(billed_on=today, gallons=22_000)])
        )
    dates = dict.fromkeys(("billed_on", "repaired_on", "requested_on"), today)
    claim = LeakClaim(
        gallons=45_000, average_gallons=5_000, verified=True, has_evidence=True, **dates
    )
    with suppress(BadInput):
        adjustment_printout(office, decide_leak(office, new_id(), account_id, claim))


def _book_papers(office: Office, account_id: str) -> dict[str, bytes]:
    """Returns the reports, which are not filed."""
    today, owed = office.today(), Decimal("300.00")
    disclosure_form(office, account_id)
    easement_form(office, account_id)
    statement_printout(office, account_id)
    alternate_billing_form(office, account_id, Renter(name="Rae Renter-Example", start=today))
    schedule = installments(owed, 4, today + timedelta(30))
    plan = PaymentPlan(
        made_on=today,
        owed=owed,
        what_for="A made-up water bill",
        down_payment=ZERO,
        installments=schedule,
    )
    payment_plan_form(office, account_id, plan)
    if office.tariff.member_owned:
        membership_certificate(office, account_id)
        with suppress(BadInput):
            buyer = sample_form(office, 3).but(location=served_by(office, account_id).location)
            transfer = buyer.application.but(request=buyer.application.request.but(kind="transfer"))
            application_printouts(
                office, save_application(office, buyer.but(application=transfer)).application.id
            )
    contact = add_person(office, account_id, Customer(name="Cal Contact-Example"), "contact", today)
    event_printouts(office, contact.id)
    period = Period(today.replace(day=1), today)
    reports = {f"report-{key}": report_printout(office, key, period).pdf for key in REPORTS}
    ending = Discontinuance(
        asked_on=today, end_on=today, cancels_membership=office.tariff.member_owned
    )
    end_service(office, account_id, ending)
    discontinuance_form(office, account_id, ending)
    for holding in holdings(office, account_id):
        wanted = Settlement(holding.item, "The account is closed", reference="1001")
        book_papers.release_statement(office, release(office, new_id(), account_id, wanted))
    for close in close_sample_days(office, before=today + timedelta(1)):
        book_papers.day_papers(office, close)
    for receipt in office.store.find(Receipt, account_id=account_id):
        for tender in returnable(office, receipt):
            book_papers.returned_check_notice(
                office, return_check(office, receipt.id, tender, "Insufficient funds", ZERO)
            )
    return reports


def _tariff_papers(office: Office) -> dict[str, bytes]:
    today, first = office.today(), versions_of(office.tariff, GENERAL)[0]
    notice = RateNotice(
        dated=today,
        authorized_on=first.adopted_on or first.effective,
        effective=first.effective,
        contact="Mo Manager-Example",
        phone="254-555-0100",
    )
    audit = {key: Decimal(value) for key, value in _MADE_UP_AUDIT.items()}
    return {
        "fee-schedule": fee_schedule(office, today, GENERAL).pdf,
        "rate-notice": rate_notice(office, first, notice).pdf,
        "buy-in": worksheet_page(office, WORKSHEETS["buy-in"], audit).pdf,
    }
