"""Who someone is: a person already on the account, one on file, or someone new."""

from collections.abc import Sequence

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from office.customers.matching import similar_customers
from rules.core.contact import parse_phone
from rules.core.record import new_id
from rules.customers.records import Customer
from rules.customers.roles import OnAccount

_SOMEONE_NEW = "new"


class PersonFields:
    """Nobody on file is chosen because of a name alone. The clerk is asked."""

    def __init__(
        self, office: Office, form: Form, caption: str, on_account: Sequence[OnAccount] = ()
    ) -> None:
        self._office, self._form = office, form
        self._on_account = {each.person.id: each.person for each in on_account}
        self._typed_before = Customer(name="")
        self._looked_up: object = None
        self._has_namesakes = False
        names = {key: person.name for key, person in self._on_account.items()}
        choices = or_none("Choose…", names | {_SOMEONE_NEW: "Someone else"})
        self._chosen = form.add(
            "person" if names else "chosen",
            ListField(caption, choices, required="Choose who it is."),
        )
        form.add("name", TextField("Their name" if names else caption))
        form.add("cell_phone", TextField("Their phone", parse_phone))
        self._namesake = form.add(
            "namesake" if names else "person",
            ListField("Already on file?", {}, required="Choose one."),
        )
        self.layout: QLayout = column(
            self._chosen, form.row(("name", 2), "cell_phone"), self._namesake
        )

    def start_from(self, typed: Customer) -> None:
        """With what an application form already holds."""
        self._typed_before = typed
        self._form.set_values({"name": typed.name, "cell_phone": typed.phone})
        self.ask()
        self._namesake.set_value(typed.id)

    def ask(self, applies: bool = True) -> None:
        form = self._form
        self._chosen.set_applies(applies and bool(self._on_account))
        is_new = applies and (not self._on_account or self._chosen.typed() == _SOMEONE_NEW)
        known = self._on_account.get(self._chosen.typed()) if applies else None
        form.set_applies(is_new, "name")
        form.set_applies(is_new or (known and not known.phone), "cell_phone")
        if is_new and (typed := (form.get("name"), form.get("cell_phone"))) != self._looked_up:
            self._looked_up = typed
            found = similar_customers(self._office, typed[0], [typed[1]])
            options = {row.id: f"Yes: {row.name}, {row.address}" for row in found}
            self._namesake.set_options(
                or_none("Choose…", options | {_SOMEONE_NEW: "No, someone new"})
            )
            self._has_namesakes = bool(found)
        self._namesake.set_applies(is_new and self._has_namesakes)

    def person(self) -> Customer:
        """Only the id and the phone count, for someone on file."""
        name, phone = self._form.get("name"), self._form.get("cell_phone")
        for field in (self._chosen, self._namesake):
            if field.applies and field.typed() not in (None, _SOMEONE_NEW):
                return Customer(id=field.typed(), name=name, cell_phone=phone)
        before = self._typed_before
        phones = {} if phone == before.phone else {"cell_phone": phone}
        return before.but(id=new_id(), name=name, co_applicant="", **phones)
