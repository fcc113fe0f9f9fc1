"""The fields for a payment that was taken on an earlier day."""

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import DateField, TextField
from office.core.open_office import Office
from rules.money.late import LateEntry, MoneyIs

_NAMES = ("received_on", "paper_number", "money_is")


def add_late_fields(form: Form, office: Office) -> QLayout:
    form.add(
        "received_on", DateField("Taken on", office.today, past=True, required="Enter the day.")
    )
    form.add("paper_number", TextField("Number on the paper receipt"))
    places = {place.name: place.value for place in MoneyIs}
    form.add("money_is", ListField("The money is", places))
    return column(form.row("received_on", "paper_number"), form["money_is"])


def add_late_option(form: Form, office: Office) -> QLayout:
    tick = form.add("is_late", TickField("It was taken on an earlier day"))
    fields = add_late_fields(form, office)
    tick.changed.connect(lambda: form.set_applies(tick.value(), *_NAMES))
    form.set_applies(False, *_NAMES)
    return column(tick, fields)


def read_late(form: Form) -> LateEntry | None:
    if not (day := form.get("received_on")):
        return None
    return LateEntry(day, form.get("paper_number"), MoneyIs[form.get("money_is")])
