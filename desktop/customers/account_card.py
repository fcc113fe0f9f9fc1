"""One account on the customer's page: what is charged, paid and due, and its receipts."""

from datetime import date
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop.application.status import account_status
from desktop.money.payment_dialog import PaymentDialog
from desktop.money.refund_dialog import RefundDialog
from desktop.screen import Screen
from desktop.widgets.basics import Button, Figure, Label, Pill, frame
from desktop.widgets.layout import Card, add, column, grid, row
from office.files import AccountFile
from office.papers import receipt_printout
from rules.choices import CLASSES, METHODS, SERVICES
from rules.dates import short_date
from rules.meter_size import size_label
from rules.money import ZERO, dollars, total
from rules.records.books import Receipt

Cells = list[list[str | QWidget]]
_WHAT = {"charge": "{} waived or changed", "reversal": "Fees reversed", "refund": "Refunded"}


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
        if file.balances:
            add(self.body, self._fees())
        add(self.body, self._standing())
        if history := self._history():
            add(
                self.body, frame("rule"), grid(["Date", "What happened", ">Amount", ""], history, 1)
            )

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
        file = self._file
        held = Label(f"Refundable money held: {dollars(file.held)}" if file.held else "", "muted")
        buttons = []
        if file.due > 0:
            buttons.append(Button("Take payment", self._pay, "primary"))
        elif file.due < 0:
            buttons.append(Button(f"Record the {dollars(-file.due)} refund", self._refund))
        return row((held, 1), *buttons)

    def _history(self) -> Cells:
        """Receipts, and every entry that has a reason: waivers, reversals and refunds."""
        dated: list[tuple[date, list[str | QWidget]]] = []
        for receipt in self._file.receipts:
            how = ", ".join(f"{METHODS[t.method]} {t.reference}".strip() for t in receipt.tenders)
            link = Button("View", partial(self._show_receipt, receipt), "link")
            link.setAccessibleName(f"View receipt {receipt.number}")
            cells: list[str | QWidget] = [
                f"Receipt {receipt.number}: {how}",
                dollars(receipt.amount),
                link,
            ]
            dated.append((receipt.received_on, cells))
        noted: dict[tuple[date, str, str], Decimal] = {}
        for entry in self._file.entries:
            if entry.reason:
                key = (entry.posted_on, _WHAT[entry.kind].format(entry.label), entry.reason)
                noted[key] = noted.get(key, ZERO) + abs(entry.amount)
        dated += [
            (day, [f"{what}: {why}", dollars(sum_)]) for (day, what, why), sum_ in noted.items()
        ]
        return [[short_date(day), *cells] for day, cells in sorted(dated, key=lambda d: d[0])]

    def _pay(self) -> None:
        def paid() -> None:
            screen, receipt = self._screen, dialog.receipt
            screen.refresh()
            if receipt:
                self._show_receipt(receipt, dialog.summary)

        dialog = PaymentDialog(self._screen, self._screen.office, self._file.account.id)
        dialog.start(paid)

    def _refund(self) -> None:
        screen = self._screen
        RefundDialog(screen, screen.office, self._file.account.id).start(screen.refresh)

    def _show_receipt(self, receipt: Receipt, note: str = "") -> None:
        office = self._screen.office
        self._screen.preview(
            f"Receipt {receipt.number}", lambda: [receipt_printout(office, receipt)], note
        )
