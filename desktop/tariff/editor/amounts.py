"""A tariff's amounts: one at a time, or by meter size."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import ValidationError

from desktop.widgets.field import Field
from desktop.widgets.nested_fields import Group, Plain, Rows
from desktop.widgets.typed_fields import TextField
from rules.core.errors import BadInput
from rules.core.meter_size import parse_meter_size, size_label
from rules.core.model import Frozen
from rules.core.money import dollars, parse_number, parse_percent, parse_signed
from rules.tariff.explaining import explain

M = TypeVar("M", bound=Frozen)

NOT_ENTERED = "Not entered yet."


def as_plain(kind: type[M], typed: Plain) -> Plain:
    """Check one part of a tariff, so that its fault is shown beside it."""
    try:
        return kind.model_validate(typed).model_dump(mode="json")
    except ValidationError as error:
        raise BadInput(explain(error, typed)) from error


class AmountField(TextField):
    """Left blank it is missing, never zero. An inferred figure stays so until it is changed."""

    blank = None

    def __init__(
        self, caption: str, *, optional: bool = False, signed: bool = False, percent: bool = False
    ) -> None:
        def parse(text: str) -> Decimal:
            if signed:
                return parse_signed(text.strip().removesuffix("%" if percent else " "))
            return parse_percent(text) if percent else parse_number(text, "1,250.00")

        super().__init__(caption, parse, example="none" if optional else "not known")
        self._optional, self._percent = optional, percent
        self._given: Plain = {}
        self.changed.connect(self._explain)

    def value(self) -> Any:
        number = super().value()
        if number is None:
            missing = self._given.get("missing") or ("" if self._optional else NOT_ENTERED)
            return {"missing": missing} if missing else None
        kept = self._given.get("inferred") and Decimal(self._given["value"]) == number
        return self._given if kept else str(number)

    def set_value(self, value: Any) -> None:
        if isinstance(value, dict):
            self._given, value = value, value.get("value")
        super().set_value(value)
        self._explain()

    def written(self, value: str) -> str:
        return f"{Decimal(value):f}" if self._percent else dollars(Decimal(value)).replace("$", "")

    def typed(self) -> Any:
        return [self.line.text(), self._given]

    def set_typed(self, typed: Any) -> None:
        if not isinstance(typed, str):
            typed, self._given = typed
        super().set_typed(typed)

    def _explain(self) -> None:
        try:
            value = self.value()
        except BadInput:
            value = None
        self.hint.say("Inferred" if isinstance(value, dict) and value.get("inferred") else "")


class SizeField(TextField):
    def __init__(self, caption: str = "Meter size") -> None:
        super().__init__(caption, parse_meter_size, example="5/8", required="Enter the size.")

    def written(self, value: str) -> str:
        return size_label(value)


class BySizeField(Rows):
    """Its value is a dict by meter size."""

    blank = None

    def __init__(
        self,
        caption: str,
        amount: Callable[[], Field],
        add_label: str = "Add a meter size",
        hint: str = "",
    ) -> None:
        """`amount` makes the field that goes beside each size."""

        def make() -> Group:
            group = Group()
            group.put_row(size=SizeField(), amount=amount())
            return group

        super().__init__(caption, make, add_label, hint)

    def value(self) -> Plain:
        rows = super().value()
        sizes = [each["size"] for each in rows]
        if twice := [size for size in sizes if sizes.count(size) > 1]:
            raise BadInput(f"The {size_label(twice[0])} meter is listed twice.")
        return {each["size"]: each["amount"] for each in rows}

    def set_value(self, value: Plain | None) -> None:
        super().set_value([{"size": size, "amount": a} for size, a in (value or {}).items()])
