"""The fields that decide a quote. The application and the caller's quote both lay them out."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QLayout

from desktop.applications.quoting.fee_questions import FeeQuestions
from desktop.widgets.choice_fields import ButtonsField, ListField, LookupField, TickField
from desktop.widgets.form import Form, go_to
from desktop.widgets.layout import Card, column
from desktop.widgets.typed_fields import CountField
from office.core.open_office import Office
from rules.core.choices import CLASSES, SERVICES, TAP_ANSWERS, TENURES, supplies
from rules.core.errors import BadInput
from rules.core.lines import Need
from rules.core.meter_size import size_label, size_order
from rules.tariff.areas import find_place, places
from rules.tariff.bill import monthly_charges
from rules.tariff.fees import DEPOSIT, MEMBERSHIP
from rules.tariff.quote import EXAMPLE_GALLONS, Offer, offers
from rules.tariff.request import MOST_UNITS, FeeChange, Request
from rules.tariff.terms import Terms

_PLAIN = (
    "kind", "service", "customer_class", "tenure", "meter", "area",
    "good_credit", "owes_utility", "monthly_gallons",
)  # fmt: skip
_UNITS = ("homes", "rv_spaces")
_DEEPEST_QUESTION = 5  # tick, option, platted, length, cost: each answer can raise the next


class RequestFields:
    def __init__(self, office: Office, form: Form, *, for_a_caller: bool = True) -> None:
        """Only a caller is asked whether a membership is held. The records know the rest."""
        self._for_a_caller = for_a_caller
        self._office, self._form = office, form
        self.changes: tuple[FeeChange, ...] = ()
        self.asks_age = False
        self._asked_about: tuple[Terms, Request] | None = None
        tariff = office.tariff
        sizes = {
            size for s in supplies("both") for table in tariff.tables(s) for size in table.base
        }
        self._sizes = {size: size_label(size) for size in sorted(sizes, key=size_order)}
        self.asks_tenure = any(fee.tenure for version in tariff.versions for fee in version.fees)
        labels = [place.label for place in places(tariff)]

        def area(typed: str) -> str:
            return find_place(tariff, typed).label

        form.add("kind", ButtonsField("Is there a tap there already?", TAP_ANSWERS))
        form.add("service", ButtonsField("Service", SERVICES))
        form.add("customer_class", ListField("Class", CLASSES))
        form.add("tenure", ButtonsField("The applicant is", TENURES))
        form.add("meter", ListField("Meter size", self._sizes))
        form.add("area", LookupField("Subdivision or water system", labels, area))
        form.add("good_credit", TickField("Has established good credit"))
        form.add("owes_utility", TickField("Owes a past-due bill to a water or sewer utility"))
        form.add("monthly_gallons", CountField("Expected gallons a month"))
        form.add("master_meter", TickField("One master meter serves several homes or an RV park"))
        form.add("homes", CountField("Homes or apartments", MOST_UNITS))
        form.add("rv_spaces", CountField("RV spaces", MOST_UNITS))
        form["meter"].set_value(office.policy().standard_meter)
        if not tariff.tables("water"):
            form["service"].blank = "sewer"
        quoted = (fee for version in tariff.versions for fee in version.fees if fee.kinds)
        self.fees = FeeQuestions(form, quoted)
        optional = {c.key: c for version in tariff.versions for c in version.monthly if c.optional}
        self._monthly = {
            key: form.add(f"monthly:{key}", TickField(charge.label, hint=charge.note))
            for key, charge in optional.items()
        }
        self.fees_card = Card("Work and fees", self.fees)
        self.bill_card = Card("Monthly bill", form["monthly_gallons"], *self._monthly.values())

    def master_meter_row(self) -> QLayout:
        return column(self._form["master_meter"], self._form.row(*_UNITS))

    def request(self, age: int | None) -> Request:
        answers = self.fees.answers()
        answers["chosen"] |= {key: "" for key in self._monthly if self._form.get(f"monthly:{key}")}
        plain = {name: self._form.get(name) for name in _PLAIN}
        plain |= {name: self._form.get(name) or 0 for name in _UNITS}
        return Request(**plain, **answers, age=age, changes=self.changes)

    def update(self, age: int | None) -> tuple[Terms, Request]:
        """Show only the questions that apply. Raises BadInput if nothing can be quoted yet."""
        form, tariff = self._form, self._office.tariff
        form.set_applies(tariff.areas, "area")
        form.set_applies(form.get("master_meter"), *_UNITS)
        form.set_applies(tariff.has_sewer and form["service"].blank == "water", "service")
        terms = self._office.terms(form["area"].value() if tariff.areas else "")
        with form.quietly():
            for _ in range(_DEEPEST_QUESTION + 2):
                request = self.request(age)
                if self._asked_about == (terms, request):
                    break
                self._ask(terms, request)
                self._asked_about = terms, request
        return terms, request

    def _ask(self, terms: Terms, request: Request) -> None:
        form, policy = self._form, terms.policy.deposit
        extras = {charge.key for charge in monthly_charges(terms, request) if charge.optional}
        for key, tick in self._monthly.items():
            tick.set_applies(key in extras)
        offered = offers(terms, request)
        self.fees.ask([o if self._for_a_caller else _not_to_be_unticked(o) for o in offered])
        self.fees_card.setVisible(any(not block.isHidden() for block in self.fees.blocks.values()))
        deposit = any(offer.fee.key == DEPOSIT for offer in offered)
        exempt_from = policy.exempt_from_age if request.customer_class == "residential" else None
        self.asks_age = deposit and exempt_from is not None
        form.set_applies(deposit and policy.waived_for_good_credit, "good_credit")
        old_enough = exempt_from is not None and (request.age or 0) >= exempt_from
        form.set_applies(deposit and old_enough, "owes_utility")
        sets_fee = any(q.kind == "gallons" for offer in offered for q in offer.questions)
        form["monthly_gallons"].hint.say(
            "The deposit is worked out from this."
            if sets_fee
            else f"Left blank, the estimate is for {EXAMPLE_GALLONS:,} gallons."
        )

    def problems(self, age: int | None) -> dict[str, str]:
        """A service or meter that this area does not have, beside the field to change."""
        request = self.request(age)
        if self._form.get("master_meter") and not request.master_meter:
            return {"homes": "Enter how many homes or RV spaces it serves."}
        field = "area"
        try:
            terms = self._office.terms(request.area)
            field = "service"
            terms.meter_sizes(request.service)
            field = "meter"
            terms.require_meter(request.service, request.meter)
        except BadInput as error:
            return {field: str(error)}
        return {}

    def fill(self, request: Request) -> None:
        self.changes, self._asked_about = request.changes, None
        self._form.set_values({name: getattr(request, name) for name in _PLAIN})
        units = {name: getattr(request, name) or None for name in _UNITS}
        self._form.set_values(units | {"master_meter": any(units.values())})
        with self._form.quietly():
            self.fees.fill(request)
            for key, tick in self._monthly.items():
                tick.set_value(key in request.chosen)

    def typed(self) -> dict[str, Any]:
        return {"changes": [change.model_dump(mode="json") for change in self.changes]}

    def set_typed(self, typed: dict[str, Any]) -> None:
        self.changes = tuple(FeeChange(**change) for change in typed.get("changes", ()))

    def go_to_need(self, need: Need) -> None:
        field = self.fees.unanswered(need.item) or self._form["monthly_gallons"]
        field.show_problem(need.what)
        go_to(field)


def _not_to_be_unticked(offer: Offer) -> Offer:
    if offer.fee.key == MEMBERSHIP and offer.fee.charged == "usually":
        return replace(offer, fee=offer.fee.but(charged="always"))
    return offer
