"""One row of the file as a customer, a location and an account."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from rules.core.contact import Address, parse_email, parse_phone
from rules.core.errors import BadInput
from rules.core.text import parse_line
from rules.customers.records import Account, Customer, Location
from rules.importing import cells as read
from rules.importing.columns import DETAILS
from rules.importing.remarks import Remark, masked, shown
from rules.released_names import keep_released_names
from rules.tariff.areas import Place
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

keep_released_names(__name__)

T = TypeVar("T")
PHONES = ("day_phone", "home_phone", "cell_phone")


class ListedHolding(NamedTuple):
    item: str
    amount: Decimal
    since: date | None


@dataclass(frozen=True)
class Listed:
    """An account as a list has it. With no number in the list, its `number` is blank."""

    row: int
    customer: Customer
    location: Location
    account: Account
    meter: str
    held: tuple[ListedHolding, ...] = ()


@dataclass(frozen=True)
class Setting:
    """What the office knows that the file does not."""

    today: date
    standard_meter: str
    find_place: Callable[[str], Place]
    has_areas: bool


class RowReader:
    def __init__(self, row: int, cells: Mapping[str, str], setting: Setting) -> None:
        self.row, self._cells, self._setting = row, cells, setting
        self.remarks: list[Remark] = []
        self.lacks_size = False

    def listed(self) -> Listed | None:
        """None if the row has a problem. All of them are then in `remarks`."""
        customer, location = self._customer(), self._location()
        account = self._account(customer, location)
        meter = self._get("meter_number", read.read_number) or ""
        held = tuple(filter(None, map(self._holding, (DEPOSIT, MEMBERSHIP))))
        for what, value in (("name", customer.name), ("service address", location.address.street)):
            if not value and not self._has_problem():
                self._say(f"It has no {what}.", is_problem=True)
        if self._has_problem():
            return None
        return Listed(self.row, customer, location, account, meter, held)

    def _has_problem(self) -> bool:
        return any(remark.is_problem for remark in self.remarks)

    def _say(self, text: str, *, is_problem: bool = False) -> None:
        self.remarks.append(Remark(self.row, masked(text), is_problem))

    def _get(self, detail: str, parse: Callable[[str], T], *, vital: bool = True) -> T | None:
        if not (cell := self._cells.get(detail)):
            return None
        try:
            return parse(text) if (text := read.read_text(cell)) else None
        except BadInput as error:
            fate = "" if vital else " is left out"
            self._say(f"{DETAILS[detail]} “{shown(cell)}”{fate}: {error}", is_problem=vital)
            return None

    def _text(self, *details: str) -> str:
        joined = " ".join(filter(None, (self._get(detail, str) for detail in details)))
        try:
            return parse_line(joined) if len(details) > 1 else joined
        except BadInput as error:
            self._say(f"{DETAILS[details[0]]}: {error}", is_problem=True)
            return ""

    def _date(self, detail: str) -> date | None:
        return self._get(detail, lambda text: read.read_date(text, self._setting.today))

    def _address(self, street: str, prefix: str = "") -> Address:
        return Address(
            street=street,
            city=self._text(f"{prefix}city"),
            state=self._get(f"{prefix}state", read.read_state) or "TX",
            zip=self._get(f"{prefix}zip", read.read_zip) or "",
        )

    def _customer(self) -> Customer:
        mailing = self._address(self._text("mailing_address"), "mailing_")
        if mailing.last_line and not mailing.street:
            self._say("Its mailing address has no street, so mail goes to the service address.")
        return Customer(
            name=self._text("name") or self._text("first_name", "last_name"),
            co_applicant=self._text("co_applicant"),
            mailing=mailing if mailing.street else None,
            email=self._get("email", parse_email, vital=False) or "",
            **self._phones(),
        )

    def _phones(self) -> dict[str, Any]:
        phones = {kind: self._get(kind, parse_phone, vital=False) or "" for kind in PHONES}
        phone = self._get("phone", parse_phone, vital=False)
        if phone and phone not in phones.values():
            if free := next((kind for kind in PHONES if not phones[kind]), None):
                phones[free] = phone
            else:
                self._say(f"A customer has three phones at most, so {phone} is left out.")
        return phones

    def _location(self) -> Location:
        by_subdivision = self._setting.has_areas and "area" not in self._cells
        place = self._get("subdivision" if by_subdivision else "area", self._setting.find_place)
        subdivision = "" if by_subdivision else self._text("subdivision")
        street = self._text("service_address")
        return Location(
            address=self._address(self._text("service_address", "unit") if street else ""),
            area=place.label if place else "",
            pws_id=place.area.pws_id if place else "",
            subdivision=subdivision or (place.name if place else ""),
            county=self._text("county") or (place.area.county if place else ""),
            lot=self._text("lot"),
            block=self._text("block"),
            section=self._text("section"),
        )

    def _account(self, customer: Customer, location: Location) -> Account:
        size = self._get("meter_size", read.read_meter_size)
        self.lacks_size = size is None
        closed_on = self._date("closed")
        return Account(
            number=self._get("account", read.read_number) or "",
            customer_id=customer.id,
            location_id=location.id,
            status=self._get("status", read.read_status)
            or ("closed" if closed_on else "permanent"),
            service=self._get("service", read.read_service) or "water",
            customer_class=self._get("class", read.read_class) or "residential",
            meter_size=size or self._setting.standard_meter,
            opened_on=self._date("opened"),
            closed_on=closed_on,
        )

    def _holding(self, item: str) -> ListedHolding | None:
        amount, since = self._get(item, read.read_money), self._date(f"{item}_date")
        if since and not self._cells.get(item):
            self._say(f"It has a {item} date but no amount, so no {item} is recorded.")
        return ListedHolding(item, amount, since) if amount else None
