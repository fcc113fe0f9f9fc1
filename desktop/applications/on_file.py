"""Recognizing the applicant and the place as they are typed, and filling in from their records."""

from functools import partial
from typing import Any

from desktop.applications.sections import Sections
from desktop.applications.status import account_status
from desktop.customers.contact_fields import fill_customer
from desktop.screen import Routes
from desktop.widgets.basics import Command
from desktop.widgets.form import Form
from office.core.open_office import Office
from office.customers.case_files import customer_and_identity
from office.customers.matching import KnownLocation, known_location, known_place, similar_customers
from office.customers.roles import record_of
from office.customers.standing import cash_only_for, debts_of
from rules.core.contact import Address, looks_like_a_business
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.core.record import Record, new_id
from rules.customers.records import Customer, Identity, Location

_MOST_SHOWN = 3


class OnFile:
    """`shown` is what the records put in each field. A field that still reads so follows them."""

    def __init__(
        self, office: Office, routes: Routes, form: Form, sections: Sections, application_id: str
    ) -> None:
        self._office, self._routes, self._form = office, routes, form
        self._sections, self._application_id = sections, application_id
        self.customer_id = new_id()
        self.identity: Identity | None = None  # set once the applicant is a customer on file
        self.location_id: str | None = None  # set once a place on file has been filled in
        self.known: KnownLocation | None = None
        self.shown: dict[str, Any] = {}
        self.is_saved = False
        self.answered: set[str] = set()  # what the clerk chose, and so is no longer suggested
        self._records = self._read_records()
        self._standard_meter = form["meter"].typed()
        self._before_link: dict[str, Any] = {}
        self._looked_up: dict[str, object] = {}
        for name in ("kind", "meter", "is_business"):
            form[name].changed.connect(partial(self._note_answer, name))

    def _note_answer(self, name: str) -> None:
        if not self._form.is_quiet:
            self.answered.add(name)

    def _suggest(self, **values: object) -> None:
        if not self.is_saved:
            self._form.set_values(
                {n: value for n, value in values.items() if n not in self.answered}
            )

    def _is_news(self, topic: str, facts: object) -> bool:
        news = self._looked_up.get(topic) != facts
        self._looked_up[topic] = facts
        return news

    def look_again(self) -> None:
        self._looked_up = {}

    def _read_records(self) -> object:
        person = customer_and_identity(self._office, self.customer_id) if self.identity else None
        place = known_place(self._office, self.location_id) if self.location_id else None
        return person and (person[0], person[1].but(id="")), place

    @property
    def is_behind(self) -> bool:
        """Whether a record has been changed since it was filled in."""
        return self._read_records() != self._records

    def _typed_for(self, *kinds: type[Record]) -> dict[str, Any]:
        names = {name for kind in kinds for name in kind.model_fields}
        if Customer in kinds:
            names |= {"mail_elsewhere", "voluntary"}
        return {n: typed for n, typed in self._form.typed().items() if n.split(".")[0] in names}

    def fill_person(self, customer_id: str) -> None:
        self.customer_id = record_of(self._office, customer_id)
        customer, self.identity = customer_and_identity(self._office, self.customer_id)
        fill_customer(self._form, customer)
        told = bool(self.identity.ethnicity or self.identity.races or self.identity.sex)
        self._form.set_values(dict(self.identity) | {"voluntary": told})
        self.shown |= self._typed_for(Customer, Identity)
        self._records = self._read_records()

    def fill_place(self, location_id: str) -> None:
        self.location_id, location = location_id, known_place(self._office, location_id)
        self._records = self._read_records()
        filled = {name: value for name, value in location if value}
        self._form.set_values(filled)
        self.shown |= {
            n: t for n, t in self._typed_for(Location).items() if n.split(".")[0] in filled
        }

    def recognize_customer(self) -> None:
        form, banner = self._form, self._sections.known_customer
        name, phones = form.get("name"), [form.get(f"{k}_phone") for k in ("cell", "home", "day")]
        if not self._is_news("customer", (name, phones, self.customer_id, self.is_saved)):
            return
        if self.identity is None:
            self._suggest(is_business=looks_like_a_business(name))
        if self.is_saved:
            banner.say(self._standing(self.customer_id).strip(), "warn")
        elif self.identity:
            standing = self._standing(self.customer_id)
            text = f"This goes on the customer’s existing record.{standing}"
            banner.say(
                text, "warn" if standing else "info", [("Someone else", self._forget_customer)]
            )
        elif found := similar_customers(self._office, name, phones)[:_MOST_SHOWN]:
            lines = [f"{each.name}, {each.address}.{self._standing(each.id)}" for each in found]
            labels = ["Same person"]
            if len(found) > 1:
                lines = [f"{n}. {line}" for n, line in enumerate(lines, 1)]
                labels = [f"Use {n}" for n in range(1, len(found) + 1)]
            actions = [
                (label, partial(self.use_customer, c.id))
                for label, c in zip(labels, found, strict=True)
            ]
            banner.say("Already on file:\n" + "\n".join(lines), "warn", actions)
        else:
            banner.say("")

    def _standing(self, customer_id: str) -> str:
        """Each sentence has a space before it."""
        debts = debts_of(self._office, customer_id)
        facts = [f" Owes {dollars(d.amount)} on account {d.account.number}." for d in debts]
        until = cash_only_for(self._office, customer_id)
        if until and until >= self._office.today():
            facts.append(f" Cash only through {short_date(until)}.")
        if died_on := customer_and_identity(self._office, customer_id)[0].died_on:
            facts.append(f" Died on {short_date(died_on)}.")
        return "".join(facts)

    def use_customer(self, customer_id: str) -> None:
        """What the clerk has already typed is newer than the file, so it stays."""
        self._before_link = self._typed_for(Customer, Identity)
        typed = {
            n: t
            for n, t in self._before_link.items()
            if t and n != "name" and not n.endswith(".state")
        }
        self.fill_person(customer_id)
        self._form.set_typed(typed)
        self._form.set_values({"former_customer": True})
        self._form.changed.emit()

    def _forget_customer(self) -> None:
        form = self._form
        self.customer_id, self.identity = new_id(), None
        self.shown = {
            n: t for n, t in self.shown.items() if n not in self._typed_for(Customer, Identity)
        }
        fill_customer(form, Customer(name=form.get("name"), mailing=Address()))
        blank = {"mail_elsewhere": False, "former_customer": False, "voluntary": False}
        form.set_values(dict(Identity()) | blank)
        form.set_typed(self._before_link)
        form.changed.emit()

    def recognize_place(self, typed: Location) -> None:
        """Where the records know whether there is a tap, they answer that question."""
        banner = self._sections.known_address
        if not self._is_news("place", (typed.but(id=""), self.customer_id)):
            return
        was_known = self.known is not None
        self.known = known = known_location(self._office, typed, self._application_id)
        if known and (kind := known.request_kind(self.customer_id)):
            self._suggest(kind=kind, meter=known.account.meter_size)
        elif was_known:
            self._suggest(kind="new-tap", meter=self._standard_meter)
        if known is None:
            banner.say("")
        elif waiting := known.open_application:
            go = [("Open it", lambda: self._routes.application.emit(waiting.id))]
            banner.say(f"Application {waiting.number} is already open for this address.", "bad", go)
        else:
            status = account_status(known.account)[0].lower()
            text = f"On file: account {known.account.number}, {known.holder.name}, {status}."
            actions: list[Command] = [("Fill in from it", partial(self._use_place, known))]
            if self._office.tariff.member_owned and known.account.in_service:
                actions.append(("Is renting it", lambda: self._form["tenure"].set_value("renting")))
            banner.say(text, "warn", actions)

    def _use_place(self, known: KnownLocation) -> None:
        self.fill_place(known.location.id)
        if kind := known.request_kind(self.customer_id):
            self._form.set_values({"kind": kind, "meter": known.account.meter_size})
        self._form.changed.emit()
