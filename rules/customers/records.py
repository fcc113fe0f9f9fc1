"""Who is served, and where. Owners change and the tap stays, so these are separate records."""

from datetime import date
from typing import Literal

from pydantic import Field

from rules.core.choices import CustomerClass, Service, supplies
from rules.core.contact import Address, Email, LastFour, Phone, PwsId
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.record import Part, Record
from rules.core.text import Note, Text

EmergencyContact = Literal["home-phone", "cell-phone", "text", "email"]
EMERGENCY_CONTACTS: dict[EmergencyContact, str] = {
    "home-phone": "Home phone",
    "cell-phone": "Cell phone",
    "text": "Text",
    "email": "Email",
}

# The voluntary box on the USDA's service application.
ETHNICITIES = ("Hispanic or Latino", "Not Hispanic or Latino")
RACES = (
    "American Indian or Alaska Native",
    "Asian",
    "Black or African American",
    "Native Hawaiian or Other Pacific Islander",
    "White",
)
SEXES = ("Female", "Male")

AccountStatus = Literal[
    "applied", "awaiting-inspection", "temporary", "permanent", "disconnected", "closed"
]
ACCOUNT_STATUSES: dict[AccountStatus, str] = {
    "applied": "Applied",
    "awaiting-inspection": "Off until inspected",
    "temporary": "Temporary service",
    "permanent": "Permanent service",
    "disconnected": "Disconnected",
    "closed": "Closed",
}


class Customer(Record):
    table = "customers"
    usual_part = Part.WORK

    name: Text
    co_applicant: Text = ""
    mailing: Address | None = None  # None: mail goes to the service address
    home_phone: Phone = ""
    day_phone: Phone = ""
    cell_phone: Phone = ""
    email: Email = ""
    emergency_contact: EmergencyContact | None = None

    @property
    def phone(self) -> str:
        return self.cell_phone or self.day_phone or self.home_phone


class Identity(Record):
    """Kept apart from the customer, so that it can be withheld from whoever has no need of it."""

    table = "identities"

    customer_id: str = ""
    ssn_last_four: LastFour = ""
    drivers_license: Text = ""
    birth_date: date | None = None
    ethnicity: Text = ""
    races: tuple[Text, ...] = ()
    sex: Text = ""


class Location(Record):
    table = "locations"
    usual_part = Part.WORK

    address: Address = Field(default_factory=Address)
    lot: Text = ""
    block: Text = ""
    section: Text = ""
    subdivision: Text = ""
    county: Text = ""
    area: Text = ""  # the tariff's name for the place, which decides its rates
    pws_id: PwsId = ""
    legal_description: Note = ""
    acreage: Text = ""
    hazards: Note = ""  # what a field tech should know before going there


class Account(Record):
    """One customer's service at one location."""

    table = "accounts"
    usual_part = Part.WORK

    number: str
    customer_id: str
    location_id: str
    status: AccountStatus = "applied"
    service: Service = "water"
    customer_class: CustomerClass = "residential"
    meter_size: MeterSize = "5/8"
    opened_on: date | None = None
    closed_on: date | None = None

    @property
    def in_service(self) -> bool:
        return self.status not in ("applied", "closed")

    def serves(self, service: Service) -> bool:
        """Whether this account now has any part of that service."""
        return self.in_service and bool(set(supplies(self.service)) & set(supplies(service)))


class Served(Frozen):
    """An account with its customer and its location."""

    account: Account
    customer: Customer
    location: Location
