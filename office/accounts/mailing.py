"""Where one account's mail goes."""

from office.core.open_office import Office
from office.customers.case_files import served_by
from rules.applications.checks import address_problems
from rules.core.contact import Address
from rules.core.errors import FieldProblems
from rules.customers.records import Account, Location, mailing_for
from rules.safety.permissions import Permission


def set_mailing(office: Office, account_id: str, address: Address | None) -> None:
    """With None it goes to the service address. The customer's other accounts are left alone."""
    if address and (problems := address_problems("mailing", address)):
        raise FieldProblems(problems)
    with office.action(Permission.CHANGE_A_MAILING_ADDRESS):
        served = served_by(office, account_id)
        office.store.put(served.account.but(mailing=mailing_for(address, served.customer)))


def streets_with_own_mailing(office: Office, customer_id: str) -> list[str]:
    """Of the accounts whose mail does not follow the customer's own address."""
    accounts = office.store.find(Account, customer_id=customer_id)
    return [office.store.get(Location, a.location_id).label for a in accounts if a.mailing]
