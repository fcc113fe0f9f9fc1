"""The forms for one fee, one monthly charge and one area."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import Any

from desktop.tariff.editor.amounts import as_plain
from desktop.tariff.editor.prices import Names, fee_price, monthly_price
from desktop.widgets.choice_fields import ListField, TickField, TicksField, or_none
from desktop.widgets.nested_fields import Group, Plain
from desktop.widgets.typed_fields import DateField, LinesField, TextField
from rules.core.choices import CLASSES, REQUEST_KINDS
from rules.core.contact import parse_pws_id
from rules.core.text import parse_note, slug
from rules.tariff.describing import fee_when, monthly_price_in_words, monthly_when, price_in_words
from rules.tariff.fees import DEPOSIT, KNOWN_FEES, MEMBERSHIP, Fee
from rules.tariff.model import GENERAL, Area
from rules.tariff.rates import MonthlyCharge

NEW_FEE = {"kinds": ["new-tap"]}
NEW_MONTHLY = {"assessed": True}
NEW_AREA = {"water": True}

_SUPPLIES = {"water": "Water", "sewer": "Sewer"}
_CHARGED = {
    "always": "Always",
    "optional": "Only if the clerk ticks it",
    "usually": "Unless the clerk unticks it",
}
_METERS = {"any": "Any size", "standard": "The standard size", "larger": "Larger than standard"}
_RESERVED = {"base", "gallonage", "assessment"}


def _own_key(entry: Plain, taken: Iterable[str]) -> str:
    """An entry keeps its key. A new one gets one that no other has."""
    if entry.get("key"):
        return str(entry["key"])
    key, used = slug(entry["label"]), {*taken, *_RESERVED}
    return next(
        k for n in range(1, len(used) + 2) if (k := key + (f"-{n}" if n > 1 else "")) not in used
    )


class FeeForm(Group):
    def __init__(self, tap_fees: Names, keys: Iterable[str]) -> None:
        super().__init__()
        self._keys = list(keys)
        name = TextField("Name of the fee", required="Name the fee.")
        self.put_row(label=name, source=TextField("Tariff section", example="§G.7"))
        self.put_row(known=ListField("What it is", {"": "Another kind of fee"} | KNOWN_FEES))
        self.put_row(price=fee_price("How it is worked out", tap_fees))
        quoted = TicksField("Quoted for", REQUEST_KINDS)
        quoted.hint.say("With none ticked, it is only charged at the counter.")
        self.put_row(kinds=quoted, charged=ListField("Charged", _CHARGED))
        self.put_row(refundable=TickField("Refundable: it stays the customer’s money"))
        self.put_row(limited=TickField("It applies only in some cases"))
        tenures = or_none("Owners and renters", {"buying": "Owners", "renting": "Renters"})
        self.put_row(meters=ListField("For meters of", _METERS), tenure=ListField("For", tenures))
        self.put_row(
            classes=TicksField("Only for these classes", CLASSES),
            service=ListField("With this service", or_none("Either", _SUPPLIES)),
        )
        self.put_row(sewer_only=TickField("Only when sewer is taken without water"))
        self.put_row(
            non_standard=TextField(
                "It makes a request non-standard because", example="a road bore is needed"
            )
        )
        self.put_row(note=TextField("Note for the clerk", parse_note))
        self._limits = ("meters", "tenure", "classes", "service", "sewer_only")
        self.form["known"].changed.connect(self._suggest)

    def _suggest(self) -> None:
        known = self.form.get("known")
        if known and not self.form.is_quiet:
            self.form["refundable"].set_value(known in (DEPOSIT, MEMBERSHIP))
            self.form["label"].set_value(self.form.get("label") or KNOWN_FEES[known])

    def ask(self) -> None:
        self.form.set_applies(self.form.get("limited"), *self._limits)
        self.form.set_applies(self.form.get("kinds"), "charged")
        self.form.set_applies(self.form.get("charged") != "always", "non_standard")

    def value(self) -> Plain:
        fee = super().value() | {"non_standard": self.form["non_standard"].value()}
        key = fee.pop("known") or _own_key(fee, [*self._keys, *KNOWN_FEES])
        del fee["limited"]
        return as_plain(Fee, fee | {"key": key})

    def set_value(self, value: Any) -> None:
        known = value.get("key") if value.get("key") in KNOWN_FEES else ""
        limited = any(value.get(name) not in (None, False, [], "any") for name in self._limits)
        super().set_value(
            value | {"known": known, "limited": limited} | ({"key": ""} if known else {})
        )


def fee_summary(entry: Plain) -> tuple[str, str]:
    fee = Fee.model_validate(entry)
    return fee.label, f"{price_in_words(fee.price)} · {fee_when(fee) or 'at the counter'}"


class MonthlyForm(Group):
    def __init__(self, lines: Names, today: Callable[[], date]) -> None:
        super().__init__()
        self._keys = list(lines)
        name = TextField("Name of the charge", required="Name the charge.")
        self.put_row(label=name, source=TextField("Tariff section"))
        self.put_row(price=monthly_price(lines))
        self.put_row(
            service=ListField("On the bill for", _SUPPLIES),
            until=DateField("Last day, if it ends", today),
        )
        self.put_row(assessed=TickField("The regulatory assessment is charged on it"))
        self.put_row(optional=TickField("Only if the clerk ticks it"))
        self.put_row(replaces_base=TickField("It takes the place of the base rate"))
        self.put_row(general_rates_only=TickField("Only where the general rates apply"))
        self.put_row(
            only_in=LinesField("Only in these areas, one to a line"),
            except_in=LinesField("Not in these areas"),
        )
        self.put_row(note=TextField("Note for the clerk", parse_note))

    def value(self) -> Plain:
        charge = super().value()
        return as_plain(MonthlyCharge, charge | {"key": _own_key(charge, self._keys)})


def monthly_summary(entry: Plain) -> tuple[str, str]:
    charge = MonthlyCharge.model_validate(entry)
    return charge.label, " · ".join(
        filter(None, (monthly_price_in_words(charge.price), monthly_when(charge)))
    )


class AreaForm(Group):
    def __init__(self, schedules: Iterable[str]) -> None:
        super().__init__()
        self.put_row(name=TextField("Water system or area", required="Name the area."))
        self.put_row(pws_id=TextField("PWS ID", parse_pws_id), county=TextField("County"))
        self.put_row(schedule=ListField("Rate schedule", {name: name for name in schedules}))
        self.put_row(water=TickField("Has water service"), sewer=TickField("Has sewer service"))
        self.put_row(subdivisions=LinesField("Subdivisions, one to a line", lines=4))
        self.put_row(note=TextField("Note on its quotes", parse_note))

    def value(self) -> Plain:
        return as_plain(Area, super().value())


def area_summary(area: Plain) -> tuple[str, str]:
    rates = "" if area["schedule"] == GENERAL else f"{area['schedule']} rates"
    facts = (
        area["pws_id"],
        area["county"],
        rates,
        ("sewer" if area["sewer"] else ""),
        ", ".join(area["subdivisions"]),
    )
    return area["name"], " · ".join(filter(None, facts))
