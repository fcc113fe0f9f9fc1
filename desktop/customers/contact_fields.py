"""How a customer is reached: the same fields on the application and on the customer's page."""

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import TextField
from rules.core.contact import Address, parse_email, parse_phone
from rules.customers.records import EMERGENCY_CONTACTS, Customer


def add_mailing_fields(form: Form) -> QLayout:
    form.add("mail_elsewhere", TickField("Mail goes to a different address"))
    return column(form["mail_elsewhere"], form.add_address("mailing", "Mailing address"))


def fill_mailing(form: Form, address: Address | None) -> None:
    form.set_values({"mailing": address, "mail_elsewhere": address is not None})


def read_mailing(form: Form) -> Address | None:
    return Address(**form.group("mailing")) if form.get("mail_elsewhere") else None


def add_contact_fields(form: Form) -> QLayout:
    mailing = add_mailing_fields(form)
    for kind in ("cell", "home", "day"):
        form.add(f"{kind}_phone", TextField(f"{kind.title()} phone", parse_phone))
    form.add("email", TextField("Email", parse_email))
    ways = or_none("Not given", EMERGENCY_CONTACTS)
    form.add("emergency_contact", ListField("In a water emergency", ways))
    return column(
        form.row("cell_phone", "home_phone", "day_phone"),
        form.row(("email", 3), ("emergency_contact", 2)),
        mailing,
    )


def fill_customer(form: Form, customer: Customer) -> None:
    form.set_values(dict(customer))
    fill_mailing(form, customer.mailing)


def read_customer(form: Form, on_file: Customer) -> Customer:
    """What the form does not ask for stays as it is on file."""
    asked = [name for name in Customer.model_fields if name in form.fields and form[name].applies]
    return on_file.but(mailing=read_mailing(form), **{name: form.get(name) for name in asked})
