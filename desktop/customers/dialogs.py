"""Changing a customer's details, and attaching a scan to their record."""

from PySide6.QtWidgets import QWidget

from desktop.customers.contact_fields import add_contact_fields, fill_customer, read_customer
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FileField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import TextField
from office.accounts.mailing import streets_with_own_mailing
from office.core.documents import attach_scan
from office.core.open_office import Office
from office.customers.details import save_customer
from rules.core.errors import FieldProblems
from rules.core.text import listed
from rules.customers.records import Customer


def scan_field(caption: str) -> FileField:
    return FileField(caption, "Scans (*.pdf *.png *.jpg *.jpeg *.tif *.tiff)")


class CustomerDialog(ActionDialog):
    manual = "counter.md#find-a-customer"

    def __init__(self, parent: QWidget, office: Office, customer: Customer) -> None:
        super().__init__(parent, "Customer details", "Save", 560)
        self._office, self._customer = office, customer
        self.add(
            self.form.add("name", TextField("Name")),
            self.form.add("co_applicant", TextField("Spouse or co-owner")),
            add_contact_fields(self.form),
        )
        if streets := streets_with_own_mailing(office, customer.id):
            note = f"Mail for {listed(streets)} is addressed apart. Change that on its account."
            self.add(Label(note, "muted"))
        fill_customer(self.form, customer)
        self.form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self.form.set_applies(self.form.get("mail_elsewhere"), "mailing")

    def act(self) -> None:
        self.form.values()
        save_customer(self._office, read_customer(self.form, self._customer))


class ScanDialog(ActionDialog):
    manual = "counter.md#signatures-and-scans"

    def __init__(self, parent: QWidget, office: Office, customer_id: str, subject_id: str) -> None:
        super().__init__(parent, "Attach a scan", "Attach")
        self._office, self._customer_id, self._subject_id = office, customer_id, subject_id
        what = TextField("What it is", example="Deed, lease, map…", required="Say what it is.")
        self.add(self.form.add("title", what), self.form.add("path", scan_field("PDF or picture")))

    def act(self) -> None:
        typed = self.form.values()
        if typed["path"] is None:
            raise FieldProblems({"path": "Choose the file."})
        attach_scan(self._office, self._customer_id, self._subject_id, **typed)
