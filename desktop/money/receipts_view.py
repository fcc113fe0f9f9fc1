"""Every receipt, and the water bill payments that wait to be keyed."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.money.receipt_actions import ReceiptActions
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Command, Label
from desktop.widgets.layout import column, row
from desktop.widgets.table import Column, Table
from office.customers.case_files import served_by
from office.money.corrections import receipt_note
from office.money.counter_payments import keying_note, mark_keyed, water_bills_to_key
from office.money.drawer import every_receipt
from office.money.papers import bills_to_key_printout
from rules.core.dates import short_date
from rules.core.money import dollars, total
from rules.core.text import counted
from rules.money.entries import Receipt
from rules.money.sales import WATER_BILL, Sale


def _from_whom(receipt: Receipt | Sale) -> str:
    if isinstance(receipt, Receipt):
        return receipt.payer
    what = f"Water bill {receipt.billing_account}" if receipt.item == WATER_BILL else receipt.label
    return f"{receipt.payer}\n{what}"


def _number(receipt: Receipt | Sale) -> str:
    return (
        f"{receipt.number}\nfor {receipt.paper_number}" if receipt.paper_number else receipt.number
    )


def _mark(screen: Screen, sales: list[Sale], keyed: bool) -> None:
    if attempt(
        lambda: mark_keyed(screen.office, [sale.id for sale in sales], keyed), screen.banner
    ):
        screen.refresh()
        undo: list[Command] = [("Undo", lambda: _mark(screen, sales, not keyed))]
        state = "marked as keyed" if keyed else "back on the list to key"
        screen.banner.say(f"{counted(len(sales), 'payment')} {state}.", "good", undo)


def receipts_table(screen: Screen) -> QWidget:
    """A receipt on an account opens that account. Any other opens its own paper."""
    office = screen.office

    def open_row(receipt: Receipt | Sale) -> None:
        if isinstance(receipt, Receipt):
            screen.routes.customer.emit(served_by(office, receipt.account_id).customer.id)
            return
        actions = ReceiptActions(screen)
        commands = actions.offered_for(receipt)
        if receipt.keyed_on:
            commands.append(("Not keyed", lambda: _mark(screen, [receipt], False)))
        actions.show([receipt], offers=commands)

    columns: list[Column[Receipt | Sale]] = [
        Column("Receipt", _number, 104),
        Column("Date", lambda receipt: short_date(receipt.received_on), 104),
        Column("From", _from_whom),
        Column("Paid by", lambda receipt: receipt.paid_by),
        Column("Amount", lambda receipt: dollars(receipt.amount), 104, figures=True),
        Column("Note", partial(receipt_note, office), 90, tone=lambda _: "bad"),
    ]
    table = Table("Receipts", columns, open_row)
    table.load(partial(every_receipt, office), "No receipts yet.")
    return table


class BillsToKeyView(QWidget):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        office = screen.office
        sales = water_bills_to_key(office)
        columns: list[Column[Sale]] = [
            Column("Billing account", lambda sale: sale.billing_account, 140),
            Column("From", lambda sale: sale.payer),
            Column("Date", lambda sale: short_date(sale.received_on), 104),
            Column("Paid by", keying_note),
            Column("Amount", lambda sale: dollars(sale.amount), 104, figures=True),
        ]
        table = Table("Water bills to key", columns, None)
        table.load(
            lambda offset, limit: sales[offset : offset + limit],
            "No water bill payment is waiting to be keyed into the billing system.",
        )
        box = column((table, 1), on=self)
        if sales:
            whole = dollars(total(sale.amount for sale in sales))
            show = partial(
                screen.preview, "Water bills to key", lambda: [bills_to_key_printout(office)]
            )
            box.addLayout(
                row(
                    (Label(f"Key these into the billing system: {whole} in all.", "strong"), 1),
                    Button("Print the list", show),
                    Button("They are keyed", lambda: _mark(screen, sales, True), "primary"),
                )
            )
