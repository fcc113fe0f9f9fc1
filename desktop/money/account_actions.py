"""What can be done about an account's money, from any screen."""

from desktop.money.charge_dialog import ChargeDialog, ReverseDialog
from desktop.money.correct_dialog import CorrectRefundDialog
from desktop.money.leak_dialog import LeakDialog
from desktop.money.payment_dialog import PaymentDialog
from desktop.money.receipt_actions import ReceiptActions
from desktop.money.refund_dialog import RefundDialog, ReleaseDialog, ReviewLaterDialog
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from office.customers.case_files import account_file
from office.money.deposits import Holding, overpaid_deposit
from office.money.papers import (
    adjustment_printout,
    release_statement,
)
from rules.money.drawer import Release
from rules.money.entries import Adjustment, Entry


class AccountActions:
    def __init__(self, screen: Screen, account_id: str) -> None:
        self._screen, self._office, self._id = screen, screen.office, account_id
        self.receipts = ReceiptActions(screen)

    def pay(self) -> None:
        def paid() -> None:
            if dialog.receipt:
                self.receipts.show([dialog.receipt], dialog.summary)

        dialog = PaymentDialog(self._screen, self._office, self._id)
        dialog.wants_several.connect(lambda typed: self.receipts.take_any_payment(self._id, typed))
        dialog.start(paid)

    def charge(self, key: str = "", fee_id: str | None = None) -> None:
        """Payment is offered next, and can be put off."""

        def charged() -> None:
            self._screen.refresh()
            if account_file(self._office, self._id).due > 0:
                self.pay()

        attempt(
            lambda: ChargeDialog(self._screen, self._office, self._id, key, fee_id).start(charged),
            self._screen.banner,
        )

    def reverse(self, entry: Entry) -> None:
        ReverseDialog(self._screen, self._office, entry).start(self._screen.refresh)

    def correct_refund(self, entry: Entry) -> None:
        CorrectRefundDialog(self._screen, self._office, entry).start(self._screen.refresh)

    def refund(self) -> None:
        if deposit := overpaid_deposit(self._office, self._id):
            self.release(deposit)
        else:
            RefundDialog(self._screen, self._office, self._id).start(self._screen.refresh)

    def release(self, holding: Holding) -> None:
        dialog = ReleaseDialog(self._screen, self._office, self._id, holding)
        dialog.start(lambda: self.show_release(dialog.release) if dialog.release else None)

    def review_later(self) -> None:
        ReviewLaterDialog(self._screen, self._office, self._id).start(self._screen.refresh)

    def show_release(self, release: Release) -> None:
        self._screen.refresh()
        self._screen.preview("Refund statement", lambda: [release_statement(self._office, release)])

    def adjust_leak(self) -> None:
        dialog = LeakDialog(self._screen, self._office, self._id)
        dialog.start(lambda: self.show_adjustment(dialog.adjustment) if dialog.adjustment else None)

    def show_adjustment(self, adjustment: Adjustment) -> None:
        self._screen.refresh()
        self._screen.preview(
            adjustment.title, lambda: [adjustment_printout(self._office, adjustment)]
        )
