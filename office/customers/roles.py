"""Who is on an account: those with a stored role, and those whom its records only name."""

from office.core.open_office import Office
from rules.applications.records import Application
from rules.core.contact import name_key
from rules.core.record import id_for
from rules.core.text import LONGEST_LINE
from rules.customers.records import Account, Customer
from rules.customers.roles import AccountRole, OnAccount, RoleKind, people_named
from rules.safety.permissions import Permission


def people_on(office: Office, account: Account) -> list[OnAccount]:
    """The holder first. Past roles are included, and undone ones are not."""
    store = office.store
    holder = store.get(Customer, account.customer_id)
    stored = store.find(AccountRole, account_id=account.id)
    standing = [role for role in stored if not role.is_undone]
    ended = [role.ended_on for role in standing if role.kind == "holder" and role.ended_on]
    holding = AccountRole(
        id=id_for("holder", account.id),
        account_id=account.id,
        customer_id=holder.id,
        kind="holder",
        began_on=max(ended, default=None),
    )
    named = people_named(account, holder, store.latest(Application, account_id=account.id))
    return [
        OnAccount(holding, holder),
        *(each for each in named if each.role.id not in {role.id for role in stored}),
        *(OnAccount(role, store.get(Customer, role.customer_id)) for role in standing),
    ]


def present_people(
    office: Office, account: Account, kind: RoleKind | None = None
) -> list[OnAccount]:
    """With those whose role is still to begin."""
    people = (each for each in people_on(office, account) if kind in (None, each.role.kind))
    return [each for each in people if not each.role.has_ended(office.today())]


def roles_today(office: Office, account_id: str) -> list[AccountRole]:
    """Only those that are stored."""
    roles = office.store.find(AccountRole, account_id=account_id, is_undone=False)
    return [role for role in roles if role.holds_on(office.today())]


def with_co_holders(office: Office, holder: Customer, roles: list[AccountRole]) -> Customer:
    """The holder as one account's papers name her."""
    others = [
        office.store.get(Customer, r.customer_id).name for r in roles if r.kind == "co-holder"
    ]
    names = " and ".join(dict.fromkeys(filter(None, (holder.co_applicant, *others))))
    return holder.but(co_applicant=names[:LONGEST_LINE]) if others else holder


def give_records(office: Office, account_id: str) -> None:
    """Store those who are only named, exactly as they were derived, so that they can be changed.

    A co-applicant is named on the holder, so she gets her role on each of the holder's accounts.
    """
    store = office.store
    with office.action(Permission.GIVE_A_RECORD):
        holder = store.get(Customer, store.get(Account, account_id).customer_id)
        for account in store.find(Account, customer_id=holder.id):
            is_settled = account.id == account_id and account.status != "applied"
            for each in people_on(office, account):
                if not each.has_a_record and (is_settled or each.role.kind == "co-holder"):
                    store.put(store.latest(Customer, id=each.person.id) or each.person)
                    store.put(each.role)
        store.put(holder.but(co_applicant=""))


def set_co_applicant(office: Office, account: Account, name: str) -> None:
    """Inside the saving of an application. The holder's other accounts keep their co-holders."""
    store = office.store
    present = present_people(office, account, "co-holder")
    if name == " and ".join(dict.fromkeys(each.person.name for each in present)):
        return
    give_records(office, account.id)
    for each in present:
        store.put(store.get(AccountRole, each.role.id).but(is_undone=True))
    if name:
        known = (
            p
            for p in co_holders_of(office, account.customer_id)
            if name_key(p.name) == name_key(name)
        )
        person = next(known, None) or store.put(Customer(name=name))
        store.put(AccountRole(account_id=account.id, customer_id=person.id, kind="co-holder"))


def co_holders_of(office: Office, customer_id: str) -> list[Customer]:
    """Those with a stored role on any of her accounts."""
    accounts = office.store.find(Account, customer_id=customer_id)
    roles = (role for account in accounts for role in roles_today(office, account.id))
    return [
        office.store.get(Customer, role.customer_id) for role in roles if role.kind == "co-holder"
    ]


def roles_elsewhere(office: Office, customer_id: str) -> list[AccountRole]:
    """What she is or was on accounts that she does not now hold."""
    roles = office.store.find(AccountRole, customer_id=customer_id, is_undone=False)
    return [r for r in roles if office.store.get(Account, r.account_id).customer_id != customer_id]


def record_of(office: Office, customer_id: str) -> str:
    """The id of the record that stands for her now, since this one may have been joined to it."""
    customer = office.store.get(Customer, customer_id)
    if customer.joined_to_id and not office.store.latest(Account, customer_id=customer_id):
        return record_of(office, customer.joined_to_id)  # always an older one, so this ends
    return customer_id


def undone_roles(office: Office, customer_id: str) -> list[AccountRole]:
    return office.store.find(AccountRole, customer_id=customer_id, is_undone=True)
