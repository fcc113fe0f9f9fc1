"""Who is served, and where. Owners change and the tap stays, so these are separate records."""

from datetime import date
from textwrap import shorten
from typing import Annotated, Literal

from pydantic import Field

from rules.core.choices import CustomerClass, Service, supplies
from rules.core.contact import Address, Email, LastFour, Phone, PwsId
from rules.core.marks import Mark, RecordId
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.record import Part, Record
from rules.core.text import Note, Text, as_it_looks, is_blank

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
    """A person or a business, whatever role it has on an account."""

    table = "customers"
    starts_derived = True
    known_by = ("name",)
    usual_part = Part.WORK

    name: Text
    co_applicant: Text = Field("", title="co-applicant")
    mailing: Address | None = Field(
        None, title="mailing address"
    )  # for accounts with none of their own
    home_phone: Phone = ""
    day_phone: Phone = ""
    cell_phone: Phone = ""
    email: Email = ""
    emergency_contact: EmergencyContact | None = Field(None, title="in a water emergency")

    is_business: bool = Field(False, title="a business")
    died_on: date | None = None
    joined_to_id: RecordId | None = Field(None, title="joined to")  # it was a second record of her

    @property
    def phone(self) -> str:
        return self.cell_phone or self.day_phone or self.home_phone


class Identity(Record):
    """Kept apart from the customer, so that it can be withheld from whoever has no need of it."""

    table = "identities"
    noun = "Identity"

    customer_id: RecordId = ""
    ssn_last_four: LastFour = Field("", title="last 4 of SSN")
    drivers_license: Text = Field("", title="driver’s license")
    birth_date: date | None = None
    ethnicity: Text = ""
    races: tuple[Text, ...] = Field((), title="race")
    sex: Text = ""


class Location(Record):
    table = "locations"
    noun = "Property"
    usual_part = Part.WORK

    address: Address = Field(default_factory=Address)
    lot: Text = ""
    block: Text = ""
    section: Text = ""
    subdivision: Text = ""
    county: Text = ""
    area: Text = Field(
        "", title="subdivision or water system"
    )  # the tariff's name for the place, which decides its rates
    pws_id: PwsId = Field("", title="PWS ID")
    legal_description: Note = ""
    acreage: Text = Field("", title="acres")
    hazards: Annotated[Note, Mark.BY_OFFICE] = (
        ""  # what a field tech should know before going there
    )

    @property
    def plat(self) -> str:
        """`Lot 4, Block B, Example Acres`. Blank unless the lot can be told from others."""
        if is_blank(self.lot) or (is_blank(self.block) and is_blank(self.subdivision)):
            return ""
        parts = {
            "Lot": self.lot,
            "Block": self.block,
            "Section": self.section,
            "": self.subdivision,
        }
        return ", ".join(f"{name} {part}".strip() for name, part in parts.items() if part)

    @property
    def label(self) -> str:
        """The street address, or until there is one its lot or its legal description."""
        if not is_blank(self.address.street):
            return self.address.street
        return self.plat or shorten(as_it_looks(self.legal_description), 120, placeholder="…")

    @property
    def where(self) -> Address:
        """For showing and printing. `address` is what is stored."""
        return self.address.model_copy(update={"street": self.label})


# Where an account's mail goes. None: wherever its customer's does.
Mailing = Address | Literal["service-address"] | None


def mailed_elsewhere(mailing: Mailing, customer: Customer) -> Address | None:
    """None if the mail goes to the service address."""
    return None if mailing == "service-address" else mailing or customer.mailing


def mailing_for(wanted: Address | None, customer: Customer) -> Mailing:
    """What an account stores so that its mail goes there, or with None to the service address."""
    return None if wanted == customer.mailing else wanted or "service-address"


class Account(Record):
    """Service at one location. `customer_id` is its present holder, and others have roles on it."""

    table = "accounts"
    known_by = ("number",)
    usual_part = Part.WORK

    number: str
    customer_id: RecordId
    location_id: RecordId
    status: Annotated[AccountStatus, Mark.DECIDES_THE_REST] = "applied"
    service: Service = "water"
    customer_class: CustomerClass = Field("residential", title="class")
    meter_size: MeterSize = "5/8"
    opened_on: date | None = None
    closed_on: date | None = None
    mailing: Mailing = Field(None, title="mailing address")
    suspended_on: date | None = Field(None, title="suspended for the season from")
    back_on: date | None = Field(None, title="expected back on")

    @property
    def in_service(self) -> bool:
        return self.status not in ("applied", "closed")

    def serves(self, service: Service) -> bool:
        """Whether this account now has any part of that service."""
        return self.in_service and self.shares_a_supply(service)

    def shares_a_supply(self, service: Service) -> bool:
        return bool(set(supplies(self.service)) & set(supplies(service)))


class Served(Frozen):
    """An account with its customer and its location."""

    account: Account
    customer: Customer  # whose `co_applicant` names this account's co-holders
    location: Location
    tenant: Customer | None = None

    @property
    def mailed_elsewhere(self) -> Address | None:
        return mailed_elsewhere(self.account.mailing, self.customer)

    @property
    def mailing_address(self) -> Address:
        return self.mailed_elsewhere or self.location.where
