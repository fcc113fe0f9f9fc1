"""A death or a divorce. The account stays, and passes to whoever now has the property."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal

from office.accounts.event_fees import (
    NO_ANSWERS,
    TRANSFER_FEE,
    FeeAnswers,
    charge_event_fee,
    fee_facts,
)
from office.accounts.people import (
    NO_HOLDER,
    approved_account,
    ended,
    first_overlap,
    living_person,
    require_date,
    role_on,
)
from office.core.documents import attach_scan
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.customers.events import recording
from office.customers.roles import give_records, present_people
from office.ledger.posting import balances_of
from rules.applications.checks import address_problems
from rules.core.contact import Address
from rules.core.errors import FieldProblems
from rules.core.money import dollars
from rules.core.record import new_id
from rules.customers.events import AccountEvent, EventKind
from rules.customers.records import Account, Customer, mailing_for
from rules.customers.roles import AccountRole, OnAccount
from rules.money.balances import amount_due
from rules.safety.permissions import Permission

Proof = Literal["decree", "court-order", "probate", "affidavit", "agreement"]
PROOFS: dict[Proof, str] = {
    "decree": "Final divorce decree",
    "court-order": "Temporary court order",
    "probate": "Probate decree",
    "affidavit": "Affidavit of heirship",
    "agreement": "Written agreement",
}


@dataclass(frozen=True)
class Handover:
    """Who has the property now. None of the last holder's identity details go with it."""

    person: Customer
    proof: Proof | None
    mailing: Address | None = None  # None: the service address
    assumes_debt: bool = False
    fee: FeeAnswers = NO_ANSWERS
    scan: Path | None = None


def record_death(
    office: Office, account_id: str, role_id: str, day: date, handover: Handover | None = None
) -> AccountEvent:
    """All of the person's roles end. Any other account that he held waits on Today."""
    store = office.store
    with office.action(Permission.RECORD_A_DEATH):
        account = approved_account(office, account_id)
        dead = role_on(office, account, role_id)
        event = _event(office, "death", account, dead, day, handover)
        with recording(office, event, f"gone {role_id}") as keyed:
            store.put(dead.person.but(died_on=day))
            for role in store.find(AccountRole, customer_id=dead.person.id, is_undone=False):
                if not role.has_ended(day):
                    store.put(ended(role, day))
            if dead.role.kind == "holder" and handover:
                _hand_over(office, keyed, account, dead, handover)
    return event


def record_divorce(
    office: Office, account_id: str, role_id: str, day: date, handover: Handover | None = None
) -> AccountEvent:
    """`role_id` is that of whoever gives up the property."""
    with office.action(Permission.RECORD_A_DIVORCE):
        account = approved_account(office, account_id)
        leaving = role_on(office, account, role_id)
        event = _event(office, "divorce", account, leaving, day, handover)
        with recording(office, event, f"gone {role_id}") as keyed:
            if leaving.role.kind == "holder" and handover:
                _hand_over(office, keyed, account, leaving, handover)
            else:
                office.store.put(ended(leaving.role, day))
    return event


def _event(
    office: Office,
    kind: EventKind,
    account: Account,
    leaving: OnAccount,
    day: date,
    handover: Handover | None,
) -> AccountEvent:
    require_date(office, account, day)
    name, role = leaving.person.name, leaving.in_words(office.tariff.member_owned).lower()
    summary = f"{name} died" if kind == "death" else f"{name} left the account in a divorce"
    event = AccountEvent(
        kind=kind,
        account_id=account.id,
        customer_id=leaving.person.id,
        happened_on=day,
        summary=summary,
        facts=[(f"No longer the {role}", name)],
    )
    if leaving.role.kind != "holder":
        return event
    if handover is None:
        raise FieldProblems({"person": NO_HOLDER})
    heir = living_person(office, handover.person)
    if heir.id == leaving.person.id:
        raise FieldProblems({"person": NO_HOLDER})
    for own in office.store.find(Account, customer_id=heir.id)[:1]:
        give_records(office, own.id)  # or her own co-applicant would be named on this account too
    facts = [*event.facts, (f"New {role}", heir.name), *_handover_facts(office, account, handover)]
    return event.but(summary=f"{summary}. It passed to {heir.name}", facts=facts)


def _handover_facts(office: Office, account: Account, handover: Handover) -> list[tuple[str, str]]:
    problems = address_problems("mailing", handover.mailing) if handover.mailing else {}
    owed = amount_due(balances_of(office, account.id))
    if handover.proof is None:
        problems["proof"] = "Choose the paper that shows who has the property."
    if owed > 0 and not handover.assumes_debt:
        problems["assumes_debt"] = (
            f"The {dollars(owed)} owed has to be paid, or assumed in writing."
        )
    if problems or handover.proof is None:
        raise FieldProblems(problems)
    facts = [("Paper shown", PROOFS[handover.proof])]
    if held := account_file(office, account.id).held:
        facts.append(("Membership or deposit that passes", dollars(held)))
    if owed > 0:
        facts.append(("Owed, and assumed by the new holder", dollars(owed)))
    return facts + fee_facts(office, account.id, TRANSFER_FEE, handover.fee)


def _hand_over(
    office: Office, event: AccountEvent, account: Account, last: OnAccount, handover: Handover
) -> None:
    store, day = office.store, event.happened_on
    heir = store.put(living_person(office, handover.person))
    store.put(ended(last.role, day).but(id=new_id()))
    for each in present_people(office, account):
        if each.person.id == heir.id:  # a co-holder or a tenant becomes the holder
            store.put(each.role.but(ended_on=max(day, each.role.began_on or day)))
    store.put(account.but(customer_id=heir.id, mailing=mailing_for(handover.mailing, heir)))
    if problem := first_overlap(office, account.id):
        raise FieldProblems({"day": problem})
    charge_event_fee(office, event, TRANSFER_FEE, handover.fee)
    if handover.scan and handover.proof:
        attach_scan(office, heir.id, event.id, PROOFS[handover.proof], handover.scan)
