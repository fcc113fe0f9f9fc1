"""Two records of one person, made one. Undoing the event parts them again."""

from typing import NoReturn

from db.customers import is_older
from db.rows import R
from office.accounts.people import first_overlap
from office.core.open_office import Office
from office.customers.case_files import customer_and_identity
from office.customers.details import save_identity
from office.customers.events import joinings, recording
from office.customers.roles import give_records, record_of, roles_elsewhere
from rules.applications.records import Application
from rules.core.documents import Document
from rules.core.errors import FieldProblems
from rules.core.record import Record
from rules.customers.events import AccountEvent
from rules.customers.notes import DatedNote
from rules.customers.records import Account, Customer, mailing_for
from rules.customers.roles import AccountRole
from rules.safety.permissions import Permission

_HERS: tuple[type[Record], ...] = (Application, AccountRole, Document, DatedNote)
_PHONES = ("cell_phone", "day_phone", "home_phone")
_MUST_AGREE = {"birth_date": "birth dates", "ssn_last_four": "Social Security digits"}


def join_customers(office: Office, one_id: str, other_id: str) -> AccountEvent:
    """Where they differ, the first one's details stand. The event's customer is the result.

    The older record is always the one kept, so two computers that both join them agree.
    """
    store = office.store
    with office.action(Permission.JOIN_CUSTOMERS):
        _require_one_person(office, one_id, other_id)
        one, other = store.get(Customer, one_id), store.get(Customer, other_id)
        if one.co_applicant != other.co_applicant:  # each stays on her own accounts
            for person in (one, other):
                for account in store.find(Account, customer_id=person.id)[:1]:
                    give_records(office, account.id)
            one, other = store.get(Customer, one_id), store.get(Customer, other_id)
        kept, second = (one, other) if is_older(store, one, other) else (other, one)
        event = AccountEvent(
            kind="joined",
            customer_id=kept.id,
            happened_on=office.today(),
            summary=f"The records of {kept.name} and {second.name} were joined",
        )
        with recording(office, event, f"joined {second.id}"):
            _join(office, kept, second, _with_both_phones(_filled(one, other), other))
            identity = _filled(
                *(customer_and_identity(office, each)[1] for each in (one_id, other_id))
            )
            save_identity(
                office, kept.id, customer_and_identity(office, kept.id)[1]
            )  # to go back to
            save_identity(office, kept.id, identity)
        for role in store.find(AccountRole, customer_id=kept.id, is_undone=False):
            if first_overlap(office, role.account_id):
                number = store.get(Account, role.account_id).number
                raise FieldProblems({"person": f"They were two people on account {number}."})
    return event


def _require_one_person(office: Office, one_id: str, other_id: str) -> None:
    def refuse(problem: str) -> NoReturn:
        raise FieldProblems({"person": problem})

    if record_of(office, one_id) == record_of(office, other_id):
        refuse("That is this same record.")
    one, other = (customer_and_identity(office, each) for each in (one_id, other_id))
    for name, words in _MUST_AGREE.items():
        values = {getattr(identity, name) for _, identity in (one, other)}
        if len(values) > 1 and all(values):
            refuse(f"Their {words} differ. If one is wrong, correct it first, in Edit details.")
    if shared := _accounts_of(office, one_id) & _accounts_of(office, other_id):
        refuse(
            f"They are two people on account {min(shared)}. Take one off it, or undo that, first."
        )


def _accounts_of(office: Office, customer_id: str) -> set[str]:
    """The numbers of those that she is on today."""
    roles = [r for r in roles_elsewhere(office, customer_id) if not r.has_ended(office.today())]
    accounts = [office.store.get(Account, role.account_id) for role in roles]
    return {
        account.number
        for account in (*accounts, *office.store.find(Account, customer_id=customer_id))
    }


def _filled(first: R, second: R) -> R:
    return first.but(**{name: value for name, value in second if not getattr(first, name)})


def _with_both_phones(joined: Customer, other: Customer) -> Customer:
    for phone in (getattr(other, name) for name in _PHONES):
        free = [name for name in _PHONES if not getattr(joined, name)]
        if phone and free and phone not in (getattr(joined, name) for name in _PHONES):
            joined = joined.but(**{free[0]: phone})
    return joined


def _join(office: Office, kept: Customer, second: Customer, details: Customer) -> None:
    """Each account's mail goes on going where it went."""
    store = office.store
    joined = store.put(details.but(id=kept.id, joined_to_id=kept.joined_to_id))
    for was in (kept, second):
        for account in store.find(Account, customer_id=was.id):
            mailing = account.mailing or mailing_for(was.mailing, joined)
            store.put(account.but(customer_id=kept.id, mailing=mailing))
    for kind in _HERS:
        for record in store.find(kind, customer_id=second.id):
            store.put(record.but(customer_id=kept.id))
    for earlier in store.find(Customer, joined_to_id=second.id):
        store.put(earlier.but(joined_to_id=kept.id))
    for joining in joinings(office, second.id):
        store.put(joining.but(customer_id=kept.id))
    store.put(second.but(joined_to_id=kept.id))
