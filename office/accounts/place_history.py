"""All that has happened at a place, whoever owned it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from office.core.open_office import Office
from office.customers.roles import people_on
from rules.applications.records import Application
from rules.customers.events import AccountEvent
from rules.customers.notes import DatedNote
from rules.customers.records import Account
from rules.field.records import WorkOrder
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class PlaceRow:
    day: date | None
    what: str
    customer_id: str  # whose page has more


def place_history(office: Office, location_id: str) -> list[PlaceRow]:
    """The latest first, and what has no date last."""
    office.require(Permission.SEE_THE_BOOKS)
    accounts = office.store.find(Account, location_id=location_id)
    rows = [row for account in accounts for row in _of_account(office, account)]
    notes = office.store.find(DatedNote, location_id=location_id, struck_because="")
    rows += [PlaceRow(note.dated, f"Note: {note.text}", accounts[-1].customer_id) for note in notes]
    return sorted(rows, key=lambda row: row.day or date.min)[::-1]


def _of_account(office: Office, account: Account) -> Iterator[PlaceRow]:
    holders = [each for each in people_on(office, account) if each.role.kind == "holder"]
    first = min(holders, key=lambda each: each.role.ended_on or date.max).person
    application = office.store.latest(Application, account_id=account.id)
    if application and application.status != "approved":
        what = f"Application {application.number} from {first.name}: {application.status}"
        yield PlaceRow(application.applied_on, what, first.id)
        return
    yield PlaceRow(account.opened_on, f"Account {account.number} opened for {first.name}", first.id)
    for event in office.store.find(AccountEvent, account_id=account.id):
        if not event.undone_on and event.kind != "ended":
            yield PlaceRow(event.happened_on, event.summary, account.customer_id)
    for order in office.store.find(WorkOrder, account_id=account.id, status="done"):
        yield PlaceRow(
            order.done_on,
            f"{order.title}, job {order.number}: {order.outcome}",
            account.customer_id,
        )
    if account.status == "closed":
        yield PlaceRow(account.closed_on, f"Account {account.number} closed", account.customer_id)
