"""The papers of field work. The forms are imported on first use."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from office.core.documents import Printout, issue, stationery
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.assemblies import due_by
from office.field.jobs import find_job
from office.field.reports import is_repeat_request, versions
from office.field.settings import field_settings
from office.money.charges import tariff_fee
from rules.core.errors import BadInput
from rules.field.inspection import Inspection
from rules.field.records import Breach, Job, Report
from rules.safety.permissions import Permission
from rules.tariff.describing import price_in_words


def report_printouts(office: Office, report: Report) -> list[Printout]:
    """The report, and the correction notice of a failed inspection."""
    from forms.field.correction_notice import correction_notice_pdf
    from forms.field.report import report_pdf

    job = find_job(office, report.order_id)
    served, customer_id = job.served, job.served.customer.id
    earlier = versions(office, report.order_id)[: report.version - 1]
    photos = {photo.file: office.store.file(photo.file) for photo in report.photos}
    number = report.number + (f", version {report.version}" if earlier else "")
    certifies = isinstance(report.body, Inspection) and report.body.passed
    title = (
        f"Inspection certificate {number}" if certifies else f"{job.order.title} report {number}"
    )
    render = partial(report_pdf, report=report, served=served, photos=photos, earlier=earlier)
    printouts = [issue(office, report.body.kind, title, report.id, customer_id, render)]
    if isinstance(report.body, Inspection) and not certifies:
        fee = tariff_fee(office, served.account.id, "re-inspection")
        words = f"The fee for each re-inspection is {price_in_words(fee.price)}." if fee else ""
        notice = partial(correction_notice_pdf, report=report, served=served, fee=words)
        printouts.append(
            issue(
                office,
                "correction-notice",
                f"Correction notice {number}",
                report.id,
                customer_id,
                notice,
            )
        )
    return printouts


def meter_test_terms(office: Office, job: Job) -> str:
    """What the customer agrees to pay."""
    fee = tariff_fee(office, job.order.account_id, "meter-test")
    rule = office.policy(job.served.location.area).meter_test
    if fee is None:
        return "There is no charge for this test."
    price = price_in_words(fee.price) + (f" ({fee.source})" if fee.source else "")
    if rule.fee == "refunded-if-failed":
        return f"The test fee is {price}. It is given back if the meter fails."
    if is_repeat_request(office, job):
        return (
            f"This is a further test within {rule.repeat_months} months. "
            f"If the meter proves accurate, the fee is {price}."
        )
    return (
        f"This test is free. Another within {rule.repeat_months} months "
        "is charged for if the meter proves accurate."
    )


def request_printout(office: Office, job: Job) -> Printout:
    from forms.field.meter_test_request import meter_test_request_pdf

    render = partial(meter_test_request_pdf, job=job, terms=meter_test_terms(office, job))
    title = f"Meter test request {job.order.number}"
    return issue(office, "meter-test-request", title, job.order.id, job.served.customer.id, render)


def breach_printout(office: Office, breach: Breach) -> Printout:
    from forms.field.breach_notice import breach_notice_pdf

    served = served_by(office, breach.account_id)
    render = partial(breach_notice_pdf, breach=breach, served=served)
    title = f"Notice of breach {breach.number}"
    return issue(office, "breach-notice", title, breach.id, served.customer.id, render)


def job_list_printout(office: Office, jobs: Sequence[Job], whose: str) -> Printout:
    from forms.field.job_list import job_list_pdf

    return Printout(
        "Job list", job_list_pdf(stationery(office), jobs, whose=whose, on=office.today())
    )


def backflow_letters(office: Office, due_on_or_before: date) -> list[Printout]:
    """Each letter is filed with its customer, and they print as one job."""
    from forms.field.backflow_letters import backflow_letters_pdf

    today, letters = office.today(), []
    with office.action(Permission.WRITE_BACKFLOW_LETTERS):
        for served, own in due_by(office, due_on_or_before):
            overdue = any(
                assembly.next_test_on and assembly.next_test_on < today for assembly in own
            )
            what = "overdue letter" if overdue else "reminder"
            title = f"Backflow {what}, {served.location.label}"
            render = partial(backflow_letters_pdf, due=[(served, own)], on=today)
            letters.append(
                issue(
                    office,
                    "backflow-letter",
                    title,
                    served.account.id,
                    served.customer.id,
                    render,
                    final=False,
                )
            )
    if not letters:
        raise BadInput("No assembly is due a test by then.")
    return letters


def blank_field_forms(office: Office) -> list[Printout]:
    from forms.field.backflow_letters import backflow_letters_pdf
    from forms.field.breach_notice import breach_notice_pdf
    from forms.field.correction_notice import correction_notice_pdf
    from forms.field.job_list import job_list_pdf
    from forms.field.meter_test_request import meter_test_request_pdf
    from forms.field.report import blank_report_pdf

    paper, today = stationery(office), office.today()
    inspection = blank_report_pdf(paper, "inspection", field_settings(office).further_items)
    blanks = {
        "Correction notice": correction_notice_pdf(paper, None, None, fee=""),
        "Meter test request": meter_test_request_pdf(paper, None, terms=""),
        "Meter test": blank_report_pdf(paper, "meter-test"),
        "Backflow test": blank_report_pdf(paper, "backflow-test"),
        "Backflow letter": backflow_letters_pdf(paper, [], today),
        "Notice of breach": breach_notice_pdf(paper, None, None),
        "Job list": job_list_pdf(paper, [], whose="", on=today),
    }
    return [
        Printout("Inspection", inspection),
        *(Printout(title, pdf, wanted=False) for title, pdf in blanks.items()),
    ]
