"""Crediting or charging an account for the bills of a meter that failed."""

from collections.abc import Sequence

from office.core.open_office import Office
from office.field.jobs import find_job
from office.field.reports import earlier_meter_tests, versions
from office.money.adjustments import post_adjustment, was_reversed
from office.money.charges import account_request
from rules.core.dates import long_date
from rules.core.errors import BadInput
from rules.core.lines import Priced
from rules.field.meter_adjustment import BilledMonth, meter_adjustment, overall_accuracy
from rules.field.meter_test import MeterTest, percent
from rules.field.records import Report
from rules.money.entries import Adjustment
from rules.safety.permissions import Permission


def _test_in(report: Report) -> MeterTest:
    if not isinstance(report.body, MeterTest):
        raise BadInput("Only a meter test adjusts bills.")
    return report.body


def weigh_bills(office: Office, report: Report, months: Sequence[BilledMonth]) -> Priced:
    job = find_job(office, report.order_id)
    request = account_request(office, job.order.account_id).but(service="water")
    earlier = earlier_meter_tests(office, job)
    last = earlier[-1].done_on if earlier else None
    priced = meter_adjustment(
        office.tariff, request, _test_in(report), report.done_on, months, last
    )
    for made in office.store.find(Adjustment, account_id=job.order.account_id):
        again = {line.label for line in made.lines} & {line.label for line in priced.lines}
        if again and not was_reversed(office, made):
            raise BadInput(f"{min(again)} was already put right, by adjustment {made.number}.")
    return priced


def standing_adjustment(office: Office, report: Report) -> Adjustment | None:
    own = {version.id for version in versions(office, report.order_id)}
    account_id = find_job(office, report.order_id).order.account_id
    made = (a for a in office.store.find(Adjustment, account_id=account_id) if a.report_id in own)
    return next((adjustment for adjustment in made if not was_reversed(office, adjustment)), None)


def adjust_bills(office: Office, report: Report, months: Sequence[BilledMonth]) -> Adjustment:
    """A test adjusts the bills once. To do it again, reverse the first on the account."""
    with office.action(Permission.ADJUST_FOR_A_FAILED_METER):
        if made := standing_adjustment(office, report):
            return made
        priced, job, test = (
            weigh_bills(office, report, months),
            find_job(office, report.order_id),
            _test_in(report),
        )
        if priced.needs:
            raise BadInput(f"{priced.needs[0].label}: {priced.needs[0].what}")
        if not priced.total:
            raise BadInput(
                " ".join(priced.notes) or "These bills do not change, so there is nothing to post."
            )
        overall = overall_accuracy(test, office.policy(job.served.location.area).meter_test)
        adjustment = Adjustment(
            report_id=report.id,
            account_id=job.order.account_id,
            requested_on=job.order.ordered_on,
            facts=(
                ("Meter", test.serial),
                ("Test report", report.number),
                ("Tested on", long_date(report.done_on)),
                ("Overall accuracy", f"{percent(overall)}%"),
            ),
            lines=priced.lines,
            amount=priced.total,
        )
        return post_adjustment(office, adjustment)
