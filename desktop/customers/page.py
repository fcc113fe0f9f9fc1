"""One customer: their accounts and money, their applications and their documents."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.accounts.card import AccountCard
from desktop.accounts.people_rows import events_grid, role_dates
from desktop.applications.status import application_status, waiting_on
from desktop.customers.dialogs import CustomerDialog, ScanDialog
from desktop.customers.joining_dialog import JoinCustomersDialog
from desktop.customers.notes import NoteDialog, notes_card
from desktop.safety.history_dialog import HistoryDialog
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import TIGHT
from desktop.widgets.basics import Button, Command, Label, MenuButton, Pill, link_about
from desktop.widgets.layout import Card, Scroll, add, clear, column, grid, page_head, row
from office.core.documents import reprint
from office.core.open_office import Office
from office.customers.case_files import CustomerFile, customer_file, served_by
from office.customers.events import is_undone, joinings
from office.customers.roles import record_of, roles_elsewhere, undone_roles
from office.safety.history import customer_history
from rules.applications.records import Lead
from rules.core.choices import REQUEST_KINDS
from rules.core.dates import short_date
from rules.core.documents import Document
from rules.customers.records import EMERGENCY_CONTACTS, Customer
from rules.customers.roles import OnAccount


class CustomerPage(Screen):
    manual = "counter.md#find-a-customer"
    place = SideBar.CUSTOMERS

    def __init__(self, office: Office, routes: Routes, customer_id: str) -> None:
        super().__init__(office, routes)
        self._id = customer_id
        self.title, self._contact = Label("", "title"), Label("", "muted")
        self._page = Scroll()
        self._edit = Button("Edit details…", self._edit_details)
        note = Button("Add a note…", lambda: NoteDialog(self, self._file).start(self.refresh))
        new = Button(
            "New application", lambda: routes.new_application.emit(Lead(customer_id=self._id))
        )
        buttons = (note, self._edit, new, MenuButton("More", self._more))
        head = page_head(
            row((self.title, 1), *buttons, gap=TIGHT), self._contact, self.banner, gap=2
        )
        column(head, self._page, gap=0, on=self)
        self.refresh()

    def enter(self) -> None:
        """On Take payment, if anything is due."""
        owing = (b for b in self._page.findChildren(Button) if b.property("role") == "primary")
        next(owing, self._edit).setFocus()

    def _more(self) -> list[Command]:
        return [
            (
                "History",
                lambda: HistoryDialog(self, customer_history(self.office, self._id)).start(),
            ),
            (
                "This person is on file twice…",
                lambda: JoinCustomersDialog(self, self._file.customer).start(),
            ),
        ]

    def refresh(self) -> None:
        self._id = record_of(self.office, self._id)
        self._file = file = customer_file(self.office, self._id)
        self.title.setText(file.customer.name)
        self._contact.say(_contact_line(file.customer))
        clear(self._page.body)
        add(self._page.body, *filter(None, (notes_card(self, file), self._other_accounts())))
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
        if (joined := events_grid(self, joinings(self.office, self._id))) is not None:
            add(self._page.body, Card("", joined))

    def _other_accounts(self) -> Card | None:
        """Those that she is or was on, and does not hold."""
        rows: list[list[str | QWidget]] = []
        roles = roles_elsewhere(self.office, self._id)
        if not (roles or self._file.accounts):
            roles = undone_roles(self.office, self._id)[-1:]
        for role in reversed(roles):
            served = served_by(self.office, role.account_id)
            words = OnAccount(role, self._file.customer).in_words(self.office.tariff.member_owned)
            about = f"account {served.account.number}"
            rows.append(
                [
                    f"Was {words.lower()}" if role.has_ended(self.office.today()) else words,
                    f"{served.location.label}, {about}, held by {served.customer.name}",
                    "undone" if role.is_undone else role_dates(role, served.account),
                    link_about(
                        "Open", about, partial(self.routes.customer.emit, served.customer.id)
                    ),
                ]
            )
        return (
            Card("On other accounts", grid(["As", "Where", "When", ""], rows, 1)) if rows else None
        )

    def _applications(self, file: CustomerFile) -> Card:
        rows: list[list[str | QWidget]] = []
        for each in reversed(file.applications):
            application = each.application
            open_it = partial(self.routes.application.emit, application.id)
            what = f"{REQUEST_KINDS[application.request.kind]}, {each.form.location.label}"
            waiting = f". Waiting on: {waiting_on(each)}" if waiting_on(each) else ""
            why = f". {application.explanation}" if application.explanation else ""
            rows.append(
                [
                    Button(application.number, open_it, "link"),
                    short_date(application.applied_on),
                    what + waiting + why,
                    Pill(*application_status(each)),
                ]
            )
        return Card("Applications", grid(["Application", "Applied", "Request", "Status"], rows, 2))

    def _documents(self, file: CustomerFile) -> Card:
        latest = {(doc.kind, doc.subject_id): doc.id for doc in file.documents}
        rows: list[list[str | QWidget]] = []
        for doc in reversed(file.documents):
            replaced = not doc.is_scan and latest[doc.kind, doc.subject_id] != doc.id
            note = " (undone)" if is_undone(self.office, doc.subject_id) else ""
            note = " (earlier version)" if replaced else note
            view = link_about("View", doc.title, partial(self._view, doc))
            rows.append(
                [
                    short_date(doc.filed_on),
                    doc.title + note,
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
        "Died": short_date(customer.died_on),
        "Cell": customer.cell_phone,
        "Home": customer.home_phone,
        "Day": customer.day_phone,
        "": customer.email,
        "Mail to": str(customer.mailing or ""),
        "In an emergency:": emergency.lower(),
    }
    return " · ".join(f"{name} {value}".strip() for name, value in facts.items() if value)
