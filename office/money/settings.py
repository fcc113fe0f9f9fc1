"""The yearly interest rates, and the names of the accounting program's accounts."""

from typing import Any

from db.money import fee_labels
from office.core.open_office import Office
from rules.money.drawer import BookSettings
from rules.money.journal import MONEY_ACCOUNTS
from rules.safety.permissions import Permission
from rules.tariff.fees import BUY_IN, KNOWN_FEES


def book_settings(office: Office) -> BookSettings:
    return office.store.find(BookSettings)[0]


def change_book_settings(office: Office, **changes: Any) -> None:
    with office.action(Permission.CHANGE_BOOK_SETTINGS):
        if "interest_percent" in changes:  # it decides how much is paid out
            office.require(Permission.CORRECT_HELD_MONEY)
        office.store.put(book_settings(office).but(**changes))


def fee_names(office: Office) -> dict[str, str]:
    """One name for each fee that has been posted, however many labels its lines had."""
    usual = KNOWN_FEES | {BUY_IN: "Equity buy-in"}
    return {key: usual.get(key, label) for key, label in fee_labels(office.store).items()}


def account_names(office: Office) -> dict[str, tuple[str, str]]:
    """What each account is for, and its name in the accounting program."""
    own = book_settings(office).account_names
    usual = MONEY_ACCOUNTS | {key: (name, name) for key, name in fee_names(office).items()}
    return {key: (purpose, own.get(key) or name) for key, (purpose, name) in usual.items()}
