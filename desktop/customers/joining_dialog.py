"""Joining two records of one person."""

from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import TextField
from office.accounts.joining import join_customers
from office.customers.matching import similar_customers
from office.customers.search import find_customers
from rules.customers.records import Customer

_MOST_FOUND = 12


class JoinCustomersDialog(ActionDialog):
    manual = "accounts.md#one-person-on-file-twice"

    def __init__(self, screen: Screen, customer: Customer) -> None:
        super().__init__(screen, "This person is on file twice", "Join them", 620)
        self._office, self._customer, form = screen.office, customer, self.form
        self._joined_id = customer.id
        form.add("search", TextField("Find the other record", example="Name, address or phone"))
        self._found = form.add("person", ListField("The other record", {}, required="Choose it."))
        then = (
            "Their accounts, papers and notes become one customer’s, with one vote. Where the two "
            f"differ, the details on this page, {customer.name}’s, are kept. "
            "They can be parted again."
        )
        self.add(form["search"], self._found, Label(then, "muted"))
        form["search"].changed.connect(self._search)
        self._search()
        self.accepted.connect(lambda: screen.routes.customer.emit(self._joined_id))

    def _search(self) -> None:
        customer, typed = self._customer, self.form.get("search")
        if typed:
            rows = find_customers(self._office, typed, 0, _MOST_FOUND)
        else:
            rows = similar_customers(self._office, customer.name, [customer.phone])
        others = {
            row.id: " · ".join(filter(None, (row.name, row.address, row.phone)))
            for row in rows
            if row.id != customer.id and not row.is_caller
        }
        self._found.set_options(or_none("Choose…" if others else "No match", others))

    def act(self) -> None:
        other_id = self.form.values()["person"]
        self._joined_id = join_customers(self._office, self._customer.id, other_id).customer_id
