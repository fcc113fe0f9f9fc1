"""A person's new name, and a place's new address. The old ones still find the account."""

from datetime import date

from office.accounts.event_fees import TRANSFER_FEE, FeeAnswers, charge_event_fee, fee_facts
from office.accounts.people import approved_account, require_date, role_on
from office.core.open_office import Office
from office.customers.details import save_customer, to_be_signed_again
from office.customers.events import recording
from office.customers.matching import known_location
from office.customers.roles import present_people
from rules.applications.checks import address_problems
from rules.applications.records import Application
from rules.core.contact import Address, name_key
from rules.core.errors import FieldProblems
from rules.core.streets import street_key
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Location, Mailing
from rules.importing.sharing import same_town
from rules.safety.permissions import Permission


def change_name(
    office: Office,
    account_id: str,
    role_id: str,
    name: str,
    day: date,
    fee: FeeAnswers | None = None,
) -> AccountEvent:
    """For the same person, on all her accounts. With `fee`, the transfer fee is charged."""
    with office.action(Permission.CHANGE_A_NAME):
        account = approved_account(office, account_id)
        person = role_on(office, account, role_id).person
        if name == person.name:
            raise FieldProblems({"name": "That is the name already."})
        for other in present_people(office, account):
            if other.person.id != person.id and name_key(other.person.name) == name_key(name):
                problem = (
                    "That is someone else on this account. Record a death or a divorce instead."
                )
                raise FieldProblems({"name": problem})
        require_date(office, account, day)
        fees = fee_facts(office, account_id, TRANSFER_FEE, fee) if fee else []
        event = AccountEvent(
            kind="new-name",
            account_id=account_id,
            customer_id=person.id,
            happened_on=day,
            summary=f"{person.name} is now {name}",
            facts=[("Former name", person.name), ("New name", name), *fees],
        )
        with recording(office, event, f"name {person.id}") as keyed:
            save_customer(office, person.but(name=name))
            if fee:
                charge_event_fee(office, keyed, TRANSFER_FEE, fee)
    return event


def change_address(office: Office, account_id: str, address: Address, day: date) -> AccountEvent:
    """The same tap, with all its history. Mail that went to the old address follows."""
    store = office.store
    if problems := address_problems("address", address):
        raise FieldProblems(problems)
    with office.action(Permission.CHANGE_AN_ADDRESS):
        account = approved_account(office, account_id)
        place = store.get(Location, account.location_id)
        if address == place.address:
            raise FieldProblems({"address.street": "That is the address already."})
        known = known_location(office, Location(address=address), "")
        if (
            known
            and known.location.id != place.id
            and street_key(address.street) != street_key(place.address.street)
        ):
            problem = f"Account {known.account.number}, {known.holder.name}, has that address."
            raise FieldProblems(
                {"address.street": f"{problem} If it was renumbered too, change it first."}
            )
        require_date(office, account, day)
        event = AccountEvent(
            kind="new-address",
            account_id=account_id,
            customer_id=account.customer_id,
            happened_on=day,
            summary=f"{place.label} is now {address}",
            facts=[("It was", str(place.where)), ("New address", str(address))],
        )
        with recording(office, event, f"address {place.id}"):
            store.put(place.but(address=address))
            _readdress_mail(office, account, place.address, address)
            for application in store.find(Application, location_id=place.id, status="open"):
                store.put(to_be_signed_again(office, application))
    return event


def _readdress_mail(office: Office, account: Account, old: Address, new: Address) -> None:
    def is_old(mailing: Mailing) -> bool:
        return (
            isinstance(mailing, Address)
            and street_key(mailing.street) == street_key(old.street)
            and same_town(mailing, old)
        )

    store = office.store
    for each in present_people(office, account):
        if is_old(each.person.mailing):
            store.put(each.person.but(mailing=new))
    for other in store.find(Account, customer_id=account.customer_id):
        if is_old(other.mailing):
            store.put(other.but(mailing=new))
