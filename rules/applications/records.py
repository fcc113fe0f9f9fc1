"""An application for service, its quote, and the inspection that it may wait on."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from rules.core.choices import RequestKind, Service
from rules.core.contact import Address, Phone
from rules.core.marks import Mark, RecordId, fields_marked
from rules.core.model import Frozen
from rules.core.record import Part, Record, id_for
from rules.core.signatures import Signature
from rules.core.text import Note, Text
from rules.customers.records import Customer, Identity, Location, Mailing, mailed_elsewhere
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
    noun = "Connection"
    is_derived = True
    usual_part = Part.WORK

    application_id: RecordId
    account_id: RecordId
    location_id: RecordId
    applied_on: date | None
    kind: RequestKind
    service: Service
    area: Text = Field(title="subdivision or water system")
    inspection_reason: InspectionReason | None = Field(title="inspection needed for")
    temporary_water: bool
    uninspected_id: RecordId | None = Field(title="inspection still owed")


class Application(Record):
    table = "applications"
    known_by = ("number",)

    # What the applicant says.
    request: Request = Field(default_factory=Request, title="")
    tenure_date: date | None = Field(
        None, title="settlement or lease date"
    )  # of the settlement or the lease
    start_date: date | None = Field(None, title="start service on")
    former_customer: bool = Field(False, title="a customer before")
    previous_address: Text = ""
    reference: Text = ""
    landlord_name: Text = ""
    landlord_phone: Phone = ""
    landlord_address: Text = ""
    signer_name: Text = Field("", title="signs for the business")
    signer_title: Text = Field("", title="signer’s title")
    contact_name: Text = Field("", title="contact")
    contact_phone: Phone = Field("", title="contact’s phone")
    inspection_reason: InspectionReason | None = Field(None, title="inspection needed for")
    temporary_water: bool = False
    needs_easement: bool = False

    # What a member-owned utility also asks.
    future_mailing: Address | None = Field(None, title="future billing address")
    ownership_proof: Text = Field("", title="proof of ownership")
    previous_owner: Text = ""
    household_size: int | None = Field(None, ge=0, le=999, title="people in home")
    livestock: Text = ""
    special_needs: Note = ""

    # What the office fills in.
    number: Annotated[str, Mark.BY_OFFICE] = ""
    customer_id: Annotated[RecordId, Mark.BY_OFFICE] = ""
    location_id: Annotated[RecordId, Mark.BY_OFFICE] = ""
    account_id: Annotated[RecordId, Mark.BY_OFFICE] = ""
    quote_id: Annotated[RecordId | None, Mark.BY_OFFICE] = None
    uninspected_id: Annotated[RecordId | None, Mark.BY_OFFICE] = Field(
        None, title="inspection still owed"
    )  # an earlier application here whose inspection is still due
    applied_on: Annotated[date | None, Mark.BY_OFFICE] = None  # the day that it was received
    signed_on: Annotated[date | None, Mark.BY_OFFICE] = None
    landlord_signed_on: Annotated[date | None, Mark.BY_OFFICE] = None
    agreement_signed_on: Annotated[date | None, Mark.BY_OFFICE] = Field(
        None, title="temporary-water agreement signed on"
    )
    ownership_shown_on: Annotated[date | None, Mark.BY_OFFICE] = Field(
        None, title="proof of ownership shown on"
    )  # the deed, or a renter's lease
    easement_on: Annotated[date | None, Mark.BY_OFFICE] = Field(None, title="easement received on")
    transfer_signed_on: Annotated[date | None, Mark.BY_OFFICE] = None
    signatures: Annotated[dict[SignedAs, Signature], Mark.BY_OFFICE, Mark.SECRET] = Field(
        default_factory=dict
    )  # made on the screen
    status: Annotated[ApplicationStatus, Mark.BY_OFFICE, Mark.DECIDES_THE_REST] = "open"
    decided_on: Annotated[date | None, Mark.BY_OFFICE] = None
    grounds: Annotated[tuple[Text, ...], Mark.BY_OFFICE] = ()
    explanation: Annotated[Note, Mark.BY_OFFICE] = ""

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


OFFICE_FIELDS = [
    name for name in Application.model_fields if name in fields_marked(Application, Mark.BY_OFFICE)
]


class ApplicationForm(Frozen):
    """The four records that one paper application fills."""

    application: Application
    customer: Customer
    identity: Identity
    location: Location
    mailing: Mailing = None  # the account's own

    @property
    def mailed_elsewhere(self) -> Address | None:
        return mailed_elsewhere(self.mailing, self.customer)

    @property
    def billing_address(self) -> Address:
        return self.mailed_elsewhere or self.location.where


class Lead(Frozen):
    """What is already known when an application is started."""

    request: Request | None = None
    name: Text = ""
    phone: Phone = ""
    quote_id: str | None = None
    customer_id: str | None = None
    location_id: str | None = None
    landlord_id: str | None = None  # the place is rented from this customer


class IssuedQuote(Record):
    """A quote as it was given. It is never changed: a new one takes its place."""

    table = "quotes"
    known_by = ("number", "name")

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
    known_by = ("inspector",)
    usual_part = Part.WORK

    location_id: RecordId
    application_id: RecordId | None = None
    report_id: RecordId | None = None  # None for an outside inspector's certificate
    inspected_on: date
    inspector: Text = Field(min_length=1)
    license_type: InspectorLicense
    license_number: Text = Field(min_length=1)
