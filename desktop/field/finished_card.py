"""A finished job: its result, every version of its report, and what is left to do about it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.field.bills_dialog import BillsDialog
from desktop.money.account_actions import AccountActions
from desktop.screen import Screen
from desktop.widgets.basics import Button, Label
from desktop.widgets.layout import Card, add, grid, row
from office.field.job_fees import fee_is_unposted
from office.field.jobs import account_orders
from office.field.meter_bills import standing_adjustment
from office.field.papers import report_printouts
from office.field.reports import versions
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.field.meter_adjustment import why_no_adjustment
from rules.field.meter_test import MeterTest
from rules.field.records import Job, Report
from rules.safety.permissions import Permission


class FinishedCard(Card):
    def __init__(self, screen: Screen, job: Job, correct: Callable[[], object]) -> None:
        order, office = job.order, screen.office
        who = f" by {job.worker.name}" if job.worker and order.status == "done" else ""
        super().__init__(f"{order.status.title()} on {short_date(order.done_on)}{who}")
        self._screen, self._job, self._account = (
            screen,
            job,
            AccountActions(screen, order.account_id),
        )
        reports = versions(office, order.id)
        buttons = []
        add(self.body, *([Label(order.outcome)] if not reports else []))
        if reports:
            add(
                self.body,
                grid(
                    ["Version", "", "Result", ""], [self._version(r) for r in reversed(reports)], 1
                ),
            )
            buttons += [Button("Correct the report", correct), *self._about_the_bills(reports[-1])]
        if office.may(Permission.SEE_THE_BOOKS) and fee_is_unposted(office, order):
            add(
                self.body,
                Label("The tariff’s fee for this job has yet to be charged.", "warning"),
            )
            buttons.append(
                Button(
                    "Charge the fee",
                    partial(self._account.charge, order.fee_key, order.fee_id),
                    "primary",
                )
            )
        for later in account_orders(office, order.account_id):
            if later.follows_id == order.id and later.status != "canceled":
                buttons.append(
                    Button("Go to the re-inspection", partial(screen.routes.job.emit, later.id))
                )
        add(self.body, row(*buttons, None))

    def _version(self, report: Report) -> list[str | QWidget]:
        title = f"Report {report.number}"
        printouts = partial(report_printouts, self._screen.office, report)
        view = Button("View and print", partial(self._screen.preview, title, printouts), "link")
        view.setAccessibleName(f"View version {report.version}")
        result = "Passed" if report.body.passed else "Failed"
        return [str(report.version), report.correction or "As first signed", result, view]

    def _about_the_bills(self, report: Report) -> list[Button]:
        office = self._screen.office
        if not (isinstance(report.body, MeterTest) and office.may(Permission.SEE_THE_BOOKS)):
            return []
        if made := standing_adjustment(office, report):
            words = (
                f"{dollars(abs(made.amount))} was {'credited' if made.amount < 0 else 'charged'}"
            )
            return [Button(f"Statement: {words}", partial(self._account.show_adjustment, made))]
        rule = office.policy(self._job.served.location.area).meter_test
        if reason := why_no_adjustment(report.body, rule):
            add(self.body, Label(reason, "muted"))
            return []
        return [Button("Adjust the bills…", partial(self._adjust, report), "primary")]

    def _adjust(self, report: Report) -> None:
        dialog, account = BillsDialog(self._screen, self._screen.office, report), self._account
        dialog.start(
            lambda: account.show_adjustment(dialog.adjustment) if dialog.adjustment else None
        )
