"""Picking an account by searching for it."""

from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.widgets.choice_fields import ListField
from desktop.widgets.field import Field
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.search import accounts_of_matches, find_accounts
from rules.core.errors import BadInput
from rules.core.text import fold
from rules.customers.records import ACCOUNT_STATUSES, Served


class AccountField(Field):
    """Its value is an account's id. With several matches, none is picked in advance."""

    def __init__(
        self, office: Office, account_id: str | None = None, *, closed_too: bool = False
    ) -> None:
        self._office, self._finder = office, accounts_of_matches if closed_too else find_accounts
        self._search = TextField("Find the account", example="Name, address, phone or meter")
        self._found = ListField("Account", {None: "Type above to find it"})
        holder = QWidget()
        column(self._search, self._found, on=holder)
        super().__init__("", holder)
        self._search.changed.connect(self._find)
        self._found.changed.connect(self.changed)
        if account_id:
            self._search.set_applies(False)
            self._offer([served_by(office, account_id)])

    def _find(self) -> None:
        typed = self._search.typed()
        self._offer(self._finder(self._office, typed) if fold(typed) else [])
        self.changed.emit()

    def _offer(self, found: list[Served]) -> None:
        options: dict[Any, str] = (
            {}
            if len(found) == 1
            else {None: f"Choose among {len(found)}…" if found else "No match"}
        )
        for each in found:
            status = ACCOUNT_STATUSES[each.account.status].lower()
            options[each.account.id] = f"{each.location.label}, {each.customer.name} ({status})"
        self._found.set_options(options)

    def value(self) -> str:
        if not self.typed():
            raise BadInput("Find and choose the account.")
        return str(self.typed())

    def typed(self) -> Any:
        return self._found.typed()

    def focus(self) -> None:
        (self._search if self._search.applies else self._found).focus()
