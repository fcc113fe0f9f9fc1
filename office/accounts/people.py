"""People coming onto an account and leaving it, while its holder stays."""

from datetime import date

from office.accounts.mailing import set_mailing
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.events import recording
from office.customers.roles import give_records, people_on, present_people, record_of
from rules.applications.checks import address_problems, customer_problems
from rules.core.contact import Address, name_key
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import id_for
from rules.core.text import is_blank
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Customer
from rules.customers.roles import (
    ROLE_KINDS,
    AccountRole,
    OnAccount,
    RoleKind,
    date_problem,
    overlap_problem,
)
from rules.safety.permissions import Permission

NO_HOLDER = "That would leave the account with no holder. Say who has it now, or end the service."


def approved_account(office: Office, account_id: str) -> Account:
    """Inside an action. Everyone named on it then has a record."""
    account = office.store.get(Account, account_id)
    if account.status == "applied":
        raise BadInput("This account is only applied for. Change its application instead.")
    give_records(office, account_id)
    return account


def require_date(
    office: Office, account: Account, day: date, *, may_be_ahead: bool = False
) -> None:
    if problem := date_problem(account, day, office.today(), may_be_ahead=may_be_ahead):
        raise FieldProblems({"day": problem})


def living_person(office: Office, person: Customer) -> Customer:
    """The record on file, with a phone that it lacked, or else the new one once it is checked."""
    on_file = office.store.latest(Customer, id=person.id)
    if on_file is None:
        if problems := customer_problems(person):
            raise FieldProblems(problems)
        return person
    on_file = office.store.get(Customer, record_of(office, on_file.id))
    if on_file.died_on:
        raise FieldProblems({"person": f"{on_file.name} died on {short_date(on_file.died_on)}."})
    return on_file if on_file.phone else on_file.but(cell_phone=person.phone)


def add_person(
    office: Office, account_id: str, person: Customer, kind: RoleKind, day: date, title: str = ""
) -> AccountEvent:
    """A co-holder, a landlord, a signer or a contact."""
    if kind in ("holder", "tenant"):
        raise FieldProblems({"kind": "A new holder or tenant is entered by what happened."})
    if kind == "signer" and is_blank(title):
        raise FieldProblems({"title": "Enter their title."})
    with office.action(Permission.ADD_A_PERSON):
        role = AccountRole(
            account_id=account_id, customer_id=person.id, kind=kind, began_on=day, title=title
        )
        role, person = _checked(office, role, person)
        words = OnAccount(role, person).in_words(office.tariff.member_owned)
        event = AccountEvent(
            kind="person-added",
            account_id=account_id,
            customer_id=person.id,
            happened_on=day,
            summary=f"{person.name} was added: {words}",
            facts=[(words, person.name), ("Phone", person.phone)],
        )
        with recording(office, event, f"added {account_id} {kind} {id_for(name_key(person.name))}"):
            office.store.put(person)
            office.store.put(role)
    return event


def rent_out(
    office: Office,
    account_id: str,
    tenant: Customer,
    day: date,
    *,
    gets_the_bill: bool,
    owners_mailing: Address | None,
) -> AccountEvent:
    """The account and the membership stay the owner's, and nothing is charged."""
    if not office.tariff.member_owned:
        raise BadInput("Here a renter is the customer, and makes an application of her own.")
    if owners_mailing and (problems := address_problems("mailing", owners_mailing)):
        raise FieldProblems(problems)
    with office.action(Permission.ADD_A_PERSON):
        role = AccountRole(
            account_id=account_id,
            customer_id=tenant.id,
            kind="tenant",
            began_on=day,
            gets_the_bill=gets_the_bill,
        )
        role, tenant = _checked(office, role, tenant)
        event = AccountEvent(
            kind="rented-out",
            account_id=account_id,
            customer_id=tenant.id,
            happened_on=day,
            summary=f"Rented to {tenant.name}" + (", who gets the bills" if gets_the_bill else ""),
            facts=[("Tenant", tenant.name), ("Tenant’s phone", tenant.phone)],
        )
        with recording(office, event):
            office.store.put(tenant)
            office.store.put(role)
            if owners_mailing != served_by(office, account_id).mailed_elsewhere:
                set_mailing(office, account_id, owners_mailing)
    return event


def _checked(office: Office, role: AccountRole, person: Customer) -> tuple[AccountRole, Customer]:
    account = approved_account(office, role.account_id)
    if not account.in_service:
        raise BadInput(f"Account {account.number} is closed.")
    person = living_person(office, person)
    role = role.but(customer_id=person.id)
    require_date(office, account, role.began_on or office.today(), may_be_ahead=True)
    people = people_on(office, account)
    if problem := overlap_problem(role, people):
        is_there_already = any(
            each.person.id == person.id and not each.role.ended_on for each in people
        )
        raise FieldProblems({"person" if is_there_already else "day": problem})
    return role, person


def first_overlap(office: Office, account_id: str) -> str:
    """Why the account's roles, as they now are, cannot all stand. Blank if they can."""
    people = people_on(office, office.store.get(Account, account_id))
    return next(filter(None, (overlap_problem(each.role, people) for each in people)), "")


def role_on(office: Office, account: Account, role_id: str) -> OnAccount:
    for each in present_people(office, account):
        if each.role.id == role_id:
            return each
    raise FieldProblems({"who": "That person is no longer on the account."})


def ended(role: AccountRole, day: date) -> AccountRole:
    if role.began_on and day < role.began_on:
        began = f"{ROLE_KINDS[role.kind].lower()} from {short_date(role.began_on)}"
        raise FieldProblems({"day": f"That is too early. The records have this person as {began}."})
    return role.but(ended_on=day)


def end_role(office: Office, account_id: str, role_id: str, day: date) -> AccountEvent:
    """When a tenant leaves, the bills go back to the holder."""
    with office.action(Permission.END_A_ROLE):
        account = approved_account(office, account_id)
        leaving = role_on(office, account, role_id)
        if leaving.role.kind == "holder":
            raise FieldProblems({"who": NO_HOLDER})
        require_date(office, account, day, may_be_ahead=True)
        name, words = leaving.person.name, ROLE_KINDS[leaving.role.kind].lower()
        facts = [(f"No longer the {words}", name)]
        if leaving.role.gets_the_bill:
            facts.append(
                ("The bills go back to", str(served_by(office, account_id).mailing_address))
            )
        event = AccountEvent(
            kind="person-left",
            account_id=account_id,
            customer_id=leaving.person.id,
            happened_on=day,
            summary=f"{name} is no longer the {words}",
            facts=facts,
        )
        with recording(office, event, f"left {role_id}"):
            office.store.put(ended(leaving.role, day))
    return event
