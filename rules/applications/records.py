"""An application for service, its quote, and the inspection that it may wait on."""

from datetime import date
from typing import Literal

from pydantic import Field

from rules.core.choices import RequestKind, Service
from rules.core.contact import Address, Phone
from rules.core.model import Frozen
from rules.core.record import Part, Record, id_for
from rules.core.signatures import Signature
from rules.core.text import Note, Text
from rules.customers.records import Customer, Identity, Location
from rules.tariff.quote import Quote
from rules.tariff.request import Request

ApplicationStatus = Literal["open", "approved", "withdrawn", "refused"]
APPLICATION_STATUSES: dict[ApplicationStatus, str] = {
    "open": "Open",
    "approved": "Approved",
    "withdrawn": "Withdrawn",
    "refused": "Refused",
}

# The three reasons for a customer service inspection, 30 TAC 290.46(j).
InspectionReason = Literal["new-construction", "plumbing-change", "suspected-hazard"]
INSPECTION_REASONS: dict[InspectionReason, str] = {
    "new-construction": "New construction",
    "plumbing-change": "Major plumbing change",
    "suspected-hazard": "Suspected hazard",
}

InspectorLicense = Literal["customer-service", "plumbing", "water-supply-protection"]
INSPECTOR_LICENSES: dict[InspectorLicense, str] = {
    "customer-service": "Customer Service Inspector",
    "plumbing": "Plumbing Inspector",
    "water-supply-protection": "Water Supply Protection Specialist",
}

SignedAs = Literal[
    "applicant", "co-applicant", "landlord", "agreement-customer", "agreement-utility"
]


class Hookup(Record):
    """As much of an application as field work turns on. A field station is sent only this."""

    table = "hookups"
    usual_part = Part.WORK

    application_id: str
    account_id: str
    location_id: str
    applied_on: date | None
    kind: RequestKind
    service: Service
    area: Text
    inspection_reason: InspectionReason | None
    temporary_water: bool
    uninspected_id: str | None


class Application(Record):
    table = "applications"

    # What the applicant says.
    request: Request = Field(default_factory=Request)
    tenure_date: date | None = None  # of the settlement or the lease
    start_date: date | None = None
    former_customer: bool = False
    previous_address: Text = ""
    reference: Text = ""
    landlord_name: Text = ""
    landlord_phone: Phone = ""
    landlord_address: Text = ""
    inspection_reason: InspectionReason | None = None
    temporary_water: bool = False
    needs_easement: bool = False

    # What a member-owned utility also asks.
    future_mailing: Address | None = None
    ownership_proof: Text = ""
    previous_owner: Text = ""
    household_size: int | None = Field(None, ge=0, le=999)
    livestock: Text = ""
    special_needs: Note = ""

    # What the office fills in.
    number: str = ""
    customer_id: str = ""
    location_id: str = ""
    account_id: str = ""
    quote_id: str | None = None
    uninspected_id: str | None = None  # an earlier application here whose inspection is still due
    applied_on: date | None = None
    signed_on: date | None = None
    landlord_signed_on: date | None = None
    agreement_signed_on: date | None = None
    ownership_shown_on: date | None = None  # the deed, or a renter's lease
    easement_on: date | None = None
    transfer_signed_on: date | None = None
    signatures: dict[SignedAs, Signature] = Field(default_factory=dict)  # made on the screen
    status: ApplicationStatus = "open"
    decided_on: date | None = None
    grounds: tuple[Text, ...] = ()
    explanation: Note = ""

    @property
    def hookup(self) -> Hookup:
        return Hookup(
            id=id_for("hookup", self.id),
            application_id=self.id,
            account_id=self.account_id,
            location_id=self.location_id,
            applied_on=self.applied_on,
            kind=self.request.kind,
            service=self.request.service,
            area=self.request.area,
            inspection_reason=self.inspection_reason,
            temporary_water=self.temporary_water,
            uninspected_id=self.uninspected_id,
        )


_FIELDS = list(Application.model_fields)
OFFICE_FIELDS = _FIELDS[_FIELDS.index("number") :]


class ApplicationForm(Frozen):
    """The four records that one paper application fills."""

    application: Application
    customer: Customer
    identity: Identity
    location: Location

    @property
    def billing_address(self) -> Address:
        return self.customer.mailing or self.location.address


class Lead(Frozen):
    """What is already known when an application is started."""

    request: Request | None = None
    name: Text = ""
    phone: Phone = ""
    quote_id: str | None = None
    customer_id: str | None = None


class IssuedQuote(Record):
    """A quote as it was given. It is never changed: a new one takes its place."""

    table = "quotes"

    number: str
    issued_on: date
    expires_on: date | None
    name: Text = ""
    phone: Phone = ""
    address: str = ""
    request: Request
    quote: Quote

    def expired(self, today: date) -> bool:
        return self.expires_on is not None and today > self.expires_on


class Certificate(Record):
    """A customer service inspection certificate on file for a location."""

    table = "certificates"
    usual_part = Part.WORK

    location_id: str
    application_id: str | None = None
    report_id: str | None = None  # None for an outside inspector's certificate
    inspected_on: date
    inspector: Text = Field(min_length=1)
    license_type: InspectorLicense
    license_number: Text = Field(min_length=1)
