"""How a fee or a monthly charge is worked out: pick a shape, then fill in what it needs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.tariff.editor.amounts import AmountField, BySizeField
from desktop.widgets.choice_fields import ListField, TickField, TicksField
from desktop.widgets.field import Field
from desktop.widgets.layout import clear, column
from desktop.widgets.nested_fields import Group, Rows
from desktop.widgets.typed_fields import CountField, NumberField, TextField
from rules.core.text import slug

Names = Mapping[str, str]  # labels by key

FEE_SHAPES = {
    "flat": "A fixed amount",
    "by-meter": "An amount for each meter size",
    "per-equivalent": "An amount times the meter’s equivalents",
    "per-home": "An amount for each home served",
    "per-unit": "By the foot, hour or other unit",
    "actual-cost": "The actual cost",
    "choice": "A choice among options",
    "annual-bill-share": "A share of the estimated annual bill",
    "base-months": "The base rate times months",
    "percent": "A percentage",
    "other-fees": "The same as other fees of a new tap",
    "greater": "The greater of two amounts",
    "lesser": "The lesser of two amounts",
}
MONTHLY_SHAPES = {
    "flat": "A fixed amount a month",
    "by-meter": "An amount for each meter size",
    "per-thousand": "A rate per 1,000 gallons",
    "percent": "A percentage of other lines",
}


class ShapeField(Field):
    def __init__(self, caption: str, shapes: Names, parts: Callable[[str, Group], None]) -> None:
        """`parts` puts a shape's fields in a group. The shape "" means none at all."""
        self.shape = ListField(caption, shapes)
        self._parts, self._slot, self._group = parts, column(), Group()
        holder = QWidget()
        column(self.shape, self._slot, on=holder)
        super().__init__("", holder)
        self._rebuild()
        self.shape.changed.connect(self._picked)

    def _rebuild(self) -> None:
        clear(self._slot)
        self._group = Group()
        self._slot.addWidget(self._group)
        self._parts(self.shape.value(), self._group)
        self._group.setVisible(bool(self._group.form.fields))
        self._group.changed.connect(self.changed)

    def _picked(self) -> None:
        """An amount already typed carries over to the new shape."""
        before = self._group.form.typed()
        self._rebuild()
        self._group.form.set_typed({name: before[name] for name in before.keys() & {"amount"}})
        self.changed.emit()

    def value(self) -> Any:
        return self._group.value() | {"shape": self.shape.value()} if self.shape.value() else None

    def set_value(self, value: Any) -> None:
        self.shape.set_value(value["shape"] if value else "")
        self._group.set_value(value)

    def typed(self) -> Any:
        return [self.shape.typed(), self._group.typed()]

    def set_typed(self, typed: Any) -> None:
        self.shape.set_typed(typed[0])
        self._group.set_typed(typed[1])

    def show_problem(self, message: str) -> None:
        self._group.show_problem(message)

    def focus(self) -> None:
        self.shape.focus()


def fee_price(
    caption: str, tap_fees: Names, *, without: tuple[str, ...] = (), none: str = ""
) -> ShapeField:
    shapes = ({"": none} if none else {}) | {
        k: v for k, v in FEE_SHAPES.items() if k not in without
    }
    return ShapeField(caption, shapes, partial(_fee_parts, tap_fees))


class _Option(Group):
    def __init__(self, tap_fees: Names) -> None:
        super().__init__()
        self.put_row(label=TextField("Option", example="County road", required="Name the option."))
        self.put_row(price=fee_price("Its price", tap_fees, without=("choice",)))

    def value(self) -> Any:
        option = super().value()
        return {"key": slug(option["label"])} | option


def _fee_parts(tap_fees: Names, shape: str, group: Group) -> None:
    inner = partial(fee_price, tap_fees=tap_fees, without=("choice",))
    if shape in ("flat", "per-home", "per-equivalent"):
        group.put_row(amount=AmountField("Amount"))
    if shape == "per-equivalent":
        group.put_row(at_least_homes=TickField("A master meter pays by its homes, if that is more"))
    elif shape == "by-meter":
        group.put_row(amounts=BySizeField("", partial(AmountField, "Amount")))
    elif shape == "per-unit":
        units = TextField("Units", example="feet", required="Name the units, like feet.")
        group.put_row(amount=AmountField("Amount for each"), units=units)
        group.put_row(
            included=NumberField("Units included"),
            first=AmountField("Starting amount", optional=True),
        )
    elif shape == "actual-cost":
        free_feet = CountField("Free feet for a platted home")
        group.put_row(plus=AmountField("Plus a fixed amount", optional=True), free_feet=free_feet)
        group.put_row(cap=inner("But no more than", none="No limit"))
    elif shape == "choice":
        group.put_row(options=Rows("", partial(_Option, tap_fees), "Add an option"))
    elif shape == "annual-bill-share":
        group.put_row(
            divisor=CountField(
                "Divide the annual bill by", example="6", required="Type 6 for one sixth."
            )
        )
    elif shape == "base-months":
        months = CountField("Fixed months", 1200, example="asked each time")
        group.put_row(months=months, max_months=CountField("Most months", 1200, example="no limit"))
    elif shape == "percent":
        of = TextField("Of the", example="overdue bill", required="Say what it is a percentage of.")
        group.put_row(percent=AmountField("Percent", percent=True), of=of)
    elif shape == "other-fees":
        group.put_row(keys=TicksField("The sum of", tap_fees))
    elif shape in ("greater", "lesser"):
        group.put_row(first=inner("The first"))
        group.put_row(second=inner("The second"))


def monthly_price(lines: Names) -> ShapeField:
    def parts(shape: str, group: Group) -> None:
        amount = partial(AmountField, signed=True)
        if shape == "flat":
            group.put_row(amount=amount("Amount (a credit is negative)"))
        elif shape == "by-meter":
            group.put_row(amounts=BySizeField("", partial(amount, "Amount")))
        elif shape == "per-thousand":
            group.put_row(rate=amount("Rate per 1,000"), above=CountField("Only above, gallons"))
        else:
            group.put_row(percent=amount("Percent (a credit is negative)", percent=True))
            group.put_row(of=TicksField("Of", lines))

    return ShapeField("How it is worked out", MONTHLY_SHAPES, parts)
