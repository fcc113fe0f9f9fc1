"""The application's fields, with those that every applicant answers first."""

from desktop.applications.quoting.request_fields import RequestFields
from desktop.customers.contact_fields import add_contact_fields
from desktop.widgets.basics import Banner, Label
from desktop.widgets.choice_fields import ListField, TickField, TicksField, or_none
from desktop.widgets.form import Form
from desktop.widgets.layout import Card
from desktop.widgets.typed_fields import CountField, DateField, LastFourField, NoteField, TextField
from office.core.open_office import Office
from rules.applications.records import INSPECTION_REASONS
from rules.core.contact import parse_phone
from rules.customers.records import ETHNICITIES, RACES, SEXES
from rules.tariff.policy import Policy

_BUSINESS_ONLY = ("signer_name", "signer_title", "contact_name", "contact_phone")


class Sections:
    def __init__(self, office: Office, form: Form, request: RequestFields) -> None:
        self._form, self._today, self._request = form, office.today, request
        self._member_owned = office.tariff.member_owned
        self._has_areas = bool(office.tariff.areas)
        self.known_customer = Banner()
        self.known_address = Banner()
        self._renter_note = Label("", "muted")
        self._landlord = self._landlord_card()
        self._membership = self._membership_card()
        self.cards = [
            self._applicant_card(),
            self._about_card(),
            self._landlord,
            self._service_card(),
            self._property_card(),
            request.fees_card,
            request.bill_card,
            self._membership,
        ]

    def _applicant_card(self) -> Card:
        form = self._form
        form.add("name", TextField("Name of applicant or business"))
        return Card(
            "",
            form["kind"],
            form["name"],
            self.known_customer,
            form.add_address("address", "Service address"),
            self.known_address,
            form["area"],
            add_contact_fields(form),
        )

    def _about_card(self) -> Card:
        form = self._form
        form.add("is_business", TickField("The applicant is a business or an organization"))
        form.add("signer_name", TextField("Who signs for it"))
        form.add("signer_title", TextField("Their title"))
        form.add("contact_name", TextField("Whom to contact, if someone else"))
        form.add("contact_phone", TextField("Contact’s phone", parse_phone))
        form.add("applied_on", DateField("Received on", self._today, example="today"))
        form.add("co_applicant", TextField("Co-applicant (spouse or co-owner)"))
        form.add("tenure_date", DateField("Settlement date", self._today))
        form.add("ssn_last_four", LastFourField("Last 4 of SSN"))
        form.add("drivers_license", TextField("Driver’s license"))
        form.add("birth_date", DateField("Birth date", self._today, past=True))
        form.add("former_customer", TickField("Has been our customer before"))
        form.add("previous_address", TextField("Previous address"))
        form.add("reference", TextField("Reference number"))
        return Card(
            "More about the applicant",
            form["is_business"],
            form.row(("signer_name", 2), "signer_title"),
            form.row(("contact_name", 2), "contact_phone"),
            form["co_applicant"],
            form.row("tenure", "tenure_date"),
            form.row("ssn_last_four", "drivers_license", "birth_date"),
            form["good_credit"],
            form["owes_utility"],
            form["former_customer"],
            form["previous_address"],
            form.row("reference", "applied_on"),
        )

    def _landlord_card(self) -> Card:
        form = self._form
        form.add("landlord_name", TextField("Landlord (the owner)"))
        form.add("landlord_phone", TextField("Landlord’s phone", parse_phone))
        form.add("landlord_address", TextField("Landlord’s mailing address"))
        return Card(
            "Landlord",
            self._renter_note,
            form.row(("landlord_name", 2), "landlord_phone"),
            form["landlord_address"],
        )

    def _service_card(self) -> Card:
        form = self._form
        reasons = or_none("No", INSPECTION_REASONS)
        form.add("start_date", DateField("Start service on", self._today))
        form.add(
            "inspection_reason",
            ListField("New construction, major plumbing work or a hazard?", reasons),
        )
        form.add(
            "temporary_water",
            TickField(
                "Temporary water for construction",
                hint="Adds the agreement. Service stays temporary until it is inspected.",
            ),
        )
        form["inspection_reason"].changed.connect(self._offer_temporary_water)
        return Card(
            "Service",
            form["service"],
            form.row("customer_class", "meter", "start_date"),
            self._request.master_meter_row(),
            form["inspection_reason"],
            form["temporary_water"],
        )

    def _offer_temporary_water(self) -> None:
        if not self._form.is_quiet:
            building = self._form["inspection_reason"].value() == "new-construction"
            self._form["temporary_water"].set_value(building)

    def _property_card(self) -> Card:
        form = self._form
        for name in ("lot", "block", "section", "subdivision", "county"):
            form.add(name, TextField(name.title()))
        form.add("legal_description", NoteField("Legal description of the property", lines=2))
        form.add("needs_easement", TickField("No utility easement is recorded, so one is needed"))
        return Card(
            "Property",
            form.row("lot", "block", "section"),
            form.row(("subdivision", 2), "county"),
            form["legal_description"],
            form["needs_easement"],
        )

    def _membership_card(self) -> Card:
        form = self._form
        before = set(form.fields)
        form.add("ownership_proof", TextField("Proof of ownership", example="Deed, contract…"))
        form.add("previous_owner", TextField("Previous owner"))
        form.add("acreage", TextField("Acres"))
        form.add("household_size", CountField("People in home", 999))
        form.add("livestock", TextField("Livestock, kind and number"))
        form.add("special_needs", NoteField("Special service needs", lines=2))
        form.add("mail_later", TickField("Bills will go to another address later"))
        future = form.add_address("future_mailing", "Future billing address")
        form.add(
            "voluntary",
            TickField(
                "The applicant chooses to give ethnicity, race and sex",
                hint="Voluntary, for federal civil-rights reports. It never affects the decision.",
            ),
        )
        form.add(
            "ethnicity", ListField("Ethnicity", {"": "Not given"} | {e: e for e in ETHNICITIES})
        )
        form.add("sex", ListField("Sex", {"": "Not given"} | {sex: sex for sex in SEXES}))
        form.add("races", TicksField("Race", {race: race for race in RACES}))
        self._members_only = ("co_applicant", *(set(form.fields) - before))
        return Card(
            "Membership",
            form.row("ownership_proof", "previous_owner"),
            form.row(("acreage", 2), ("household_size", 3), ("livestock", 5)),
            form["special_needs"],
            form["mail_later"],
            future,
            form["voluntary"],
            form.row("ethnicity", "sex"),
            form["races"],
        )

    def ask(self, policy: Policy) -> None:
        """Show only what applies to this tariff and this applicant."""
        form = self._form
        renting = form.get("tenure") == "renting"
        self._landlord.setVisible(renting)
        self._renter_note.say(policy.renter_note or "The landlord countersigns the application.")
        form.set_applies(renting, "landlord_name", "landlord_phone", "landlord_address")
        form["tenure_date"].set_caption("Lease date" if renting else "Settlement date")
        asks_age = self._request.asks_age or policy.minimum_age
        is_a_person = not form.get("is_business")
        asks_age = asks_age and is_a_person and form.get("customer_class") == "residential"
        form.set_applies(asks_age, "birth_date")
        form.set_applies(is_a_person, "ssn_last_four", "drivers_license")
        form.set_applies(not is_a_person, *_BUSINESS_ONLY)
        has_no_street = not form.get("address.street")
        form.set_applies(
            self._member_owned or has_no_street or form["legal_description"].typed(),
            "legal_description",
        )
        form.set_applies(form.get("service") != "sewer", "inspection_reason")
        form.set_applies(form.get("inspection_reason"), "temporary_water")
        form.set_applies(not self._has_areas, "subdivision")
        form.set_applies(policy.easement == "if-needed", "needs_easement")
        form.set_applies(form.get("mail_elsewhere"), "mailing")
        self._membership.setVisible(self._member_owned)
        if self._member_owned:
            form.set_applies(form.get("mail_later"), "future_mailing")
            form.set_applies(is_a_person, "co_applicant", "voluntary")
            form.set_applies(form.get("voluntary"), "ethnicity", "sex", "races")
        else:
            form.set_applies(False, *self._members_only)
