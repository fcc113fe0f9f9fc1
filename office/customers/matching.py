"""Recognizing a customer or an address that the office already has."""

from dataclasses import dataclass
from decimal import Decimal

from db import search
from office.core.open_office import Office
from office.customers.standing import debts_of
from rules.applications.records import Application, Hookup
from rules.core.choices import RequestKind
from rules.core.contact import phone_digits
from rules.core.money import total
from rules.core.streets import street_key
from rules.core.text import fold
from rules.customers.listings import CustomerRow
from rules.customers.records import Account, Customer, Location


@dataclass(frozen=True)
class KnownLocation:
    location: Location
    account: Account  # the one in service, or else the latest
    holder: Customer
    open_application: Application | None
    had_service: bool = False

    def request_kind(self, applicant_id: str) -> RequestKind | None:
        """What her application here is for, or None if there has never been a tap."""
        account = self.account
        is_off = account.suspended_on or account.status == "disconnected"
        if account.in_service and not (is_off and account.customer_id == applicant_id):
            return "transfer"
        return "re-service" if self.had_service else None


def similar_customers(office: Office, name: str, phones: list[str]) -> list[CustomerRow]:
    """Those with the same name in any order or accents, or with one of these phones."""
    db = office.store.connection
    rows = search.customers_named(db, name) if fold(name) else []
    for phone in filter(None, phones):
        rows += search.find_customers(db, phone_digits(phone), 0, 3)
    return list({row.id: row for row in rows}.values())


def same_location(office: Office, typed: Location) -> Location | None:
    """The place on file with that street address, or where either has none, that lot or land."""
    ids = search.location_ids_like(office.store.connection, typed)
    alike = [office.store.get(Location, location_id) for location_id in ids]
    return next((known for known in alike if _is_same_place(known, typed)), None)


def _is_same_place(known: Location, typed: Location) -> bool:
    is_other_town = _differ(known.address.zip[:5], typed.address.zip[:5]) and (
        fold(known.address.city) != fold(typed.address.city)
    )
    parts = ("lot", "block", "section")
    if is_other_town or any(_differ(getattr(known, p), getattr(typed, p)) for p in parts):
        return False
    streets = street_key(known.address.street), street_key(typed.address.street)
    if all(streets):
        return streets[0] == streets[1]
    return not _differ(known.subdivision, typed.subdivision)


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
    never_served = {a.account_id for a in applications if a.status != "approved"}
    never_served |= {a.id for a in accounts if not a.in_service and _was_lost(office, a)}
    account = sorted(accounts, key=lambda each: (each.in_service, each.id not in never_served))[-1]
    waiting = [a for a in applications if a.status == "open" and a.id != application_id]
    holder = office.store.get(Customer, account.customer_id)
    return KnownLocation(
        location, account, holder, waiting[0] if waiting else None, account.id not in never_served
    )


def _was_lost(office: Office, account: Account) -> bool:
    """It came back after a restore without its application, which was never approved."""
    return not account.opened_on and office.store.latest(Hookup, account_id=account.id) is not None


def known_place(office: Office, location_id: str) -> Location:
    return office.store.get(Location, location_id)


def namesakes_in_debt(office: Office, customer: Customer) -> list[tuple[CustomerRow, Decimal]]:
    """Other records with her name or a phone of hers, and what each owes."""
    phones = [customer.cell_phone, customer.home_phone, customer.day_phone]
    rows = (
        row for row in similar_customers(office, customer.name, phones) if row.id != customer.id
    )
    owed = ((row, total(debt.amount for debt in debts_of(office, row.id))) for row in rows)
    return [(row, amount) for row, amount in owed if amount]
