"""Taking a payment: in full or in part, by one method or several."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.money.late_fields import add_late_option, read_late
from desktop.money.tender_words import posted_summary, reference_caption
from desktop.widgets.basics import Button, Figure, Label, frame
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import column, grid, row
from desktop.widgets.typed_fields import MoneyField, TextField
from office.core.open_office import Office
from office.customers.case_files import account_file, customer_and_identity
from office.money.agreements import amount_to_ask_for
from office.money.payments import question_about_a_repeat, take_payment
from office.money.returned_checks import payment_methods
from rules.core.choices import METHODS
from rules.core.dates import short_date
from rules.core.errors import FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.core.record import new_id
from rules.money.balances import change_for
from rules.money.entries import Receipt, Tender
from rules.money.unlikely import question_about_tenders

_MOST_TENDERS = 6


class PaymentDialog(ActionDialog):
    manual = "counter.md#payments"
    wants_several = Signal(object)  # with what has been typed, by its names in that dialog

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Take payment", "Take payment", 600)
        self._office, self._account_id, self._receipt_id = office, account_id, new_id()
        self.receipt: Receipt | None = None
        file = account_file(office, account_id)
        self._due = file.due
        self._methods = {method: METHODS[method] for method in payment_methods(office, account_id)}
        self._count, self._asked_for = 0, amount_to_ask_for(file)
        self._tenders = column()
        self.split = Button("Split with another method", self._add_tender, "link")
        several = Button("It also pays something else", self._pay_several, "link")
        self.outcome, self.outcome_amount = Label("", "heading"), Figure("", "total")
        owed: list[list[str | QWidget]] = [
            [fee.label + (" (refundable)" if fee.refundable else ""), dollars(fee.due)]
            for fee in file.balances
            if fee.due
        ]
        if file.deferral and self._asked_for != self._due:
            owed.append(["Later, under the agreement", dollars(self._asked_for - self._due)])
        owed.append([Label("Due now", "strong"), Figure(dollars(self._asked_for), "strong")])
        if (until := file.cash_only_until) and until >= office.today():
            self.add(Label(f"Cash only through {short_date(until)}.", "problem"))
        self.add(
            grid([f"Account {file.account.number}", ">Due"], owed),
            frame("rule"),
            self._tenders,
            row(self.split, several, None),
            self.form.add("payer", TextField("Received from", required="Enter who is paying.")),
            add_late_option(self.form, office),
        )
        self.keep_in_view(row((self.outcome, 1), self.outcome_amount))
        self.form["payer"].set_value(
            customer_and_identity(office, file.account.customer_id)[0].name
        )
        self.form.changed.connect(self._show_outcome)
        self._add_tender()

    def enter(self) -> None:
        self.form["0.method"].focus()

    @property
    def summary(self) -> str:
        """What to tell the clerk once the payment is posted."""
        return posted_summary([self.receipt]) if self.receipt else ""

    def _pay_several(self) -> None:
        get = self.form.get
        typed = {"method": get("0.method"), "reference": get("0.reference"), "payer": get("payer")}
        self.reject()
        self.wants_several.emit(typed)

    def _add_tender(self) -> None:
        n, left = self._count, max(self._asked_for - total(t.amount for t in self._typed()), ZERO)
        # No method is picked in advance: a check posted as cash would unbalance the drawer.
        methods = or_none("Choose…", self._methods)
        method = self.form.add(f"{n}.method", ListField("Paid with", methods))
        self.form.add(f"{n}.amount", MoneyField("Amount"))
        self.form.add(f"{n}.reference", TextField("Number"))
        # The number comes before the amount, which is most often right as it stands.
        how = self.form.row(f"{n}.method", f"{n}.reference")
        self._tenders.addLayout(row((how, 8), (self.form[f"{n}.amount"], 3)))
        self._count += 1
        self.form[f"{n}.amount"].set_value(left or None)
        self._show_outcome()
        self.split.setEnabled(self._count < _MOST_TENDERS)
        method.show()
        method.focus()

    def _typed(self) -> list[Tender]:
        """What is typed so far. A row with no method yet counts as a check: no change."""
        rows = (self.form.group(str(n)) for n in range(self._count))
        return [Tender(**r | {"method": r["method"] or "check"}) for r in rows if r["amount"]]

    def _show_outcome(self) -> None:
        for n in range(self._count):
            method = self.form.get(f"{n}.method")
            self.form.set_applies(method not in ("cash", None), f"{n}.reference")
            self.form[f"{n}.reference"].set_caption(reference_caption(method))
            self.form[f"{n}.amount"].set_caption(
                "Cash handed over" if method == "cash" else "Amount"
            )
        tenders = self._typed()
        handed, change = total(t.amount for t in tenders), change_for(tenders, self._due)
        too_much = total(t.amount for t in tenders if t.method != "cash") > self._due
        label = (
            "More than is due, by"
            if too_much
            else "Change to give"
            if change
            else "Still due after this"
        )
        self.outcome.setText(label)
        self.outcome_amount.setText(dollars(change or abs(self._due - handed)))
        self.go.setText(f"Take {dollars(handed - change)}" if handed else "Take payment")

    def question(self) -> str:
        if not self.form.get("0.method") or self._due <= 0:
            return ""
        repeat = question_about_a_repeat(self._office, self.form.get("payer"), self._typed())
        return f"{repeat} {question_about_tenders(self._typed(), self._due)}".strip()

    def act(self) -> None:
        payer = self.form.values()["payer"]
        rows = {n: self.form.group(str(n)) for n in range(self._count)}
        used = [n for n, r in rows.items() if n == 0 or r["amount"] is not None or r["reference"]]
        if unchosen := [n for n in used if rows[n]["method"] is None]:
            raise FieldProblems({f"{n}.method": "Choose how it is paid." for n in unchosen})
        tenders = [Tender(**rows[n] | {"amount": rows[n]["amount"] or ZERO}) for n in used]
        try:
            self.receipt = take_payment(
                self._office,
                self._receipt_id,
                self._account_id,
                tenders,
                payer,
                late=read_late(self.form),
                keep_surplus=bool(self.answered),
            )
        except FieldProblems as error:
            names = {
                f"{place}.{field}": f"{n}.{field}"
                for place, n in enumerate(used)
                for field in rows[n]
            }
            problems = {names.get(name, name): text for name, text in error.problems.items()}
            raise FieldProblems(problems) from error
