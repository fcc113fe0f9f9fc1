"""Short forms of records, for lists and search results."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CustomerRow:
    id: str
    name: str
    address: str
    phone: str
    accounts: str
    matched: str = ""  # the receipt or other number that the search found
    is_caller: bool = False  # then `id` is that of the quote they were given
    is_a_holder: bool = True  # or `accounts` are those that she is or was only on


@dataclass(frozen=True)
class MemberRow:
    name: str
    mailing: str
    accounts: str
