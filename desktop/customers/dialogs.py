"""Changing a customer's details, and attaching a scan to their record."""

from PySide6.QtWidgets import QWidget

from desktop.customers.contact_fields import add_contact_fields, fill_customer, read_customer
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FileField, TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, LastFourField, TextField
from office.accounts.mailing import streets_with_own_mailing
from office.core.documents import attach_scan
from office.core.open_office import Office
from office.customers.case_files import customer_and_identity
from office.customers.details import save_customer
from rules.core.contact import name_key
from rules.core.errors import FieldProblems
from rules.core.text import listed
from rules.customers.records import Customer

_IDENTITY = ("ssn_last_four", "drivers_license", "birth_date")


def scan_field(caption: str) -> FileField:
    return FileField(caption, "Scans (*.pdf *.png *.jpg *.jpeg *.tif *.tiff)")


class CustomerDialog(ActionDialog):
    manual = "accounts.md#people"

    def __init__(self, parent: QWidget, office: Office, customer: Customer) -> None:
        super().__init__(parent, "Customer details", "Save", 600)
        self._office, self._customer, form = office, customer, self.form
        self._identity = customer_and_identity(office, customer.id)[1]
        hint = "For a marriage, a death or a sale, use Something changed, on the account."
        form.add("name", TextField("Name"))
        form.add(
            "is_same_person", TickField("It is the same person, and the name was wrong", hint=hint)
        )
        form.add("co_applicant", TextField("Spouse or co-owner"))
        form.add("ssn_last_four", LastFourField("Last 4 of SSN"))
        form.add("drivers_license", TextField("Driver’s license"))
        form.add("birth_date", DateField("Birth date", office.today, past=True))
        form.add("is_business", TickField("A business or an organization"))
        self.add(
            *(form[name] for name in ("name", "is_same_person", "co_applicant")),
            add_contact_fields(form),
            form.row(*_IDENTITY),
            form["is_business"],
        )
        if streets := streets_with_own_mailing(office, customer.id):
            note = f"Mail for {listed(streets)} is addressed apart. Change that on its account."
            self.add(Label(note, "muted"))
        fill_customer(form, customer)
        form.set_values(dict(self._identity))
        form.set_applies(customer.co_applicant, "co_applicant")  # one is added on the account
        form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        form = self.form
        form.set_applies(form.get("mail_elsewhere"), "mailing")
        form.set_applies(not form.get("is_business"), *_IDENTITY)
        renamed = [
            n
            for n in ("name", "co_applicant")
            if name_key(form.get(n)) != name_key(getattr(self._customer, n))
        ]
        form.set_applies(renamed, "is_same_person")

    def act(self) -> None:
        typed = self.form.values()
        if self.form["is_same_person"].applies and not typed["is_same_person"]:
            problem = "Only a wrong name is corrected here. Someone else needs a record of her own."
            raise FieldProblems({"is_same_person": problem})
        identity = self._identity.but(**{n: typed[n] for n in _IDENTITY if self.form[n].applies})
        customer = read_customer(self.form, self._customer)
        save_customer(self._office, customer, identity if identity != self._identity else None)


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
