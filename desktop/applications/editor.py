"""The application form: from fields to records and back, and warnings of what is on file."""

from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import QObject

from desktop.applications.quoting.request_fields import RequestFields
from desktop.applications.sections import Sections
from desktop.customers.contact_fields import fill_customer, fill_mailing, read_customer
from desktop.screen import Routes
from desktop.widgets.form import Form
from office.core.open_office import Office
from office.customers.case_files import customer_and_identity
from office.customers.matching import KnownLocation, known_location, similar_customers
from rules.applications.checks import application_problems
from rules.applications.records import Application, ApplicationForm, Lead
from rules.core.contact import Address
from rules.core.dates import age_on
from rules.core.errors import BadInput, FieldProblems
from rules.core.model import Frozen
from rules.core.record import new_id
from rules.customers.records import ACCOUNT_STATUSES, Customer, Identity, Location
from rules.tariff.areas import find_place
from rules.tariff.request import Request
from rules.tariff.terms import Terms


class ApplicationEditor(QObject):
    def __init__(
        self, parent: QObject, office: Office, routes: Routes, application_id: str
    ) -> None:
        super().__init__(parent)
        self._office, self._routes, self._id = office, routes, application_id
        self.form = Form(self)
        self.request = RequestFields(office, self.form)
        self.sections = Sections(office, self.form, self.request)
        self.offered_quote_id: str | None = None
        self._customer_id = new_id()
        self._on_file: Identity | None = None  # set once the applicant is a customer on file
        self._saved = False
        self._before_link: dict[str, Any] = {}
        self._looked_up: dict[str, object] = {}
        self.form.set_values({"county": office.tariff.utility.county})
        self.form["area"].changed.connect(self._county_from_area)

    def start_from(self, lead: Lead) -> None:
        self.offered_quote_id = lead.quote_id
        self.form.set_values({"name": lead.name, "cell_phone": lead.phone})
        if lead.request:
            self.request.fill(lead.request)
            self._fill_county()
        if lead.customer_id:
            with self.form.quietly():
                self._use_customer(lead.customer_id)

    def fill(self, saved: ApplicationForm) -> None:
        self._saved = True
        self.offered_quote_id = None
        application = saved.application
        self._fill_person(saved.customer.id)
        fill_mailing(self.form, saved.mailed_elsewhere)
        self.form.set_values(dict(saved.location) | dict(application))
        self.form.set_values({"mail_later": application.future_mailing is not None})
        self.request.fill(application.request)

    def _fill_person(self, customer_id: str) -> None:
        customer, identity = customer_and_identity(self._office, customer_id)
        self._customer_id, self._on_file = customer_id, identity
        fill_customer(self.form, customer)
        told = bool(identity.ethnicity or identity.races or identity.sex)
        self.form.set_values(dict(identity) | {"voluntary": told})

    def typed(self) -> dict[str, Any]:
        links = {"customer_id": self._customer_id if self._on_file else None}
        return self.form.typed() | self.request.typed() | links | {"quote": self.offered_quote_id}

    def set_typed(self, typed: dict[str, Any]) -> None:
        typed = self.typed() | typed
        if typed["customer_id"] and not self._saved:
            self._fill_person(typed["customer_id"])
        self.offered_quote_id = typed.get("quote")
        self.form.set_typed(typed)
        self.request.set_typed(typed)

    def _age(self) -> int | None:
        born = self._birth_date()
        return age_on(self._office.today(), born) if born else None

    def update(self) -> tuple[Terms, Request]:
        """Ask what applies. Raises BadInput if there is nothing to quote yet."""
        age = self._age()
        try:
            asked = self.request.update(age)
        finally:
            self.sections.ask(self._office.policy(self.form.get("area")))
            self._warn_of_customer()
            self._warn_of_address()
        # The birth date counts only while it is asked for, which may just have changed.
        return asked if self._age() == age else self.request.update(self._age())

    def application(self, saved: Application | None = None) -> Application:
        """The application as typed so far, over what the office has `saved` of it."""
        return (saved or Application(id=self._id, quote_id=self.offered_quote_id)).but(
            request=self.request.request(self._age()),
            future_mailing=self.form.group("future_mailing")
            if self.form.get("mail_later")
            else None,
            **self._values_for(Application),
        )

    def read(self) -> ApplicationForm:
        """Raises FieldProblems with every mistake at once."""
        office, form, application = self._office, self.form, self.application()
        read = ApplicationForm(
            application=application,
            customer=read_customer(form, self._customer()),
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

    def _customer(self) -> Customer:
        if self._on_file:
            return customer_and_identity(self._office, self._customer_id)[0]
        return Customer(id=self._customer_id, name="")

    def _identity(self) -> Identity:
        return Identity(**self._values_for(Identity) | {"birth_date": self._birth_date()})

    def _birth_date(self) -> date | None:
        """One on file is kept when this application does not ask for it."""
        if self._on_file and not self.form["birth_date"].applies:
            return self._on_file.birth_date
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

    def _is_news(self, topic: str, facts: object) -> bool:
        news = self._looked_up.get(topic) != facts
        self._looked_up[topic] = facts
        return news

    def _warn_of_customer(self) -> None:
        banner, name = self.sections.known_customer, self.form.get("name")
        phones = [self.form.get(f"{kind}_phone") for kind in ("cell", "home", "day")]
        if not self._is_news("customer", (name, phones, self._customer_id, self._saved)):
            return
        if self._saved:
            banner.say("")
        elif self._on_file:
            someone_else = [("Someone else", self._forget_customer)]
            banner.say("This goes on the customer’s existing record.", "info", someone_else)
        elif found := similar_customers(self._office, name, phones):
            shown = found[:3]
            lines = [
                (f"{n}. " if len(shown) > 1 else "") + f"{c.name}, {c.address}"
                for n, c in enumerate(shown, 1)
            ]
            actions = [
                (f"Use {n}" if len(shown) > 1 else "Same person", partial(self._use_customer, c.id))
                for n, c in enumerate(shown, 1)
            ]
            banner.say("Already on file:\n" + "\n".join(lines), "warn", actions)
        else:
            banner.say("")

    def _use_customer(self, customer_id: str) -> None:
        """What the clerk has already typed is newer than the file, so it stays."""
        self._before_link = self.form.typed()
        typed = {name: text for name, text in self._before_link.items() if text and name != "name"}
        self._fill_person(customer_id)
        self.form.set_typed({n: text for n, text in typed.items() if not n.endswith(".state")})
        self.form.set_values({"former_customer": True})
        self.form.changed.emit()

    def _forget_customer(self) -> None:
        name = self.form.get("name")
        self._customer_id, self._on_file = new_id(), None
        fill_customer(self.form, Customer(name=name, mailing=Address()))
        blank = {"mail_elsewhere": False, "former_customer": False, "voluntary": False}
        self.form.set_values(dict(Identity()) | blank)
        personal = {*Customer.model_fields, *Identity.model_fields, *blank}
        self.form.set_typed(
            {n: t for n, t in self._before_link.items() if n.split(".")[0] in personal}
        )
        self.form.changed.emit()

    def _warn_of_address(self) -> None:
        banner, form = self.sections.known_address, self.form
        where = form.group("address"), *map(form.get, ("lot", "block", "section"))
        if not self._is_news("address", where):
            return
        known = known_location(self._office, self._location(), self._id)
        if known is None:
            banner.say("")
        elif waiting := known.open_application:
            go = [("Open it", lambda: self._routes.application.emit(waiting.id))]
            banner.say(f"Application {waiting.number} is already open for this address.", "bad", go)
        else:
            status = ACCOUNT_STATUSES[known.account.status].lower()
            text = f"On file: account {known.account.number}, {known.holder.name}, {status}."
            banner.say(text, "warn", [("Fill in from it", lambda: self._use_location(known))])

    def _use_location(self, known: KnownLocation) -> None:
        self.form.set_values({name: value for name, value in known.location if value})
        if known.account.opened_on:
            kind = "transfer" if known.account.in_service else "re-service"
            self.form.set_values({"kind": kind, "meter": known.account.meter_size})
        self.form.changed.emit()
