"""How a customer is reached: the same fields on the application and on the customer's page."""

from typing import Any

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import TextField
from rules.core.contact import parse_email, parse_phone
from rules.customers.records import EMERGENCY_CONTACTS, Customer

_PLAIN = (
    "name", "co_applicant", "home_phone", "day_phone", "cell_phone", "email", "emergency_contact",
)  # fmt: skip


def add_contact_fields(form: Form) -> QLayout:
    form.add("mail_elsewhere", TickField("Mail goes to a different address"))
    mailing = form.add_address("mailing", "Mailing address")
    for kind in ("cell", "home", "day"):
        form.add(f"{kind}_phone", TextField(f"{kind.title()} phone", parse_phone))
    form.add("email", TextField("Email", parse_email))
    ways = or_none("Not given", EMERGENCY_CONTACTS)
    form.add("emergency_contact", ListField("In a water emergency", ways))
    return column(
        form.row("cell_phone", "home_phone", "day_phone"),
        form.row(("email", 3), ("emergency_contact", 2)),
        form["mail_elsewhere"],
        mailing,
    )


def fill_customer(form: Form, customer: Customer) -> None:
    form.set_values({**dict(customer), "mail_elsewhere": customer.mailing is not None})


def read_customer(form: Form, customer_id: str) -> Customer:
    values: dict[str, Any] = {name: form.get(name) for name in _PLAIN}
    values["co_applicant"] = form["co_applicant"].value()  # kept where it is not asked
    values["mailing"] = form.group("mailing") if form.get("mail_elsewhere") else None
    return Customer(id=customer_id, **values)
