"""Recognizing a customer or an address that the office already has."""

from dataclasses import dataclass

from db import search
from office.core.open_office import Office
from rules.applications.records import Application
from rules.core.text import fold
from rules.customers.listings import CustomerRow
from rules.customers.records import Account, Customer, Location


@dataclass(frozen=True)
class KnownLocation:
    location: Location
    account: Account  # the one in service, or else the latest
    holder: Customer
    open_application: Application | None


def similar_customers(office: Office, name: str, phones: list[str]) -> list[CustomerRow]:
    """Those with the same name in any order or accents, or with one of these phones."""
    db = office.store.connection
    rows = search.customers_named(db, name) if fold(name) else []
    for phone in filter(None, phones):
        rows += search.find_customers(db, "".join(filter(str.isdigit, phone)), 0, 3)
    return list({row.id: row for row in rows}.values())


def same_location(office: Office, typed: Location) -> Location | None:
    """The same street address in the same town, unless a lot, block or section says otherwise."""
    if not fold(typed.address.street):
        return None
    for location_id in search.location_ids_on(office.store.connection, typed.address.street):
        known = office.store.get(Location, location_id)
        other_town = _differ(known.address.zip[:5], typed.address.zip[:5]) and (
            fold(known.address.city) != fold(typed.address.city)
        )
        parts = ("lot", "block", "section")
        if not other_town and not any(_differ(getattr(known, p), getattr(typed, p)) for p in parts):
            return known
    return None


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and fold(one).lstrip("0") != fold(other).lstrip("0")


def known_location(office: Office, typed: Location, application_id: str) -> KnownLocation | None:
    """What is on file for this address, apart from the application being typed."""
    location = same_location(office, typed)
    if location is None:
        return None
    applications = office.store.find(Application, location_id=location.id)
    own = {a.account_id for a in applications if a.id == application_id}
    accounts = [a for a in office.store.find(Account, location_id=location.id) if a.id not in own]
    if not accounts:
        return None
    account = sorted(accounts, key=lambda account: account.in_service)[-1]
    waiting = [a for a in applications if a.status == "open" and a.id != application_id]
    holder = office.store.get(Customer, account.customer_id)
    return KnownLocation(location, account, holder, waiting[0] if waiting else None)
