"""One account on the customer's page: what is charged, paid and due, and its receipts."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop.application.status import account_status
from desktop.field.account_work import AccountWork
from desktop.money.account_actions import AccountActions
from desktop.screen import Screen
from desktop.widgets.basics import Button, Figure, Label, Pill, frame
from desktop.widgets.layout import Card, add, column, grid, row
from office.files import AccountFile
from rules.choices import CLASSES, METHODS, SERVICES
from rules.dates import short_date
from rules.meter_size import size_label
from rules.money import ZERO, dollars, total

Cells = list[list[str | QWidget]]
Dated = tuple[date, list[str | QWidget]]
_WHAT = {"charge": "{} waived or changed", "reversal": "Reversed", "refund": "Refunded"}


class AccountCard(Card):
    def __init__(self, screen: Screen, file: AccountFile) -> None:
        account = file.account
        facts = (
            f"Account {account.number}",
            SERVICES[account.service],
            CLASSES[account.customer_class],
            f"{size_label(account.meter_size)} meter",
            file.location.subdivision,
        )
        title = row(
            (Label(str(file.location.address), "heading"), 1), Pill(*account_status(account))
        )
        super().__init__("", column(title, Label(" · ".join(filter(None, facts)), "muted"), gap=0))
        self._screen, self._file = screen, file
        self._actions = AccountActions(screen, account.id)
        if file.balances:
            add(self.body, self._fees())
        add(self.body, self._standing())
        if history := self._history():
            add(
                self.body, frame("rule"), grid(["Date", "What happened", ">Amount", ""], history, 1)
            )
        if account.status != "closed" or account.opened_on:
            add(self.body, frame("rule"), AccountWork(screen, account))

    def _fees(self) -> QLayout:
        fees = self._file.balances
        rows: Cells = [
            [
                fee.label + " (refundable)" * fee.refundable,
                *map(dollars, (fee.charged, fee.paid, fee.due)),
            ]
            for fee in fees
        ]
        sums = (total(f.charged for f in fees), total(f.paid for f in fees), self._file.due)
        rows.append([Label("Total", "strong"), *(Figure(dollars(s), "strong") for s in sums)])
        return grid(["Fee", ">Charged", ">Paid", ">Due"], rows)

    def _standing(self) -> QLayout:
        file, actions = self._file, self._actions
        held = f"Refundable money held: {dollars(file.held)}" if file.held else ""
        if file.awaits_quote:
            return row(Label("Its application’s quote still needs an amount.", "warning"))
        buttons = [Button("Add a charge", actions.charge)]
        if file.account.opened_on and self._screen.office.policy(file.location.area).leak:
            buttons.insert(0, Button("Leak adjustment", actions.adjust_leak))
        if file.due > 0:
            buttons.append(Button("Take payment", actions.pay, "primary"))
        elif file.due < 0:
            buttons.append(Button(f"Record the {dollars(-file.due)} refund", actions.refund))
        return row((Label(held, "muted"), 1), *buttons)

    def _history(self) -> Cells:
        dated = [*self._entry_rows(), *self._receipt_rows()]
        for adjustment in self._file.adjustments:
            outcome = "not granted" if adjustment.unmet else "made"
            view = _link(
                "View",
                f"{adjustment.title.lower()} {adjustment.number}",
                partial(self._actions.show_adjustment, adjustment),
            )
            dated.append(
                (
                    adjustment.requested_on,
                    [f"{adjustment.title} {adjustment.number}: {outcome}", "", view],
                )
            )
        return [[short_date(day), *cells] for day, cells in sorted(dated, key=lambda d: d[0])]

    def _receipt_rows(self) -> Iterator[Dated]:
        for receipt in self._file.receipts:
            how = ", ".join(f"{METHODS[t.method]} {t.reference}".strip() for t in receipt.tenders)
            view = _link(
                "View", f"receipt {receipt.number}", partial(self._actions.show_receipt, receipt)
            )
            yield (
                receipt.received_on,
                [f"Receipt {receipt.number}: {how}", dollars(receipt.amount), view],
            )

    def _entry_rows(self) -> Iterator[Dated]:
        """Counter charges, and every entry that has a reason: waivers, reversals and refunds."""
        entries = self._file.entries
        reversed_ids = {entry.reverses_id for entry in entries}
        noted: dict[tuple[date, str], Decimal] = {}
        for entry in entries:
            if entry.kind == "charge" and not entry.quote_id:
                undo = _link("Reverse", entry.label, partial(self._actions.reverse, entry))
                what = ", ".join(filter(None, (entry.label, entry.working)))
                yield (
                    entry.posted_on,
                    [what, dollars(entry.amount), "Reversed" if entry.id in reversed_ids else undo],
                )
            elif entry.reason:
                key = (entry.posted_on, f"{_WHAT[entry.kind].format(entry.label)}: {entry.reason}")
                noted[key] = noted.get(key, ZERO) + entry.amount
        for (day, what), amount in noted.items():
            yield day, [what, dollars(amount)]


def _link(verb: str, what: str, act: Callable[[], object]) -> Button:
    link = Button(verb, act, "link")
    link.setAccessibleName(f"{verb} {what}")
    return link
