"""When two accounts belong to one customer, or follow each other at one tap."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from rules.core.contact import Address, name_key
from rules.core.streets import street_key
from rules.core.text import fold, listed
from rules.customers.records import Customer, Location, Mailing, mailed_elsewhere, mailing_for
from rules.importing.remarks import Remark, shown
from rules.importing.rows import PHONES, Listed

_street_key = lru_cache(maxsize=16)(street_key)


def address_key(address: Address) -> str:
    return _street_key(address.street)


def same_town(one: Address, other: Address) -> bool:
    if one.zip and other.zip:
        return one.zip[:5] == other.zip[:5]
    return not (one.city and other.city) or fold(one.city) == fold(other.city)


class People:
    """A customer has one vote, so a name alone never joins two rows."""

    def __init__(self) -> None:
        self.new: dict[str, Customer] = {}
        self._on_file: dict[str, Customer] = {}
        self._by_phone: dict[tuple[str, str], Customer] = {}
        self._by_mail: dict[tuple[str, str], list[tuple[Address, Customer]]] = defaultdict(list)

    def remember(self, each: Listed, customer: Customer | None = None) -> None:
        name, mail = name_key(each.customer.name), _mail(each)
        customer = customer or each.customer
        self._on_file.setdefault(customer.id, customer)
        self._by_mail[name, address_key(mail)].append((mail, customer))
        for phone in _phones(each.customer):
            self._by_phone.setdefault((name, phone), customer)

    def customer_for(self, each: Listed, remarks: list[Remark]) -> str:
        known = self._find(each)
        self.remember(each, known)
        if known is None:
            self.new[each.customer.id] = each.customer
            return each.customer.id
        if known.id in self.new:
            known = self.new[known.id] = _filled_in(self.new[known.id], each.customer)
        text = f"It is one more account of {shown(known.name)}."
        if lost := _not_kept(known, each.customer):
            text += f" The customer’s details stay as they are, without {listed(lost)}."
        remarks.append(Remark(each.row, text))
        return known.id

    def mailing_of(self, row: Listed, customer_id: str) -> Mailing:
        """An account's mail goes where its own row says, whatever the customer's others do."""
        customer = self.new.get(customer_id) or self._on_file[customer_id]
        return mailing_for(row.customer.mailing, customer)

    def _find(self, each: Listed) -> Customer | None:
        name, mail = name_key(each.customer.name), _mail(each)
        for address, customer in self._by_mail.get((name, address_key(mail)), []):
            if same_town(address, mail):
                return customer
        by_phone = (self._by_phone.get((name, phone)) for phone in _phones(each.customer))
        return next(filter(None, by_phone), None)


def _mail(each: Listed) -> Address:
    return mailed_elsewhere(each.account.mailing, each.customer) or each.location.address


def _phones(customer: Customer) -> list[str]:
    return [phone for kind in PHONES if (phone := getattr(customer, kind))]


def _filled_in(known: Customer, other: Customer) -> Customer:
    blanks = {name: value for name, value in other if value and not getattr(known, name)}
    phones = [phone for phone in _phones(other) if phone not in _phones(known)]
    free = [kind for kind in PHONES if not getattr(known, kind)]
    free.sort(key=lambda kind: getattr(other, kind) not in phones)
    details = {name: value for name, value in blanks.items() if name not in PHONES}
    return known.but(**details, **dict(zip(free, phones, strict=False)))


def _not_kept(known: Customer, other: Customer) -> list[str]:
    lost = [phone for phone in _phones(other) if phone not in _phones(known)]
    for name in ("co_applicant", "email"):
        if fold(getattr(other, name)) not in ("", fold(getattr(known, name))):
            lost.append(getattr(other, name))
    return [f"“{shown(each)}”" for each in lost]


@dataclass
class _Tap:
    location: Location
    meter: str
    in_use: bool


class Premises:
    """Two open accounts at one address are two taps. A closed one hands its tap on."""

    def __init__(self) -> None:
        self.new: list[Location] = []
        self._taps: dict[tuple[str, ...], dict[str, _Tap]] = defaultdict(dict)
        self._meters: dict[str, str] = {}

    def remember(self, each: Listed) -> None:
        tap = _Tap(each.location, each.meter, in_use=False)
        self._use(self._taps[_plot(each.location)].setdefault(each.location.id, tap), each)

    def location_for(self, each: Listed, remarks: list[Remark]) -> tuple[str, str]:
        """The location's id, and the meter if it has yet to be recorded there."""
        if each.account.in_service and (holder := self._meters.get(each.meter)):
            remarks.append(Remark(each.row, f"Meter {shown(each.meter)} is also {holder}."))
        for tap in self._taps[_plot(each.location)].values():
            if (
                not (tap.in_use and each.account.in_service)
                and same_town(tap.location.address, each.location.address)
                and (tap.meter == each.meter or not (tap.meter and each.meter))
            ):
                new_meter = "" if tap.meter else each.meter
                self._use(tap, each)
                return tap.location.id, new_meter
        self.remember(each)
        self.new.append(each.location)
        return each.location.id, each.meter

    def _use(self, tap: _Tap, each: Listed) -> None:
        tap.meter = tap.meter or each.meter
        tap.in_use |= each.account.in_service
        if each.meter and each.account.in_service:
            where = f"in row {each.row}" if each.row else f"on account {shown(each.account.number)}"
            self._meters.setdefault(each.meter, where)


def _plot(location: Location) -> tuple[str, ...]:
    parts = (location.area, location.subdivision, location.lot, location.block, location.section)
    return address_key(location.address), *parts
