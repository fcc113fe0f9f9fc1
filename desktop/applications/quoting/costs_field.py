"""An actual cost, in one sum or item by item."""

from collections.abc import Sequence
from decimal import Decimal

from desktop.widgets.nested_fields import Group, Rows
from desktop.widgets.typed_fields import MoneyField, TextField
from rules.core.errors import BadInput


class _Item(Group):
    def __init__(self) -> None:
        super().__init__()
        amount = self.form.add("amount", MoneyField(""))
        what = self.form.add("what", TextField("", example="What it is for (optional)"))
        amount.editor.setAccessibleName("Amount")
        what.editor.setAccessibleName("What it is for")
        self.put(self.form.row("amount", ("what", 2)))

    def value(self) -> tuple[Decimal | None, str]:
        amount, what = self.form.values().values()
        if amount is None and what:
            raise BadInput(f"Enter the amount for “{what}”.")
        return amount, what

    def typed(self) -> list[str]:
        return list(self.form.typed().values())

    def set_typed(self, typed: Sequence[str]) -> None:
        self.form.set_typed(dict(zip(self.form.fields, typed, strict=True)))


class CostsField(Rows):
    """Its value is a list of (amount, description). An empty row counts for nothing."""

    fewest, most = 1, 20

    def __init__(self) -> None:
        super().__init__("Actual cost", _Item, "Add an item")

    def set_applies(self, applies: bool) -> None:
        """Most fees never ask for a cost, so the first row waits until one does."""
        if applies and not self.groups:
            self._add()
        super().set_applies(applies)

    def value(self) -> list[tuple[Decimal, str]]:
        return [(amount, what) for amount, what in super().value() if amount is not None]

    def set_value(self, value: Sequence[tuple[Decimal, str]]) -> None:
        self.set_typed([(f"{amount:,.2f}", what) for amount, what in value])

    def typed(self) -> list[list[str]]:
        return [texts for texts in super().typed() if any(texts)]

    def set_typed(self, typed: Sequence[Sequence[str]]) -> None:
        super().set_typed(typed or ([("", "")] if self.applies else []))
