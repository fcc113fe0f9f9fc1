"""The customer list, for the billing system. Tapbook can import it again."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from db.customer_rows import account_rows, accounts_changed_since
from db.customers import accounts_with_roles
from db.money import held_on
from db.store import one_view
from office.core.accesses import note_access
from office.core.open_office import Office
from office.core.progress import Progress
from office.core.spreadsheets import csv_text
from office.customers.roles import roles_today, with_co_holders
from rules.core.contact import Address
from rules.core.dates import short_date
from rules.core.money import ZERO
from rules.core.text import counted
from rules.customers.records import Customer, mailed_elsewhere
from rules.importing.rows import Listed, ListedHolding
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

HEADINGS = (
    "account", "name", "service_address", "city", "zip", "phone", "meter_number", "meter_size",
    "deposit", "deposit_date", "membership", "membership_date", "status", "opened", "closed",
    "service", "class", "state", "co_applicant", "email", "home_phone", "day_phone", "cell_phone",
    "mailing_address", "mailing_city", "mailing_state", "mailing_zip",
    "area", "subdivision", "lot", "block", "section", "county",
)  # fmt: skip


def accounts_on_file(office: Office) -> Iterator[Listed]:
    """Callers hold one view of the records."""
    held: dict[str, list[ListedHolding]] = defaultdict(list)
    for each in held_on(office.store, date.max):
        if each.item in (DEPOSIT, MEMBERSHIP):
            held[each.account_id].append(ListedHolding(each.item, each.amount, each.since))
    for customer, location, account, meter in account_rows(office.store):
        yield Listed(0, customer, location, account, meter, tuple(held.get(account.id, ())))


def customer_sheet(
    office: Office, since: date | None = None, progress: Progress | None = None
) -> Sheet:
    """Every account, or those that are new or changed on or after a day. History notes it."""
    office.require(Permission.EXPORT_CUSTOMERS)
    progress = progress or Progress()
    progress.begin("Gathering the accounts")
    rows = []
    with one_view(office.store):
        changed = accounts_changed_since(office.store, since) if since else None
        with_roles = accounts_with_roles(office.store)
        for each in accounts_on_file(office):
            progress.check()
            if changed is None or each.account.id in changed:
                rows.append(
                    _row(_as_billed(office, each) if each.account.id in with_roles else each)
                )
    if rows:
        which = f" new or changed since {short_date(since)}" if since else ""
        note_access(office, Permission.EXPORT_CUSTOMERS, counted(len(rows), "account") + which)
    return Sheet("Customers", "", HEADINGS, rows)


def customers_csv(sheet: Sheet) -> str:
    return csv_text([sheet.headings, *sheet.rows])


def _as_billed(office: Office, each: Listed) -> Listed:
    """With its co-holders, and with the tenant's address if the bills go to him."""
    roles, account = roles_today(office, each.account.id), each.account
    for role in (role for role in roles if role.gets_the_bill):
        tenant = office.store.get(Customer, role.customer_id)
        account = account.but(mailing=tenant.mailing or "service-address")
    return replace(each, customer=with_co_holders(office, each.customer, roles), account=account)


def _row(each: Listed) -> tuple[Value, ...]:
    customer, location, account = each.customer, each.location, each.account
    mail = mailed_elsewhere(account.mailing, customer) or Address(state="")
    cells: dict[str, Value] = {
        "account": account.number,
        "name": customer.name,
        "service_address": location.label,
        "city": location.address.city,
        "state": location.address.state,
        "zip": location.address.zip,
        "phone": customer.phone,
        "meter_number": each.meter,
        "meter_size": account.meter_size,
        "status": account.status,
        "opened": account.opened_on,
        "closed": account.closed_on,
        "service": account.service,
        "class": account.customer_class,
        "co_applicant": customer.co_applicant,
        "email": customer.email,
        "home_phone": customer.home_phone,
        "day_phone": customer.day_phone,
        "cell_phone": customer.cell_phone,
        "mailing_address": mail.street,
        "mailing_city": mail.city,
        "mailing_state": mail.state,
        "mailing_zip": mail.zip,
        "area": location.area,
        "subdivision": location.subdivision,
        "lot": location.lot,
        "block": location.block,
        "section": location.section,
        "county": location.county,
    }
    for item in (DEPOSIT, MEMBERSHIP):
        held = next((h for h in each.held if h.item == item), ListedHolding(item, ZERO, None))
        cells |= {item: held.amount, f"{item}_date": held.since}
    return tuple(cells[heading] for heading in HEADINGS)
