"""Every customer, or those that the search box finds."""

from functools import partial

from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.layout import column, row
from desktop.widgets.table import Column, Table
from office.core.open_office import Office
from office.customers.search import find_customers
from rules.applications.records import Lead
from rules.core.text import LONGEST_LINE, as_it_looks
from rules.customers.listings import CustomerRow


def _numbers(customer: CustomerRow) -> str:
    what = "Account" if customer.is_a_holder else "Named on account"
    return customer.matched or f"{what} {customer.accounts}"


_COLUMNS: list[Column[CustomerRow]] = [
    Column("Name", lambda customer: customer.name),
    Column("Address", lambda customer: customer.address),
    Column("Phone", lambda customer: customer.phone, 130),
    Column("Number", _numbers, 180),
]
_NO_MATCH = "Nobody matches that. Press Enter to start their application."
_NO_CUSTOMERS = (
    "No customers yet. To add someone, choose New application. "
    "To bring in the billing system’s list, choose Import."
)


class CustomersScreen(Screen):
    manual = "counter.md#find-a-customer"
    place = SideBar.CUSTOMERS

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self._title = Label("", "title")
        self.table = Table("Customers", _COLUMNS, self._open)
        self._typed = ""
        self._new = Button("New application", self._new_application, "primary")
        trade = Button("Import…", self._import), Button("Export…", self._export)
        head = row((self._title, 1), *trade, self._new)
        column(head, self.banner, (self.table, 1), margin=WIDE, on=self)
        self.search("")

    def enter(self) -> None:
        (self.table.view if self.table.model.rows else self._new).setFocus()

    def search(self, typed: str) -> None:
        self._typed = as_it_looks(typed).strip()
        self._title.setText("Search results" if self._typed else "Customers")
        empty = _NO_MATCH if self._typed else _NO_CUSTOMERS
        fetch = partial(find_customers, self.office, typed)
        attempt(lambda: self.table.load(fetch, empty), self.banner)
        if self._typed:
            self.table.view.selectRow(0)

    def _open(self, found: CustomerRow) -> None:
        (self.routes.caller_quote if found.is_caller else self.routes.customer).emit(found.id)

    def _new_application(self) -> None:
        """A name that was searched for and not found need not be typed twice."""
        a_name = not self.table.model.rows and not any(map(str.isdigit, self._typed))
        self.routes.new_application.emit(Lead(name=self._typed[:LONGEST_LINE] if a_name else ""))

    def _import(self) -> None:
        from desktop.importing.dialog import ImportDialog

        dialog = ImportDialog(self, self.office)
        dialog.start(lambda: self._report(dialog.outcome))

    def _export(self) -> None:
        from desktop.customers.exporting import ExportDialog

        dialog = ExportDialog(self, self.office)
        dialog.start(lambda: self._report(dialog.outcome))

    def _report(self, outcome: str) -> None:
        self.search(self._typed)
        self.banner.say(outcome, "good")

    def move_selection(self, rows: int) -> None:
        self.table.view.selectRow(max(self.table.view.currentIndex().row() + rows, 0))

    def open_selected(self) -> None:
        index = self.table.view.currentIndex()
        if index.isValid():
            self.table.view.clicked.emit(index)
        elif self._typed:
            self._new_application()
