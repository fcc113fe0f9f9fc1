"""The application form: from fields to records and back, and what its draft keeps."""

from datetime import date
from typing import Any

from PySide6.QtCore import QObject

from desktop.applications.on_file import OnFile
from desktop.applications.quoting.request_fields import RequestFields
from desktop.applications.sections import Sections
from desktop.customers.contact_fields import fill_mailing, read_customer
from desktop.screen import Routes
from desktop.widgets.autosave import no_longer_asked
from desktop.widgets.form import Form
from office.applications.intake import account_rented_by
from office.applications.storing import membership_to_move
from office.core.open_office import Office
from office.customers.case_files import customer_and_identity
from rules.applications.checks import application_problems
from rules.applications.records import Application, ApplicationForm, Lead
from rules.core.dates import age_on
from rules.core.errors import BadInput, FieldProblems
from rules.core.model import Frozen
from rules.customers.records import Account, Customer, Identity, Location
from rules.tariff.areas import find_place
from rules.tariff.request import Request
from rules.tariff.terms import Terms


class ApplicationEditor(QObject):
    def __init__(
        self, parent: QObject, office: Office, routes: Routes, application_id: str
    ) -> None:
        super().__init__(parent)
        self._office, self._id = office, application_id
        self.form = Form(self)
        self.request = RequestFields(office, self.form, for_a_caller=False)
        self.sections = Sections(office, self.form, self.request)
        self.on_file = OnFile(office, routes, self.form, self.sections, application_id)
        self.offered_quote_id: str | None = None
        self.form.set_values({"county": office.tariff.utility.county})
        self.form["area"].changed.connect(self._county_from_area)

    def start_from(self, lead: Lead) -> None:
        self.offered_quote_id = lead.quote_id
        self.form.set_values({"name": lead.name, "cell_phone": lead.phone})
        if lead.request:
            self.request.fill(lead.request)
            self.on_file.answered |= {"kind", "meter"}
            self._fill_county()
        if lead.customer_id:
            self.on_file.use_customer(lead.customer_id)
        if lead.location_id:
            self.on_file.fill_place(lead.location_id)
        if lead.landlord_id:
            landlord = customer_and_identity(self._office, lead.landlord_id)[0]
            self.form.set_values(
                {
                    "tenure": "renting",
                    "landlord_name": landlord.name,
                    "landlord_phone": landlord.phone,
                    "landlord_address": landlord.mailing,
                }
            )

    def fill(self, saved: ApplicationForm) -> None:
        self.on_file.is_saved, self.offered_quote_id = True, None
        application = saved.application
        self.on_file.fill_person(saved.customer.id)
        fill_mailing(self.form, saved.mailed_elsewhere)
        self.form.set_values(dict(saved.location) | dict(application))
        self.form.set_values(
            {
                "mail_later": application.future_mailing is not None,
                "co_applicant": saved.customer.co_applicant,
            }
        )
        self.request.fill(application.request)
        self.on_file.shown = self.typed()

    def typed(self) -> dict[str, Any]:
        on_file = self.on_file
        links = {
            "customer_id": on_file.customer_id if on_file.identity else None,
            "location_id": on_file.location_id,
            "quote": self.offered_quote_id,
        }
        return self.form.typed() | self.request.typed() | links

    def edits(self) -> dict[str, Any]:
        """All but what reads as the records have it."""
        shown = self.on_file.shown
        return {
            n: typed for n, typed in self.typed().items() if n not in shown or typed != shown[n]
        }

    def draft(self) -> dict[str, Any]:
        """With what each edit replaced, so that a later edit by someone else can be told."""
        edits, shown = self.edits(), self.on_file.shown
        before = {name: shown[name] for name in edits if name in shown}
        return edits | {"before": before, "answered": sorted(self.on_file.answered)}

    def restore(self, draft: dict[str, Any]) -> str:
        """Over the records as they are now. Returns what the clerk has to be told, if anything."""
        on_file, form = self.on_file, self.form
        if not on_file.is_saved:
            on_file.answered = set(draft.get("answered", ("kind", "meter", "is_business")))
            self.offered_quote_id = draft.get("quote")
            if draft.get("customer_id"):
                on_file.fill_person(draft["customer_id"])
            if draft.get("location_id"):
                on_file.fill_place(draft["location_id"])
        overtaken = [
            name
            for name, was in draft.get("before", {}).items()
            if name in form.fields and on_file.shown.get(name, was) not in (was, draft[name])
        ]
        typed = self.typed() | {name: each for name, each in draft.items() if name not in overtaken}
        form.set_typed(typed)
        self.request.set_typed(typed)
        on_file.look_again()
        notes = [
            f"{form[name].editor.accessibleName()} has been changed since, so "
            f"“{draft[name]}” from this draft is not used."
            for name in overtaken
        ]
        return " ".join(filter(None, (*notes, no_longer_asked(draft, self.typed()))))

    def _age(self) -> int | None:
        born = self._birth_date()
        return age_on(self._office.today(), born) if born else None

    def update(self) -> tuple[Terms, Request]:
        """Ask what applies. Raises BadInput if there is nothing to quote yet."""
        self.on_file.recognize_customer()
        self.on_file.recognize_place(self._location())
        age = self._age()
        try:
            terms, request = self.request.update(age)
        finally:
            self.sections.ask(self._office.policy(self.form.get("area")))
        if self._age() != age:  # the birth date counts only while it is asked for
            terms, request = self.request.update(self._age())
        if self.on_file.identity:
            application = Application(id=self._id, request=request)
            held = membership_to_move(
                self._office, self.on_file.customer_id, self._location(), application
            )
            request = request.but(held_membership=held)
        return terms, request

    @property
    def rented_account(self) -> Account | None:
        """The member's account, if this applicant is its tenant and needs no application."""
        request = Request(tenure=self.form.get("tenure"))
        return account_rented_by(self._office, request, self.on_file.known)

    def application(self, saved: Application | None = None) -> Application:
        """The application as typed so far, over what the office has `saved` of it."""
        future = self.form.group("future_mailing") if self.form.get("mail_later") else None
        return (saved or Application(id=self._id, quote_id=self.offered_quote_id)).but(
            request=self.request.request(self._age()),
            future_mailing=future,
            **self._values_for(Application),
        )

    def read(self) -> ApplicationForm:
        """Raises FieldProblems with every mistake at once."""
        office, form, application = self._office, self.form, self.application()
        read = ApplicationForm(
            application=application,
            customer=self.customer(),
            identity=self._identity(),
            location=self._location(),
        )
        policy = office.policy(application.request.area)
        problems = application_problems(read, office.tariff, policy, office.today())
        if problems := problems | self.request.problems(self._age()) | form.problems():
            raise FieldProblems(problems)
        return read

    def _values_for(self, kind: type[Frozen]) -> dict[str, Any]:
        return {name: self.form.get(name) for name in kind.model_fields if name in self.form.fields}

    def customer(self) -> Customer:
        """As typed, over her record if she has one."""
        customer = Customer(id=self.on_file.customer_id, name="")
        if self.on_file.identity:
            customer = customer_and_identity(self._office, customer.id)[0]
        return read_customer(self.form, customer)

    def _identity(self) -> Identity:
        if self.form.get("is_business"):
            return self.on_file.identity or Identity()
        return Identity(**self._values_for(Identity) | {"birth_date": self._birth_date()})

    def _birth_date(self) -> date | None:
        """One on file is kept when this application does not ask for it."""
        if self.on_file.identity and not self.form["birth_date"].applies:
            return self.on_file.identity.birth_date
        born: date | None = self.form.get("birth_date")
        return born

    def _location(self) -> Location:
        values = self._values_for(Location)
        if values["area"]:
            values["subdivision"] = find_place(self._office.tariff, values["area"]).name
        return Location(address=self.form.group("address"), **values)

    def _county_from_area(self) -> None:
        if not self.form.is_quiet:
            self._fill_county()

    def _fill_county(self) -> None:
        try:
            county = find_place(self._office.tariff, self.form["area"].typed()).area.county
        except BadInput:
            return
        if county:
            self.form["county"].set_value(county)
