"""What can be done about a receipt, whether or not it is on an account."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from desktop.money.correct_dialog import CorrectReceiptDialog
from desktop.money.counter_dialog import CounterDialog
from desktop.money.tender_words import posted_summary
from desktop.money.void_dialog import ReturnedCheckDialog, VoidDialog
from desktop.screen import Screen
from desktop.widgets.basics import Command
from desktop.widgets.dialog import ReasonDialog
from office.money.corrections import receipt_note
from office.money.papers import receipt_printout, returned_check_notice
from office.money.receipt_corrections import find_receipt
from office.money.returned_checks import returnable
from office.money.returned_sales import can_come_back, return_sales, undo_returned_sales
from office.money.taking_back import paid_together, takings_back
from rules.core.money import dollars, total
from rules.money.entries import Receipt
from rules.money.sales import Sale


class ReceiptActions:
    def __init__(self, screen: Screen) -> None:
        self._screen, self._office = screen, screen.office

    def offered_for(self, receipt: Receipt | Sale) -> list[Command]:
        commands: list[Command] = []
        if not receipt_note(self._office, receipt):
            commands += [
                ("Correct", partial(self.correct, receipt)),
                ("Void", partial(self.void, receipt)),
            ]
        parts = [receipt, *paid_together(self._office, receipt)]
        if on_an_account := next((part for part in parts if isinstance(part, Receipt)), None):
            if returnable(self._office, on_an_account):
                commands.append(("Returned", partial(self.return_check, on_an_account)))
        elif isinstance(receipt, Sale):
            commands += self._returning(receipt)
        return commands

    def _returning(self, sale: Sale) -> list[Command]:
        office, backs = self._office, takings_back(self._office, sale)

        def ask(title: str, text: str, act: Callable[[str], None]) -> None:
            ReasonDialog(self._screen, title, text, "Record it", act).start(self._screen.refresh)

        if can_come_back(office, sale):
            whole = dollars(total(part.amount for part in paid_together(office, sale)))
            text = (
                f"{sale.paid_by} from {sale.payer}, for {whole}, is taken back. "
                "Charge any fee for it in the billing system."
            )
            act = partial(return_sales, office, sale)
            return [("Returned", partial(ask, "Returned check", text, act))]
        if any(back.returned_tender is not None for back in backs):
            act = partial(undo_returned_sales, office, sale)
            return [("Not returned", partial(ask, "Not returned", "The payment stands.", act))]
        return []

    def take_any_payment(
        self, account_id: str | None = None, typed: Mapping[str, object] | None = None
    ) -> None:
        dialog = CounterDialog(self._screen, self._office, account_id)
        dialog.form.set_values(typed or {})
        dialog.form.changed.emit()
        dialog.start(lambda: self.show(dialog.receipts, posted_summary(dialog.receipts)))

    def show(
        self, receipts: Sequence[Receipt | Sale], note: str = "", offers: Sequence[Command] = ()
    ) -> None:
        self._screen.refresh()
        self._screen.preview(
            f"Receipt {receipts[0].number}" if len(receipts) == 1 else "Receipts",
            lambda: [receipt_printout(self._office, receipt) for receipt in receipts],
            note,
            offers,
        )

    def correct(self, receipt: Receipt | Sale) -> None:
        dialog = CorrectReceiptDialog(self._screen, self._office, receipt)
        dialog.start(
            lambda: self.show([find_receipt(self._office, dialog.receipt_id)], "It is corrected.")
        )

    def void(self, receipt: Receipt | Sale) -> None:
        VoidDialog(self._screen, self._office, receipt).start(self._screen.refresh)

    def return_check(self, receipt: Receipt) -> None:
        def notify() -> None:
            self._screen.refresh()
            if void := dialog.void:
                self._screen.preview(
                    "Returned check notice", lambda: [returned_check_notice(self._office, void)]
                )

        dialog = ReturnedCheckDialog(self._screen, self._office, receipt)
        dialog.start(notify)
