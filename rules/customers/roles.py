"""The parts that people have on an account, each from a day to a day."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from pydantic import Field

from rules.applications.records import Application
from rules.core.contact import Address
from rules.core.dates import months_after, short_date
from rules.core.marks import RecordId
from rules.core.record import Part, Record, id_for
from rules.core.text import Text, is_blank
from rules.customers.records import Account, Customer

RoleKind = Literal["holder", "co-holder", "tenant", "landlord", "signer", "contact"]
ROLE_KINDS: dict[RoleKind, str] = {
    "holder": "Holder",
    "co-holder": "Co-holder",
    "tenant": "Tenant",
    "landlord": "Landlord",
    "signer": "Signer",
    "contact": "Contact",
}
_ONE_AT_A_TIME: tuple[RoleKind, ...] = ("holder", "tenant")
# One person cannot have two of these at once.
_EXCLUSIVE: tuple[RoleKind, ...] = ("holder", "co-holder", "tenant", "landlord")


class AccountRole(Record):
    """The present holder has no such record, since the account itself names her."""

    table = "roles"
    known_by = ("kind",)
    usual_part = Part.WORK
    starts_derived = True

    account_id: RecordId
    customer_id: RecordId = Field(title="person")
    kind: RoleKind
    title: Text = ""  # a signer's, in the business
    began_on: date | None = None  # None: with the account
    ended_on: date | None = None  # None: it lasts as long as the account
    gets_the_bill: bool = False  # a tenant, under an alternate billing agreement
    is_undone: bool = Field(False, title="undone")

    def has_ended(self, day: date) -> bool:
        return self.ended_on is not None and self.ended_on <= day

    def holds_on(self, day: date) -> bool:
        return (self.began_on or date.min) <= day and not self.has_ended(day)

    def overlaps(self, other: "AccountRole") -> bool:
        """One may begin on the day that the other ends."""
        start = max(self.began_on or date.min, other.began_on or date.min)
        return start < min(self.ended_on or date.max, other.ended_on or date.max)


@dataclass(frozen=True)
class OnAccount:
    role: AccountRole
    person: Customer
    has_a_record: bool = True  # or she is only named, on an application or as a co-applicant

    def in_words(self, member_owned: bool) -> str:
        """What she is to the account."""
        words = (
            "Member" if member_owned and self.role.kind == "holder" else ROLE_KINDS[self.role.kind]
        )
        return f"{words}, {self.role.title}" if self.role.title else words


def people_named(
    account: Account, holder: Customer, application: Application | None
) -> Iterator[OnAccount]:
    """Those whom the records only name. Each gets the same ids on every computer.

    Nobody is taken for a customer on file because of a name.
    """
    named: list[tuple[RoleKind, str, Customer, str]] = [
        ("co-holder", holder.id, Customer(name=holder.co_applicant), "")
    ]
    if application:
        mail = application.landlord_address
        landlord = Customer(
            name=application.landlord_name,
            day_phone=application.landlord_phone,
            mailing=Address(street=mail, state="") if mail else None,
        )
        contact = Customer(name=application.contact_name, day_phone=application.contact_phone)
        named += [
            ("landlord", application.id, landlord, ""),
            (
                "signer",
                application.id,
                Customer(name=application.signer_name),
                application.signer_title,
            ),
            ("contact", application.id, contact, ""),
        ]
    for kind, named_by, person, title in named:
        if not is_blank(person.name):
            person_id = id_for(kind, named_by, person.name)
            role_id = id_for("role", account.id, person_id)
            role = AccountRole(
                id=role_id, account_id=account.id, customer_id=person_id, kind=kind, title=title
            )
            yield OnAccount(role, person.but(id=person_id), has_a_record=False)


def overlap_problem(role: AccountRole, people: Iterable[OnAccount]) -> str:
    """Why the role cannot stand beside those that the account has, if it cannot."""
    for other in people:
        kinds, is_same_person = {role.kind, other.role.kind}, role.customer_id == other.person.id
        if len(kinds) == 1:
            clashes = is_same_person or role.kind in _ONE_AT_A_TIME
        else:
            clashes = is_same_person and kinds.issubset(_EXCLUSIVE)
        if clashes and other.role.id != role.id and role.overlaps(other.role):
            what = ROLE_KINDS[other.role.kind].lower()
            if other.role.ended_on:
                return f"{other.person.name} is the {what} until {short_date(other.role.ended_on)}."
            return f"{other.person.name} is still the {what} on this account."
    return ""


def date_problem(account: Account, day: date, today: date, *, may_be_ahead: bool = False) -> str:
    """Why something cannot have happened to the account on that day, if it cannot."""
    if account.opened_on and day < account.opened_on:
        return f"That is before the account began, on {short_date(account.opened_on)}."
    if day > today and not may_be_ahead:
        return "This date cannot be in the future."
    if day > months_after(today, 12):
        return "That is over a year ahead. Check the year."
    return ""
