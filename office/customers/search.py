"""Searching for customers and their accounts."""

from db import search
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.customers.roles import roles_elsewhere
from rules.core.text import is_blank
from rules.customers.listings import CustomerRow
from rules.customers.records import Account, Served


def find_accounts(office: Office, typed: str) -> list[Served]:
    """The accounts, not closed, of the first customers who match."""
    matches = accounts_of_matches(office, typed)
    return [served for served in matches if served.account.status != "closed"]


def accounts_of_matches(office: Office, typed: str) -> list[Served]:
    ids: list[str] = []
    for found in search.find_customers(office.store.connection, typed, 0, 12):
        ids += [account.id for account in office.store.find(Account, customer_id=found.id)]
        ids += [role.account_id for role in roles_elsewhere(office, found.id)]
    return [served_by(office, account_id) for account_id in dict.fromkeys(ids)]


def find_customers(
    office: Office, typed: str, offset: int = 0, limit: int = 50
) -> list[CustomerRow]:
    """Customers who match, and after the last of them the recent callers who do."""
    db = office.store.connection
    rows = search.find_customers(db, typed, offset, limit)
    if not is_blank(typed) and len(rows) < limit and (rows or offset == 0):
        rows += search.find_callers(db, typed)[: limit - len(rows) - 1]
    return rows
