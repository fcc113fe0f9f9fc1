"""Finding an account by anything that the search box takes."""

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.form import Form
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.customers.search import accounts_of_matches
from rules.core.money import dollars
from rules.customers.records import Served


def account_in_words(office: Office, served: Served) -> str:
    due = dollars(account_file(office, served.account.id).due)
    return f"{served.customer.name}, {served.location.label}: {due} due"


def add_account_picker(form: Form, office: Office, name: str, caption: str) -> QLayout:
    """The field `name` holds the account's id."""
    search = form.add(f"{name}_search", TextField("Find the account", example="Name or address"))
    found = form.add(
        name, ListField(caption, or_none("Type to find it", {}), required="Choose it.")
    )

    def look() -> None:
        typed = form.get(f"{name}_search")
        matches = accounts_of_matches(office, typed) if typed else []
        options = {each.account.id: account_in_words(office, each) for each in matches}
        is_plain = len(options) == 1
        found.set_options(
            options if is_plain else or_none("Choose…" if options else "No match", options)
        )
        found.changed.emit()

    search.changed.connect(look)
    return form.row((f"{name}_search", 2), (name, 3))
