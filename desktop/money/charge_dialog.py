"""Charging an account at the counter, and reversing a charge made by mistake."""

from PySide6.QtWidgets import QWidget

from desktop.applications.quoting.fee_questions import FeeQuestions
from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import GAP
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import CountField, MoneyField, TextField
from office.core.open_office import Office
from office.money.charges import account_request, post_charge, reverse_charge
from rules.core.errors import FieldProblems
from rules.core.lines import Line, Priced
from rules.core.money import dollars
from rules.core.record import new_id
from rules.money.entries import Entry
from rules.safety.permissions import Permission
from rules.tariff.counter_fees import counter_fees, price_charge
from rules.tariff.fees import Fee
from rules.tariff.quote import Offer
from rules.tariff.request import FeeChange, Request

_DEEPEST_QUESTION = 4


class ChargeDialog(ActionDialog):
    manual = "counter.md#other-charges"

    def __init__(
        self,
        parent: QWidget,
        office: Office,
        account_id: str,
        key: str = "",
        fee_id: str | None = None,
    ) -> None:
        """`key` picks the fee in advance, and `fee_id` is that of the job that owes it."""
        base = account_request(office, account_id)
        terms = office.terms(base.area)
        super().__init__(parent, "Add a charge", "Charge", 560)
        self._office, self._account_id, self._entry_id = office, account_id, new_id()
        self._fee_id = fee_id
        self._base, self._terms, self._fees = base, terms, counter_fees(terms, base)
        self._asked: Fee | None = None
        form = self.form
        labels = or_none("Choose…", {str(n): fee.label for n, fee in enumerate(self._fees)})
        form.add("fee", ListField("Charge", labels, required="Choose the charge."))
        self._note = Label("", "muted")
        self._questions = FeeQuestions(form, self._fees, titled=False)
        self._line = PricedRows(GAP)
        form.add("monthly_gallons", CountField("Expected gallons a month"))
        form.add("changed", TickField("Waive it or change the amount"))
        form.add(
            "amount", MoneyField("Amount to charge instead", required="Enter it, or 0 to waive.")
        )
        form.add("reason", TextField("Reason", required="Give the reason, and who allowed it."))
        self.add(
            form["fee"],
            self._note,
            self._questions,
            form["monthly_gallons"],
            frame("rule"),
            self._line,
        )
        self.add(form["changed"], form.row("amount", ("reason", 2)))
        picked = next((str(n) for n, fee in enumerate(self._fees) if fee.key == key), None)
        form.set_values({"fee": picked, "monthly_gallons": base.monthly_gallons})
        form.changed.connect(self._price)
        self._price()

    def _fee(self) -> Fee | None:
        place = self.form.get("fee")
        return self._fees[int(place)] if place else None

    def _request(self) -> Request:
        answers = self._questions.answers()
        answers["chosen"] |= self._base.chosen
        return self._base.but(monthly_gallons=self.form.get("monthly_gallons"), **answers)

    def _offer(self, fee: Fee) -> Offer:
        with self.form.quietly():
            if fee is not self._asked:  # another fee's answers are no answers to this one
                self._asked = fee
                self._questions.ask([])
            for _ in range(_DEEPEST_QUESTION):
                self._questions.ask([price_charge(self._terms, self._request(), fee)])
        return price_charge(self._terms, self._request(), fee)

    def _price(self) -> None:
        fee = self._fee()
        offer = self._offer(fee) if fee else None
        part, questions = (offer.part, offer.questions) if offer else (None, ())
        if fee is None:
            self._questions.ask([])
        self._note.say(fee.note if fee else "")
        lines, needs = ([part], []) if isinstance(part, Line) else ([], [part] if part else [])
        self._line.show_priced(Priced(lines=lines, needs=needs))
        self.form.set_applies(any(q.kind == "gallons" for q in questions), "monthly_gallons")
        self.form.set_applies(
            isinstance(part, Line) and self._office.may(Permission.WAIVE), "changed"
        )
        self.form.set_applies(self.form.get("changed"), "amount", "reason")
        amount = (
            self.form.get("amount") if self.form.get("changed") else getattr(part, "amount", None)
        )
        self.go.setText("Charge" if amount is None else f"Charge {dollars(amount)}")

    def act(self) -> None:
        typed, fee = self.form.values(), self._fee()
        if fee is None:
            raise FieldProblems({"fee": "Choose the charge."})
        request = self._request()
        line = price_charge(self._terms, request, fee).part
        if typed["changed"] and isinstance(line, Line):
            change = FeeChange(
                item=line.item,
                label=line.label,
                was=line.amount,
                amount=typed["amount"],
                reason=typed["reason"],
            )
            request = request.but(changes=[change])
        post_charge(self._office, self._entry_id, self._account_id, fee, request, self._fee_id)


class ReverseDialog(ActionDialog):
    manual = "counter.md#other-charges"

    def __init__(self, parent: QWidget, office: Office, entry: Entry) -> None:
        super().__init__(
            parent, "Reverse the charge" if entry.amount > 0 else "Reverse the credit", "Reverse"
        )
        self._office, self._entry = office, entry
        what = (
            f"{entry.label}, {dollars(entry.amount)}. It stays on the account, marked as reversed."
        )
        if entry.refundable:
            what += " What was paid is then a refund due. If it was never paid, use Correct."
        self.add(Label(what), self.form.add("reason", TextField("Reason")))

    def act(self) -> None:
        reverse_charge(self._office, self._entry.id, **self.form.values())
