"""The monthly rate table for water or for sewer."""

from functools import partial
from typing import Any

from desktop.tariff.editor.amounts import NOT_ENTERED, AmountField, BySizeField, as_plain
from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.nested_fields import Group, Plain, Rows
from desktop.widgets.typed_fields import CountField, TextField
from rules.core.choices import Supply
from rules.tariff.rates import RateTable

_INCREMENTS = {1: "The gallon", 10: "10 gallons", 100: "100 gallons", 1000: "1,000 gallons"}
_ROUNDING = {"down": "Down", "up": "Up", "nearest": "To the nearest"}
_EMPTY = {"base": {"5/8": {"missing": NOT_ENTERED}}, "tiers": [{}]}


def _tier() -> Group:
    group = Group()
    group.put_row(up_to=CountField("Up to", example="no end"), rate=AmountField("Price per 1,000"))
    group.form["up_to"].editor.setAccessibleName("Up to, gallons")
    return group


class RatesForm(Group):
    """A tier starts where the one before it ends, so tiers cannot be typed with a gap between."""

    def __init__(self, supply: Supply) -> None:
        super().__init__()
        self._supply = supply
        self.put_row(offered=TickField(f"We provide {supply} service"))
        self.put_row(base=BySizeField("", partial(AmountField, "Monthly base rate")))
        self.put_row(
            included_gallons=CountField("Gallons in the base rate"),
            source=TextField("Tariff section"),
        )
        self._tiers = Rows("", _tier, "Add a tier", "Leave the last tier’s end blank.")
        self.put_row(tiers=self._tiers)
        self.put_row(
            increment=ListField("Billed by", _INCREMENTS), rounding=ListField("Rounded", _ROUNDING)
        )
        if supply == "sewer":
            self.put_row(
                new_home_gallons=CountField("Gallons billed to a home with no winter average")
            )
        self.put_row(per_space=TickField("The base rate is for each home or RV space"))

    def ask(self) -> None:
        offered = self.form.get("offered")
        self.form.set_applies(offered, *(name for name in self.form.fields if name != "offered"))
        self.form.set_applies(offered and self.form.get("increment") > 1, "rounding")
        start = self.form.get("included_gallons") or 0
        for tier in self._tiers.groups:
            tier.form["up_to"].caption.setText(f"From {start + bool(start):,} gallons up to")
            start = tier.form.get("up_to") or start

    def value(self) -> Plain | None:
        if not self.form.get("offered"):
            return None
        table = super().value()
        del table["offered"]
        return as_plain(RateTable, table)

    def set_value(self, value: Any) -> None:
        super().set_value((value or _EMPTY) | {"offered": value is not None})
