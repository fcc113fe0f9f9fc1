"""One customer: their accounts and money, their applications and their documents."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.accounts.card import AccountCard
from desktop.applications.status import application_status, waiting_on
from desktop.customers.dialogs import CustomerDialog, ScanDialog
from desktop.safety.history_dialog import HistoryDialog
from desktop.screen import Routes, Screen, SideBar
from desktop.widgets.basics import Button, Label, Pill, link_about
from desktop.widgets.layout import Card, Scroll, add, clear, column, grid, page_head, row
from office.core.documents import reprint
from office.core.open_office import Office
from office.customers.case_files import CustomerFile, customer_file
from office.safety.history import customer_history
from rules.applications.records import Lead
from rules.core.choices import REQUEST_KINDS
from rules.core.dates import short_date
from rules.core.documents import Document
from rules.customers.records import EMERGENCY_CONTACTS, Customer


class CustomerPage(Screen):
    manual = "counter.md#find-a-customer"
    place = SideBar.CUSTOMERS

    def __init__(self, office: Office, routes: Routes, customer_id: str) -> None:
        super().__init__(office, routes)
        self._id = customer_id
        self.title, self._contact = Label("", "title"), Label("", "muted")
        self._page = Scroll()
        self._edit = Button("Edit details…", self._edit_details)
        history = Button(
            "History", lambda: HistoryDialog(self, customer_history(office, customer_id)).start()
        )
        lead = Lead(customer_id=customer_id)
        new = Button("New application", lambda: routes.new_application.emit(lead))
        head = page_head(
            row((self.title, 1), history, self._edit, new), self._contact, self.banner, gap=2
        )
        column(head, self._page, gap=0, on=self)
        self.refresh()

    def enter(self) -> None:
        """On Take payment, if anything is due."""
        owing = (b for b in self._page.findChildren(Button) if b.property("role") == "primary")
        next(owing, self._edit).setFocus()

    def refresh(self) -> None:
        self._file = file = customer_file(self.office, self._id)
        self.title.setText(file.customer.name)
        self._contact.say(_contact_line(file.customer))
        clear(self._page.body)
        add(
            self._page.body,
            *(
                AccountCard(self, account, len(file.accounts) > 1)
                for account in reversed(file.accounts)
            ),
        )
        if file.applications:
            add(self._page.body, self._applications(file))
        add(self._page.body, self._documents(file))

    def _applications(self, file: CustomerFile) -> Card:
        rows: list[list[str | QWidget]] = []
        for each in reversed(file.applications):
            application = each.application
            open_it = partial(self.routes.application.emit, application.id)
            what = f"{REQUEST_KINDS[application.request.kind]}, {each.form.location.address.street}"
            waiting = f". Waiting on: {waiting_on(each).lower()}" if waiting_on(each) else ""
            why = f". {application.explanation}" if application.explanation else ""
            rows.append(
                [
                    Button(application.number, open_it, "link"),
                    short_date(application.applied_on),
                    what + waiting + why,
                    Pill(*application_status(each)),
                ]
            )
        return Card("Applications", grid(["Number", "Applied", "Request", "Status"], rows, 2))

    def _documents(self, file: CustomerFile) -> Card:
        latest = {(doc.kind, doc.subject_id): doc.id for doc in file.documents}
        rows: list[list[str | QWidget]] = []
        for doc in reversed(file.documents):
            replaced = not doc.is_scan and latest[doc.kind, doc.subject_id] != doc.id
            view = link_about("View", doc.title, partial(self._view, doc))
            rows.append(
                [
                    short_date(doc.filed_on),
                    doc.title + (" (earlier version)" if replaced else ""),
                    view,
                ]
            )
        nothing = Label("Whatever is printed for this customer is kept here.", "muted")
        attach = Button("Attach a scan…", self._attach, "link")
        return Card(
            "Documents", grid(["Filed", "Document", ""], rows, 1) if rows else nothing, attach
        )

    def _view(self, document: Document) -> None:
        self.preview(document.title, lambda: [reprint(self.office, document)])

    def _attach(self) -> None:
        ScanDialog(self, self.office, self._id, self._id).start(self.refresh)

    def _edit_details(self) -> None:
        CustomerDialog(self, self.office, self._file.customer).start(self.refresh)


def _contact_line(customer: Customer) -> str:
    emergency = EMERGENCY_CONTACTS[customer.emergency_contact] if customer.emergency_contact else ""
    facts = {
        "With": customer.co_applicant,
        "Cell": customer.cell_phone,
        "Home": customer.home_phone,
        "Day": customer.day_phone,
        "": customer.email,
        "Mail to": str(customer.mailing or ""),
        "In an emergency:": emergency.lower(),
    }
    return " · ".join(f"{name} {value}".strip() for name, value in facts.items() if value)
