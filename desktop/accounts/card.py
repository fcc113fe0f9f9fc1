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
from desktop.money.held_dialog import HeldMoneyDialog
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
from office.money.held_corrections import HELD_KINDS, from_other_records
from office.money.redemption import (
    ReturnedCheck,
    deposit_asked,
    methods_in_words,
    redeeming_methods,
    returned_on,
)
from office.money.refunds import refund_earns_interest
from office.money.returned_checks import undo_return
from rules.core.choices import CLASSES, SERVICES
from rules.core.dates import short_date
from rules.core.meter_size import size_label
from rules.core.money import dollars, total
from rules.safety.permissions import Permission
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
        add(self.body, *self._held(), *self._returned(), *self._agreement(), self._standing())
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
        may_correct = office.may(Permission.CORRECT_HELD_MONEY)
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
            if may_correct and from_other_records(self._file, holding.item)[0]:
                correct = partial(self._correct_held, holding.item)
                links.append(link_about("Correct…", f"the {holding.name}", correct))
            rows.append(row((Label(words), 1), *links))
        usual = MEMBERSHIP if office.tariff.member_owned else DEPOSIT
        has_one = any(fee.item == usual for fee in self._file.balances)
        if may_correct and account.status != "applied" and not has_one:
            enter = Button(
                "Enter one from other records…", partial(self._correct_held, usual), "link"
            )
            rows.append(row((Label(f"No {HELD_KINDS[usual].lower()} is held.", "muted"), 1), enter))
        return rows

    def _correct_held(self, item: str) -> None:
        screen = self._screen
        HeldMoneyDialog(screen, screen.office, self._file, item).start(screen.refresh)

    def _returned(self) -> list[QLayout]:
        """Each returned check, what is left to redeem, and the way back from a mistake."""
        office, account_id = self._screen.office, self._file.account.id
        rows: list[QLayout] = []
        for check in returned_on(office, account_id):
            void = check.void
            words = f"{check.name} was returned on {short_date(void.voided_on)}. "
            if check.owed:
                methods = methods_in_words(redeeming_methods(office, void))
                words += f"{dollars(check.owed)} is to be paid"
                words += f" by {short_date(void.redeem_by)}" if void.redeem_by else ""
                words += f", only by {methods}." if methods else "."
            else:
                words += "Nothing is left to redeem."
            undo = link_about("Not returned…", check.name, partial(self._undo_return, check))
            rows.append(row((Label(words, "problem" if check.owed else "muted"), 1), undo))
        if (
            rows
            and self._file.account.status != "closed"
            and deposit_asked(office, account_id) is None
        ):
            ask = Button("Charge it…", partial(self._actions.charge, DEPOSIT), "link")
            rows.append(row((Label("The tariff now asks for a deposit.", "problem"), 1), ask))
        return rows

    def _undo_return(self, check: ReturnedCheck) -> None:
        screen = self._screen
        text = (
            f"{check.name} counts as paid again, and what was charged for its return is reversed."
        )
        act = partial(undo_return, screen.office, check.void.id)
        ReasonDialog(
            screen, "It was marked returned by mistake", text, "Undo the return", act
        ).start(screen.refresh)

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
        elif refund_earns_interest(office, file.account.id):
            buttons.append(Button("Pay the deposit’s interest", actions.refund))
        return row((Label(cash_only, "problem"), 1), *buttons)
