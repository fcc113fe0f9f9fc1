"""Which rows are new, and which of them share a customer or a location."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from rules.core.contact import name_key
from rules.customers.records import Customer, Location
from rules.importing.reading import ListReading
from rules.importing.remarks import Remark, shown
from rules.importing.rows import Listed
from rules.importing.sharing import People, Premises, address_key, same_town

OWN_NUMBER = re.compile(r"([A-Z])-(\d{6})", re.ASCII)


@dataclass
class Plan:
    remarks: list[Remark]
    accounts: list[Listed] = field(default_factory=list)  # `meter` is set only where it is new
    listed: list[Listed] = field(default_factory=list)  # the same accounts, as the file has them
    customers: list[Customer] = field(default_factory=list)
    locations: list[Location] = field(default_factory=list)
    skipped: int = 0

    @property
    def problems(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.is_problem]


class _Accounts:
    """Those on file, whose row is 0, and those in earlier rows."""

    def __init__(self) -> None:
        self._by_number: dict[str, list[Listed]] = defaultdict(list)
        self._by_holder: dict[tuple[str, str], list[Listed]] = defaultdict(list)

    def add(self, each: Listed) -> None:
        self._by_number[_bare(each.account.number)].append(each)
        self._by_holder[_holder(each)].append(each)

    def same_as(self, each: Listed) -> Listed | None:
        number = each.account.number
        for known in self._by_number.get(_bare(number), []) if number else []:
            # A list that went through Excel has lost its leading zeros.
            if known.account.number == number or _holder(known) == _holder(each):
                return known
        for known in self._by_holder.get(_holder(each), []):
            # The billing system gives its own number to an account that started in Tapbook.
            renumbered = OWN_NUMBER.fullmatch(known.account.number) and not (
                known.row or OWN_NUMBER.fullmatch(number)
            )
            other_meter = each.meter and known.meter and _bare(each.meter) != _bare(known.meter)
            if (
                (not number or not known.account.number or renumbered)
                and same_town(known.location.address, each.location.address)
                and not (other_meter and (known.row or number))
            ):
                return known
        return None


def _bare(number: str) -> str:
    return number.casefold().lstrip("0")


def _holder(each: Listed) -> tuple[str, str]:
    return name_key(each.customer.name), address_key(each.location.address)


def plan_import(
    reading: ListReading, on_file: Iterable[Listed], reached: Callable[[int], None]
) -> Plan:
    plan = Plan(list(reading.remarks))
    accounts, people, premises = _Accounts(), People(), Premises()
    for each in on_file:
        reached(0)
        accounts.add(each)
        people.remember(each)
        premises.remember(each)
    for done, each in enumerate(reading.listed):
        reached(done)
        if known := accounts.same_as(each):
            plan.skipped += 1
            plan.remarks += _about_repeat(each, known)
            continue
        accounts.add(each)
        customer_id = people.customer_for(each, plan.remarks)
        location_id, new_meter = premises.location_for(each, plan.remarks)
        account = each.account.model_copy(
            update={"customer_id": customer_id, "location_id": location_id}
        )
        plan.listed.append(each)
        plan.accounts.append(replace(each, account=account, meter=new_meter))
    if any(each.customer.mailing for each in reading.listed):  # or the list does not say
        plan.accounts = [_with_its_mailing(each, people) for each in plan.accounts]
    plan.customers, plan.locations = list(people.new.values()), premises.new
    plan.remarks.sort(key=lambda remark: (not remark.is_problem, remark.row))
    return plan


def _with_its_mailing(each: Listed, people: People) -> Listed:
    mailing = people.mailing_of(each, each.account.customer_id)
    return replace(each, account=each.account.but(mailing=mailing)) if mailing else each


def _about_repeat(each: Listed, known: Listed) -> list[Remark]:
    number, name = shown(known.account.number), shown(known.customer.name)
    if known.row and _content(each) == _content(known):
        return [Remark(each.row, f"It repeats row {known.row}, so it is skipped.")]
    if known.row:
        same = f"account number, {number}," if number else "name and address"
        text = f"Row {known.row} has the same {same} but other details. Keep one of the two."
        return [Remark(each.row, text, is_problem=True)]
    if _holder(each) != _holder(known):
        street = shown(known.location.address.street)
        text = f"Account {number} is on file for {name} at {street}, so this row is skipped."
        return [Remark(each.row, text)]
    if each.account.number not in ("", known.account.number):
        return [Remark(each.row, f"{name} is on file here as {number}, so this row is skipped.")]
    if each.held and _amounts(each) != _amounts(known):
        text = f"Account {number} is on file with other money held, which is left as it is."
        return [Remark(each.row, text)]
    return []


def _amounts(each: Listed) -> dict[str, Decimal]:
    return {held.item: held.amount for held in each.held}


def _content(each: Listed) -> list[object]:
    ids = {"id", "customer_id", "location_id"}
    records = (each.customer, each.location, each.account)
    return [each.meter, each.held, *(record.model_dump(exclude=ids) for record in records)]
