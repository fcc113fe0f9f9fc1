"""An account's field work, on the customer's page."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.applications.dialogs import CertificateDialog
from desktop.field.job_dialogs import OrderDialog, after_ordering
from desktop.field.record_dialogs import BreachDialog
from desktop.field.status import due_status, job_status
from desktop.money.account_actions import AccountActions
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Banner, Button, Command, Label, Pill
from desktop.widgets.layout import add, column, grid, row
from office.core.open_office import Office
from office.field import breaches
from office.field.jobs import account_orders, assemblies_at, current_meter, owes_reconnect_fee
from office.field.papers import breach_printout
from office.field.service import open_breach, permanent_refusal
from rules.core.dates import short_date
from rules.core.meter_size import size_label
from rules.customers.records import Account
from rules.field.records import Breach, JobKind, WorkOrder


class AccountWork(QWidget):
    def __init__(self, screen: Screen, account: Account) -> None:
        super().__init__()
        self._screen, self._office, self._account = screen, screen.office, account
        office, body = screen.office, column(on=self)
        refusal, breach_banner = Banner(), Banner()
        add(body, refusal, breach_banner, *(Label(fact, "muted") for fact in self._equipment()))
        if account.in_service:
            refusal.say(permanent_refusal(office, account), "warn")
        if breach := open_breach(office, account.id):
            text, actions = self._breach(breach)
            breach_banner.say(
                text, "bad", [("Notice", partial(self._show_notice, breach)), *actions]
            )
        rows: list[list[str | QWidget]] = [
            [
                Button(
                    f"{order.title} {order.number}",
                    partial(screen.routes.job.emit, order.id),
                    "link",
                ),
                _remarks(order),
                Pill(*job_status(order, office.today())),
            ]
            for order in reversed(account_orders(office, account.id))
        ]
        if rows:
            add(body, grid(["Field work", "", ""], rows, 1))
        links: list[Command] = [
            ("Order a job…", self._order),
            ("Record an outside certificate…", self._certificate),
        ]
        if account.status == "temporary" and not breach:
            links.append(("Notice of breach…", self._give_notice))
        add(body, row(*(Button(label, act, "link") for label, act in links), None, gap=16))

    def _equipment(self) -> list[str]:
        office, location_id = self._office, self._account.location_id
        meter, facts = current_meter(office, location_id), []
        if meter:
            facts.append(
                f"Meter {meter.serial}, {size_label(meter.size)}, "
                f"set {short_date(meter.set_on)} at {meter.set_reading}"
            )
        for each in assemblies_at(office, location_id):
            due = due_status(each.next_test_on, office.today())[0].lower()
            facts.append(
                f"Backflow assembly {each.facts.kind} {each.facts.main.serial}, next test: {due}"
            )
        return facts

    def _breach(self, breach: Breach) -> tuple[str, list[Command]]:
        def do(act: Callable[[Office, str], None]) -> None:
            if attempt(partial(act, self._office, breach.id), self._screen.banner):
                self._screen.refresh()

        put_right = ("It was put right", partial(do, breaches.mark_put_right))
        if breach.terminated_on:
            return f"Terminated for breach on {short_date(breach.terminated_on)}.", [
                ("Restore service", self._restore)
            ]
        if breaches.termination_order(self._office, breach):
            return "The temporary water is ordered off for a breach.", [put_right]
        text = (
            f"A breach is to be put right by {short_date(breach.comply_by or breach.noticed_on)}."
        )
        return text, [put_right, ("Terminate", partial(do, breaches.terminate))]

    def _restore(self) -> None:
        """The certificate first, then the fee, then the job."""
        screen, account = self._screen, self._account
        if refusal := permanent_refusal(self._office, account):
            screen.banner.say(refusal)
        elif owes_reconnect_fee(self._office, account.id):
            AccountActions(screen, account.id).charge("reconnect")
        else:
            self._order("reconnect")

    def _order(self, kind: JobKind | None = None) -> None:
        screen = self._screen
        dialog = OrderDialog(screen, self._office, self._account.id, kind)
        dialog.start(lambda: after_ordering(screen, dialog.order))

    def _certificate(self) -> None:
        CertificateDialog(self._screen, self._office, self._account.id).start(self._screen.refresh)

    def _give_notice(self) -> None:
        dialog = BreachDialog(self._screen, self._office, self._account.id)
        dialog.start(lambda: self._show_notice(dialog.breach) if dialog.breach else None)

    def _show_notice(self, breach: Breach) -> None:
        self._screen.preview("Notice of breach", lambda: [breach_printout(self._office, breach)])


def _remarks(order: WorkOrder) -> str:
    if order.status == "open":
        return order.instructions
    return "" if order.verdict else order.outcome
