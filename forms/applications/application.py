"""The application for service. It holds what the applicant said, and nothing decided since."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, BoxRow, Checks, grid, one_of, yes_or_no
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import SMALL_PRINT, Flowables
from forms.kit.text import heading, paragraph, text_heading
from forms.kit.wording import wording
from rules.applications.readiness import signs_as
from rules.applications.records import INSPECTION_REASONS, Application, ApplicationForm
from rules.core.choices import CLASSES, REQUEST_KINDS, SERVICES, TENURES
from rules.core.contact import Address
from rules.core.dates import short_date
from rules.core.meter_size import size_label
from rules.customers.records import (
    EMERGENCY_CONTACTS,
    ETHNICITIES,
    RACES,
    SEXES,
    Customer,
    Identity,
    Location,
)

BLANK_APPLICATION = ApplicationForm(
    application=Application(), customer=Customer(name=""), identity=Identity(), location=Location()
)

_MAP = "Map: sketch the nearest roads, the property and where the meter should go"
_VOLUNTARY = (
    "You do not have to answer. The federal government asks these questions to check that the "
    "utilities it helps to fund do not discriminate. Your answers, or leaving them out, have no "
    "effect on your application."
)


def application_pdf(
    paper: Stationery, form: ApplicationForm | None, *, member_owned: bool, offers_sewer: bool
) -> bytes:
    number = form.application.number if form else ""
    parts = _parts(paper, form or BLANK_APPLICATION, form is None, member_owned, offers_sewer)
    return build_pdf(paper, "Application for service", Numbered("Application", number), parts)


def _parts(
    paper: Stationery, form: ApplicationForm, blank: bool, member_owned: bool, offers_sewer: bool
) -> Iterator[Flowables]:
    request = form.application.request
    renting = blank or request.tenure == "renting"
    sewer = offers_sewer if blank else request.service != "water"

    yield heading("Applicant") + grid(_applicant(form, member_owned), blank=blank)
    yield heading("Service address") + grid(_location(form, member_owned), blank=blank)
    yield heading("Service asked for") + grid(_service(form, offers_sewer or sewer), blank=blank)
    if renting:
        title = "Landlord, if you rent" if blank else "Landlord"
        yield heading(title) + grid(_landlord(form.application))
    if member_owned:
        yield heading("Property and household") + grid(_property(form))
        yield grid([[Box(_MAP, height=170)]])
        yield heading("Voluntary questions") + paragraph(_VOLUNTARY, SMALL_PRINT)
        yield grid(_voluntary(form.identity))

    applies = {"application": True, "sewer": sewer, "membership": member_owned, "landlord": renting}
    terms = [block for key in applies if applies[key] for block in paper.blocks(key)]
    customer, made = form.customer, form.application.signatures
    signers = [
        SignatureLine("Applicant’s signature", signs_as(form), signature=made.get("applicant"))
    ]
    if member_owned:
        role = "Co-applicant’s signature, if any"
        signers.append(
            SignatureLine(role, customer.co_applicant, signature=made.get("co-applicant"))
        )
    if renting:
        landlord = form.application.landlord_name
        signers.append(
            SignatureLine("Landlord’s signature", landlord, signature=made.get("landlord"))
        )
    yield text_heading("Terms of service")
    yield signed(wording(terms, SMALL_PRINT), *signers)


def _address(label: str, address: Address | None) -> BoxRow:
    address = address if address and str(address) else Address(state="")
    return [
        Box(label, address.street, 6),
        Box("City", address.city, 3),
        Box("State", address.state, 1),
        Box("ZIP code", address.zip, 2),
    ]


def _applicant(form: ApplicationForm, member_owned: bool) -> Iterator[BoxRow]:
    application, customer, identity = form.application, form.customer, form.identity
    yield [
        Box("Name of applicant", customer.name, 6),
        Box("Date of application", short_date(application.applied_on), 3),
        Box("Reference number", application.reference, 3),
    ]
    if member_owned:
        yield [Box("Co-applicant", customer.co_applicant)]
    if customer.is_business or form is BLANK_APPLICATION:
        yield [
            Box("Who signs, for a business", application.signer_name),
            Box("Title", application.signer_title),
            Box("Contact", application.contact_name),
            Box("Contact’s phone", application.contact_phone),
        ]
    personal = [
        Box("Date of birth", short_date(identity.birth_date), 2),
        Box("SSN, last four digits", identity.ssn_last_four, 2),
        Box("Driver’s license", identity.drivers_license, 2),
    ]
    yield [
        *([] if customer.is_business else personal),
        # These are not put to every applicant, so an empty tick box is no answer.
        yes_or_no("Credit established?", application.request.good_credit or None, 3),
        yes_or_no("Overdue water or sewer bill?", application.request.owes_utility or None, 3),
    ]
    yield _address("Mailing address, if not the service address", form.mailed_elsewhere)
    yield [
        Box("Home phone", customer.home_phone),
        Box("Day phone", customer.day_phone),
        Box("Cell phone", customer.cell_phone),
    ]
    yield [
        Box("Email", customer.email),
        one_of("In a water emergency, reach me by", EMERGENCY_CONTACTS, customer.emergency_contact),
    ]
    yield [
        yes_or_no("Our customer before?", application.former_customer, 2),
        Box("Previous address", application.previous_address, 10),
    ]


def _location(form: ApplicationForm, member_owned: bool) -> Iterator[BoxRow]:
    location, application = form.location, form.application
    yield _address("Street address", location.address)
    yield [
        Box("Subdivision", location.subdivision, 6),
        Box("Lot", location.lot),
        Box("Block", location.block),
        Box("Section", location.section),
        Box("County", location.county, 3),
    ]
    if not (member_owned or location.address.street) and location.legal_description:
        yield [Box("Legal description", location.legal_description, height=38)]
    yield [
        Box("Service area or water system", location.area or application.request.area, 6),
        one_of("Renters must show the lease", TENURES, application.request.tenure, 3),
        Box("Settlement or lease date", short_date(application.tenure_date), 3),
    ]


def _service(form: ApplicationForm, offers_sewer: bool) -> Iterator[BoxRow]:
    application, request = form.application, form.application.request
    services = {key: words for key, words in SERVICES.items() if offers_sewer or key == "water"}
    yield [
        one_of("Type of service", services, request.service),
        one_of("Class", CLASSES, request.customer_class),
    ]
    yield [
        one_of("Kind of connection", REQUEST_KINDS, request.kind, 6),
        Box("Meter size", size_label(request.meter), 3),
        Box("Date to begin service", short_date(application.start_date), 3),
    ]
    yield [
        one_of("Inspection needed for", INSPECTION_REASONS, application.inspection_reason, 9),
        yes_or_no("Temporary water for construction?", application.temporary_water, 3),
    ]


def _landlord(application: Application) -> Iterator[BoxRow]:
    yield [
        Box("Owner’s name", application.landlord_name, 4),
        Box("Address", application.landlord_address, 5),
        Box("Phone", application.landlord_phone, 3),
    ]


def _property(form: ApplicationForm) -> Iterator[BoxRow]:
    application, location = form.application, form.location
    household = application.household_size
    yield _address("Future billing address, if it will change", application.future_mailing)
    yield [
        Box("Proof of ownership", application.ownership_proof),
        Box("Previous owner", application.previous_owner),
    ]
    yield [Box("Legal description", location.legal_description, height=38)]
    yield [
        Box("Acreage", location.acreage, 3),
        Box("People in the household", "" if household is None else str(household), 3),
        Box("Livestock, kind and number", application.livestock, 6),
    ]
    yield [Box("Special service needs", application.special_needs, height=38)]


def _voluntary(identity: Identity) -> Iterator[BoxRow]:
    yield [
        Checks("Ethnicity", ETHNICITIES, [identity.ethnicity]),
        Checks("Sex", SEXES, [identity.sex]),
    ]
    yield [Checks("Race, one or more", RACES, identity.races)]
