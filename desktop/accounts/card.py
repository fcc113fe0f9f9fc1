"""One account on the customer's page: what is charged, paid and due, and its receipts."""

from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop.accounts.forms import account_forms
from desktop.accounts.mailing_dialog import MailingDialog
from desktop.accounts.people_rows import events_grid, people_grid
from desktop.accounts.place_history_dialog import PlaceHistoryDialog
from desktop.accounts.something_changed import things_that_change
from desktop.accounts.statement import statement_grid
from desktop.applications.status import account_status
from desktop.field.account_work import AccountWork
from desktop.money.account_actions import AccountActions
from desktop.screen import Screen
from desktop.widgets.basics import Button, Figure, Label, MenuButton, Pill, frame, link_about
from desktop.widgets.dialog import ReasonDialog
from desktop.widgets.layout import Card, add, column, grid, row
from office.customers.case_files import AccountFile, served_by
from office.customers.events import account_events
from office.customers.standing import application_counting_on
from office.money.agreements import agreement_printout, cancel_agreement
from office.money.deposit_reviews import money_to_review, put_off_until
from office.money.deposits import holdings, is_kept_while_in_service
from office.money.refunds import refund_earns_interest
from rules.core.choices import CLASSES, SERVICES
from rules.core.dates import short_date
from rules.core.meter_size import size_label
from rules.core.money import dollars, total
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

Cells = list[list[str | QWidget]]


class AccountCard(Card):
    def __init__(self, screen: Screen, file: AccountFile, one_of_several: bool) -> None:
        account = file.account
        facts = (
            f"Account {account.number}",
            SERVICES[account.service],
            CLASSES[account.customer_class],
            f"{size_label(account.meter_size)} meter",
            file.location.subdivision,
        )
        title = row((Label(str(file.location.where), "heading"), 1), Pill(*account_status(account)))
        history = link_about(
            "History of this place",
            file.location.label,
            lambda: PlaceHistoryDialog(screen, file.location).start(),
        )
        if account.status != "applied":
            title.addWidget(
                MenuButton("Something changed", partial(things_that_change, screen, account))
            )
        about = row((Label(" · ".join(filter(None, facts)), "muted"), 1), history)
        super().__init__("", column(title, about, gap=0))
        self._screen, self._file = screen, file
        self._actions = AccountActions(screen, account.id)
        if one_of_several or account.mailing:
            add(self.body, self._mailing())
        if account.suspended_on and account.in_service:
            away = f"Suspended from {short_date(account.suspended_on)}"
            add(self.body, Label(f"{away}, and expected back on {short_date(account.back_on)}."))
        self._add_ruled(people_grid(screen, account))
        if file.balances:
            add(self.body, self._fees())
        add(self.body, *self._held(), *self._agreement(), self._standing())
        self._add_ruled(statement_grid(screen.office, file, self._actions))
        self._add_ruled(events_grid(screen, account_events(screen.office, account.id)))
        if account.status != "closed" or account.opened_on:
            add(self.body, frame("rule"), AccountWork(screen, account))

    def _add_ruled(self, table: QLayout | None) -> None:
        if table is not None:
            add(self.body, frame("rule"), table)

    def _agreement(self) -> list[QLayout]:
        screen, deferral = self._screen, self._file.deferral
        if deferral is None:
            return []
        following, agreement = deferral.next_due, deferral.agreement
        words = f"{dollars(deferral.remaining)} is left under a payment agreement. "
        if deferral.behind:
            words += f"{dollars(deferral.behind)} is unpaid since {short_date(following.due_on)}."
        else:
            words += f"{dollars(following.amount)} is due on {short_date(following.due_on)}."

        def cancel() -> None:
            text = f"All {dollars(deferral.remaining)} is then due at once."
            act = partial(cancel_agreement, screen.office, agreement.id)
            ReasonDialog(screen, "Cancel the agreement", text, "Cancel it", act).start(
                screen.refresh
            )

        view = partial(
            screen.preview, "Agreement", lambda: [agreement_printout(screen.office, agreement)]
        )
        links = (
            link_about(verb, "the agreement", act)
            for verb, act in (("View", view), ("Cancel…", cancel))
        )
        return [row((Label(words, "problem" if deferral.behind else ""), 1), *links)]

    def _mailing(self) -> QLayout:
        screen, account = self._screen, self._file.account
        address = served_by(screen.office, account.id).mailed_elsewhere
        change = link_about(
            "Change…",
            f"the mailing address of account {account.number}",
            lambda: MailingDialog(screen, account.id).start(screen.refresh),
        )
        return row((Label(f"Mail goes to {address or 'the service address'}."), 1), change)

    def _fees(self) -> QLayout:
        fees = self._file.balances
        rows: Cells = [
            [
                fee.label + (" (refundable)" if fee.refundable else ""),
                *map(dollars, (fee.charged, fee.paid, fee.due)),
            ]
            for fee in fees
        ]
        sums = (total(f.charged for f in fees), total(f.paid for f in fees), self._file.due)
        rows.append([Label("Total", "strong"), *(Figure(dollars(s), "strong") for s in sums)])
        return grid(["Fee", ">Charged", ">Paid", ">Due"], rows)

    def _held(self) -> list[QLayout]:
        """Each deposit or membership fee, and what can be done with it."""
        office, account, actions = self._screen.office, self._file.account, self._actions
        bills = {each.held.item: each.bills for each in money_to_review(office, account.id)}
        rows: list[QLayout] = []
        for holding in holdings(office, account.id) if account.status != "applied" else ():
            since = f" since {short_date(holding.since)}" if holding.date_known else ""
            words = f"{holding.name.capitalize()} held{since}: {dollars(holding.amount)}."
            if holding.item == MEMBERSHIP and (waiting := application_counting_on(office, account)):
                words += f" It moves when application {waiting.number} is approved."
            links = []
            if not is_kept_while_in_service(account, holding):
                links.append(Button("Refund or apply…", partial(actions.release, holding), "link"))
            if reached := bills.get(holding.item):
                words += f" It may have reached {reached} bills."
                links.append(Button("Not yet…", actions.review_later, "link"))
            elif holding.item == DEPOSIT and (day := put_off_until(office, account.id)):
                words += f" Its review is put off until {short_date(day)}."
                links.append(Button("Change the day…", actions.review_later, "link"))
            rows.append(row((Label(words), 1), *links))
        return rows

    def _standing(self) -> QLayout:
        file, actions, office = self._file, self._actions, self._screen.office
        if file.awaits_quote:
            return row(Label("Its application’s quote still needs an amount.", "warning"))
        until = file.cash_only_until
        cash_only = (
            f"Cash only through {short_date(until)}" if until and until >= office.today() else ""
        )
        buttons = [
            MenuButton("Forms", partial(account_forms, self._screen, file)),
            Button("Add a charge…", actions.charge),
        ]
        if file.account.in_service and office.policy(file.location.area).leak:
            buttons.insert(1, Button("Leak adjustment…", actions.adjust_leak))
        if file.due > 0:
            buttons.append(Button("Take payment", actions.pay, "primary"))
        elif file.due < 0:
            more = " and its interest" if refund_earns_interest(office, file.account.id) else ""
            buttons.append(Button(f"Record the {dollars(-file.due)} refund{more}", actions.refund))
        return row((Label(cash_only, "problem"), 1), *buttons)
