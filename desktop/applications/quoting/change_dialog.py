"""Waiving or changing a fee, which always takes a reason."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from desktop.widgets.choice_fields import ButtonsField, ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import MoneyField, TextField
from rules.core.lines import Line
from rules.core.money import ZERO, dollars
from rules.tariff.request import FeeChange


class ChangeFeeDialog(ActionDialog):
    """Afterwards `changes` holds every change on the quote."""

    manual = "counter.md#quotes"

    def __init__(self, parent: QWidget, lines: Sequence[Line]) -> None:
        super().__init__(parent, "Waive or change a fee", "Apply")
        self._lines = lines
        self.changes: tuple[FeeChange, ...] = ()
        fees = {n: f"{line.label} ({dollars(line.by_tariff)})" for n, line in enumerate(lines)}
        how = {"waive": "Waive it", "change": "Change the amount", "restore": "Use the tariff’s"}
        self._how = ButtonsField("What to do", how)
        self.add(
            self.form.add("line", ListField("Fee", fees)),
            self.form.add("how", self._how),
            self.form.add("amount", MoneyField("New amount", required="Enter the new amount.")),
            self.form.add(
                "reason",
                TextField(
                    "Reason",
                    hint="It is printed on the quote and kept with the account.",
                    required="Give the reason, and who allowed it.",
                ),
            ),
        )
        self.form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self._how.buttons["restore"].setVisible(any(line.reason for line in self._lines))
        self.form.set_applies(self.form.get("how") == "change", "amount")
        self.form.set_applies(self.form.get("how") != "restore", "reason")

    def act(self) -> None:
        typed = self.form.values()
        wanted = {n: (line.amount, line.reason) for n, line in enumerate(self._lines)}
        wanted[typed["line"]] = (typed["amount"] or ZERO, typed["reason"])
        self.changes = tuple(
            FeeChange(
                item=line.item, label=line.label, was=line.by_tariff, amount=amount, reason=why
            )
            for line, (amount, why) in zip(self._lines, wanted.values(), strict=True)
            if why
        )
