"""Which meter it is: the same fields for setting one and for testing one."""

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from rules.core.meter_size import size_label, size_order
from rules.field.records import Job
from rules.field.standards import METER_TYPES


def add_meter_fields(office: Office, form: Form, job: Job) -> QLayout:
    size = job.meter.size if job.meter else job.served.account.meter_size
    sizes = {size, *(size for table in office.tariff.tables("water") for size in table.base)}
    form.add("serial", TextField("Serial number", required="Enter the serial number."))
    form.add(
        "size",
        ListField("Size", {each: size_label(each) for each in sorted(sizes, key=size_order)}),
    )
    form.add("type", ListField("Type", METER_TYPES))
    form.set_values({"size": size})
    return form.row("serial", "size", "type")
