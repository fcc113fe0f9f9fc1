"""A worksheet that works itself out as it is typed, and adopting the buy-in from one."""

from decimal import Decimal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desktop.printing.preview import Preview
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Figure, Label, frame
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import add, clear, column, row
from desktop.widgets.typed_fields import (
    CountField,
    DateField,
    MoneyField,
    NumberField,
    PercentField,
    TextField,
)
from office.core.open_office import Office
from office.tariff import editing
from rules.core.errors import BadInput
from rules.core.money import ZERO, dollars, parse_signed
from rules.safety.permissions import Permission
from rules.tariff.model import Version
from rules.tariff.worksheets import WORKSHEETS, Figures, Input, figures_from


def _field(wanted: Input) -> TextField:
    required = "" if wanted.optional else "Enter this figure."
    if wanted.unit == "signed dollars":
        signed = TextField(wanted.label, parse_signed, example="$", required=required)
        signed.line.setAlignment(Qt.AlignmentFlag.AlignRight)
        return signed
    if wanted.unit == "count":
        return CountField(wanted.label, required=required)
    kind = {"dollars": MoneyField, "percent": PercentField}.get(wanted.unit, NumberField)
    field: TextField = kind(wanted.label, required=required)
    return field


class WorksheetDialog(ActionDialog):
    manual = "tariff.md#worksheets"

    def __init__(self, parent: QWidget, office: Office, key: str) -> None:
        self._office, self._worksheet = office, WORKSHEETS[key]
        super().__init__(parent, self._worksheet.title, "Print the page…", 680)
        self.cancel.setText("Close")
        keys = [wanted.key for wanted in self._worksheet.inputs]
        for wanted in self._worksheet.inputs:
            self.form.add(wanted.key, _field(wanted))
        self._steps = column(gap=4)
        pairs = [self.form.row(*keys[start : start + 2]) for start in range(0, len(keys), 2)]
        self.add(Label(self._worksheet.purpose, "muted"), *pairs, frame("rule"), self._steps)
        if key == "buy-in" and office.may(Permission.ADOPT_A_BUY_IN):
            adopt = Button(
                "Adopt from a date…", lambda: attempt(self._adopt, self.banner, self.form)
            )
            self.footer.insertWidget(0, adopt)
        self.form.set_values(figures_from(office.policy()))
        self.form.changed.connect(self._work)
        self._work()

    def _figures(self) -> Figures:
        return {key: Decimal(value or ZERO) for key, value in self.form.values().items()}

    def _work(self) -> None:
        clear(self._steps)
        try:
            steps = self._worksheet.work(self._figures())
        except BadInput as error:
            waiting = "The answer appears here once the figures are in."
            self._steps.addWidget(Label(waiting if self.form.problems() else str(error), "muted"))
            return
        for step in steps:
            words = column(Label(step.label, "strong"), Label(step.working, "muted"), gap=0)
            add(
                self._steps,
                row(
                    (words, 1), Figure(dollars(step.value), ("total" if step is steps[-1] else ""))
                ),
            )

    def submit(self) -> None:
        """The worksheet stays open, so that it can be printed and then adopted."""
        attempt(self.act, self.banner, self.form)

    def act(self) -> None:
        page = editing.worksheet_page(self._office, self._worksheet, self._figures())
        Preview(self, self._office, page.title, [page]).open()

    def _adopt(self) -> None:
        AdoptDialog(self, self._office, self._worksheet.work(self._figures())[-1].value).start(
            self.accept
        )


class AdoptDialog(ActionDialog):
    manual = "tariff.md#worksheets"

    def __init__(self, parent: QWidget, office: Office, amount: Decimal) -> None:
        super().__init__(parent, "Adopt the equity buy-in", "Adopt")
        self._office, form = office, self.form
        form.add("effective", DateField("In force from", office.today, required="Enter the date."))
        form.add("amount", MoneyField("Amount adopted", required="Enter the amount."))
        form.add(
            "adopted_by",
            TextField("Adopted by", example="Board of Directors", required="Say who adopted it."),
        )
        form.add("adopted_on", DateField("Adopted on", office.today))
        form["amount"].set_value(amount)
        outcome = "This adds a version of the tariff. Quotes already issued do not change."
        self.add(
            form.row("effective", "amount"),
            form.row("adopted_by", "adopted_on"),
            Label(outcome, "muted"),
        )

    def act(self) -> None:
        typed = self.form.values()
        amount = typed.pop("amount")
        editing.adopt_buy_in(self._office, amount, Version(title="Equity buy-in", **typed))
