"""One payment for a water bill, a sale, fees on several accounts, or any mix of them."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.customers.account_field import AccountField
from desktop.money.late_fields import add_late_option, read_late
from desktop.money.tender_words import reference_caption
from desktop.widgets.basics import Button, Figure, Label, frame
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import column, row
from desktop.widgets.typed_fields import MoneyField, TextField
from office.core.open_office import Office
from office.customers.case_files import account_file, served_by
from office.money.agreements import amount_to_ask_for
from office.money.counter_payments import (
    ACCOUNT_FEES,
    CounterPayment,
    Share,
    question_about,
    take_counter_payment,
)
from rules.core.choices import METHODS
from rules.core.errors import FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.core.record import new_id
from rules.money.entries import Receipt
from rules.money.sales import OTHER_SALE, WATER_BILL, Sale

_KINDS = {
    WATER_BILL: "A water bill",
    OTHER_SALE: "Something sold",
    ACCOUNT_FEES: "Fees on an account",
}
_NOTHING = "nothing"
_MOST_SHARES = 12


class CounterDialog(ActionDialog):
    """Afterwards `receipts` has one for each thing paid."""

    manual = "books.md#water-bills-sales-and-one-check-for-several"

    def __init__(self, parent: QWidget, office: Office, account_id: str | None = None) -> None:
        super().__init__(parent, "Take a payment", "Take payment", 720)
        self._office, self._id, form = office, new_id(), self.form
        self.receipts: list[Receipt | Sale] = []
        self._count, self._shares = 0, column()
        self._more = Button("It also pays something else", self._add_share, "link")
        self._outcome, self._figure = Label("", "heading"), Figure("", "total")
        self._add_share(account_id)
        methods = {method: METHODS[method] for method in office.policy().payment_methods}
        form.add("payer", TextField("Received from"))
        form.add(
            "method",
            ListField("Paid with", or_none("Choose…", methods), required="Choose how it is paid."),
        )
        form.add("reference", TextField("Number"))
        form.add("cash_handed_over", MoneyField("Cash handed over"))
        self.add(
            self._shares,
            self._more,
            frame("rule"),
            form["payer"],
            form.row("method", "reference", "cash_handed_over"),
            add_late_option(form, office),
        )
        self.keep_in_view(row((self._outcome, 1), self._figure))
        if account_id:
            self._add_share()
            form.set_values({"0.kind": ACCOUNT_FEES, "1.kind": ACCOUNT_FEES})
            self._show()
            self._fill_from_account(0)
        form.changed.connect(self._show)
        self._show()

    def _add_share(self, account_id: str | None = None) -> None:
        n, form = self._count, self.form
        kind = form.add(
            f"{n}.kind", ListField("For", _KINDS | ({_NOTHING: "Nothing more"} if n else {}))
        )
        form.add(f"{n}.about", TextField("Account number on the bill"))
        form.add(f"{n}.amount", MoneyField("Amount", required="Enter the amount."))
        self._shares.addLayout(form.row((f"{n}.kind", 3), (f"{n}.about", 4), (f"{n}.amount", 2)))
        account = form.add(f"{n}.account", AccountField(self._office, account_id, closed_too=True))
        self._shares.addWidget(account)
        account.changed.connect(partial(self._fill_from_account, n))
        self._count += 1
        self._more.setEnabled(self._count < _MOST_SHARES)
        if n:
            self._show()
            kind.show()
            kind.focus()

    def _fill_from_account(self, n: int) -> None:
        if account_id := self.form.get(f"{n}.account"):
            asked_for = amount_to_ask_for(account_file(self._office, account_id))
            self.form[f"{n}.amount"].set_value(asked_for if asked_for > 0 else None)
            if not self.form.get("payer"):
                self.form["payer"].set_value(served_by(self._office, account_id).customer.name)

    def _rows(self) -> list[int]:
        return [n for n in range(self._count) if self.form.get(f"{n}.kind") != _NOTHING]

    def _about(self, n: int) -> str:
        return f"{n}.account" if self.form.get(f"{n}.kind") == ACCOUNT_FEES else f"{n}.about"

    def _show(self) -> None:
        form, method = self.form, self.form.get("method")
        for n in range(self._count):
            kind = form.get(f"{n}.kind")
            form.set_applies(kind in (WATER_BILL, OTHER_SALE), f"{n}.about")
            form.set_applies(kind == ACCOUNT_FEES, f"{n}.account")
            form.set_applies(kind != _NOTHING, f"{n}.amount")
            form[f"{n}.about"].set_caption(
                "What was sold" if kind == OTHER_SALE else "Account number on the bill"
            )
        form.set_applies(method not in ("cash", None), "reference")
        form.set_applies(method == "cash", "cash_handed_over")
        form["reference"].set_caption(reference_caption(method))
        amount = total(form.get(f"{n}.amount") or ZERO for n in self._rows())
        change = (form.get("cash_handed_over") or amount) - amount
        self._outcome.setText("Change to give" if change > 0 else "Total")
        self._figure.setText(dollars(change if change > 0 else amount))
        self.go.setText(f"Take {dollars(amount)}" if amount else "Take payment")

    def _payment(self) -> CounterPayment:
        typed = self.form.values()
        return CounterPayment(
            self._id,
            typed["payer"],
            [
                Share(typed[f"{n}.kind"], typed[self._about(n)], typed[f"{n}.amount"])
                for n in self._rows()
            ],
            typed["method"],
            typed["reference"],
            typed["cash_handed_over"],
            read_late(self.form),
        )

    def question(self) -> str:
        return question_about(self._office, self._payment())

    def act(self) -> None:
        try:
            self.receipts = take_counter_payment(self._office, self._payment())
        except FieldProblems as error:
            names: dict[str, str] = {}
            for place, n in enumerate(self._rows()):
                names |= {f"{place}.about": self._about(n), f"{place}.amount": f"{n}.amount"}
            problems = {names.get(name, name): text for name, text in error.problems.items()}
            raise FieldProblems(problems) from error
