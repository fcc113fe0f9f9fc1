"""An actual cost, in one sum or item by item."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtWidgets import QWidget

from desktop.theme import TIGHT
from desktop.widgets.basics import Button
from desktop.widgets.field import Field
from desktop.widgets.layout import clear, column, row
from desktop.widgets.tab_order import tab_in_reading_order
from desktop.widgets.typed_fields import MoneyField, TextField
from rules.errors import BadInput

_MOST_ITEMS = 20


class CostsField(Field):
    """Its value is a list of (amount, description)."""

    blank = ()

    def __init__(self) -> None:
        self.items: list[tuple[MoneyField, TextField]] = []
        self._rows = column(gap=TIGHT)
        self.more = Button("Add an item", self._add_and_focus, "link")
        holder = QWidget()
        column(self._rows, self.more, gap=TIGHT, on=holder)
        super().__init__("Actual cost", holder)
        self._add()

    def _add(self) -> tuple[MoneyField, TextField]:
        amount, what = MoneyField(""), TextField("", example="What it is for (optional)")
        amount.editor.setAccessibleName("Amount")
        what.editor.setAccessibleName("What it is for")
        for field in (amount, what):
            field.changed.connect(self.changed)
        self._rows.addLayout(row((amount, 1), (what, 2)))
        self.items.append((amount, what))
        self.more.setEnabled(len(self.items) < _MOST_ITEMS)
        return amount, what

    def _add_and_focus(self) -> None:
        amount, _ = self._add()
        tab_in_reading_order(self.window())
        amount.show()
        amount.focus()

    def value(self) -> list[tuple[Decimal, str]]:
        items = [(amount.value(), what.value()) for amount, what in self.items]
        for amount, what in items:
            if amount is None and what:
                raise BadInput(f"Enter the amount for “{what}”.")
        return [(amount, what) for amount, what in items if amount is not None]

    def set_value(self, value: Sequence[tuple[Decimal, str]]) -> None:
        self.set_typed([(f"{amount:,.2f}", what) for amount, what in value])

    def typed(self) -> list[list[str]]:
        return [[a.typed(), w.typed()] for a, w in self.items if a.typed() or w.typed()]

    def set_typed(self, typed: Sequence[Sequence[str]]) -> None:
        clear(self._rows)
        self.items = []
        for texts in typed or [("", "")]:
            for field, text in zip(self._add(), texts, strict=True):
                field.set_typed(text)

    def show_problem(self, message: str) -> None:
        """An item that cannot be read says so itself."""
        fields = [field for item in self.items for field in item]
        for field in fields if message else ():
            field.check()
        self.problem.say("" if any(field.problem.text() for field in fields) else message)

    def focus(self) -> None:
        self.items[0][0].focus()
