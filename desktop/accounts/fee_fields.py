"""The tariff's fee for a change to an account, and what it needs to be told."""

from PySide6.QtWidgets import QLayout

from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import GAP
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import TickField
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import MoneyField, NumberField, TextField
from office.accounts.event_fees import NO_ANSWERS, FeeAnswers, price_event_fee
from office.core.open_office import Office
from office.customers.case_files import account_file
from rules.core.lines import Line, Priced
from rules.core.money import dollars
from rules.safety.permissions import Permission


class FeeFields:
    def __init__(self, office: Office, form: Form, account_id: str, key: str) -> None:
        self._office, self._form, self._account_id, self._key = office, form, account_id, key
        unanswered = price_event_fee(office, account_id, key, NO_ANSWERS)
        self._asks = {question.kind for question in unanswered.questions} if unanswered else set()
        self._line = PricedRows(GAP)
        file, self._credit = account_file(office, account_id), Label("", "warning")
        payer = f" The last payment was from {file.receipts[-1].payer}." if file.receipts else ""
        pays = f"The account’s credit of {dollars(-file.due)} will go to this fee.{payer}"
        self._credit_words = f"{pays} To give it back, refund it first." if file.due < 0 else ""
        label = unanswered.fee.label if unanswered else ""
        form.add("months", NumberField("Months to charge for"))
        form.add("amount", MoneyField(f"{label}, which the tariff does not give"))
        form.add("is_waived", TickField("Waive the fee"))
        form.add(
            "waived_because", TextField("Why", required="Give the reason, and who allowed it.")
        )
        self.layout: QLayout = column(
            form.row("months", ("amount", 2)),
            self._line,
            self._credit,
            form["is_waived"],
            form["waived_because"],
        )

    def answers(self) -> FeeAnswers:
        get = self._form.get
        return FeeAnswers(get("amount"), get("months"), get("waived_because"))

    def ask(self, applies: bool = True) -> None:
        form = self._form
        form.set_applies(applies and "quantity" in self._asks, "months")
        form.set_applies(applies and self._asks & {"missing", "cost"}, "amount")
        offer = (
            price_event_fee(self._office, self._account_id, self._key, self.answers())
            if applies
            else None
        )
        lines = [offer.part] if offer and isinstance(offer.part, Line) else []
        self._line.show_priced(Priced(lines=lines) if lines else None)
        self._credit.say(self._credit_words if lines else "")
        form.set_applies(lines and self._office.may(Permission.WAIVE), "is_waived")
        form.set_applies(form.get("is_waived"), "waived_because")
