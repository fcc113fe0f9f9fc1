"""Edits to the same field at two stations. Both are kept until a person chooses."""

from dataclasses import dataclass
from datetime import datetime

from db import conflicts, log
from db.customers import events_in
from db.history import edits_to
from db.rows import Cell, R, from_row, to_row
from db.stations import clashes
from db.stations.findings import posting_actions
from office.accounts.undoing import undo_event
from office.applications.waivers import waivers_in
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.field.jobs import cancel_job
from office.ledger.duplicate_postings import put_right
from office.ledger.holds import follow_holds
from office.safety.history import differences, record_caption
from rules.applications.records import Application
from rules.catalog import RECORD_TYPES
from rules.core.errors import BadInput
from rules.core.record import Part, Record, new_id
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Customer, Location
from rules.field.records import Worker, WorkOrder
from rules.money.entries import Entry, PostedFor
from rules.safety.permissions import Permission

RecordKey = tuple[str, str]  # a table, and a record's id


@dataclass(frozen=True)
class Side:
    transaction: int
    station: str
    person: str
    at: datetime
    action: str
    cells: dict[RecordKey, dict[str, Cell]]


@dataclass(frozen=True)
class Conflict:
    """All that the same transactions disagree on, since those values belong together."""

    key: str
    about: str
    versions: list[Side]  # the one in use until it is settled comes last

    def told_apart(self, office: Office) -> list[list[str]]:
        """A row for each thing that differs: its name, and then its value in each version."""
        return [
            [what, *values]
            for place in self.versions[0].cells
            for what, values in differences(
                office, place[0], [v.cells[place] for v in self.versions]
            )
        ]


def open_conflicts(office: Office) -> list[Conflict]:
    office.require(Permission.SEE_THE_BOOKS)
    db = office.store.connection
    groups: dict[str, dict[int, Side]] = {}
    for fields in conflicts.disputed(db):
        for name, changes in sorted(fields.items()):
            key = " ".join(str(t) for t in sorted(log.transaction_of(c.action) for c in changes))
            key += (
                " job" if changes[0].table == "work_orders" else ""
            )  # it may be done, and the account closed
            versions = groups.setdefault(key, {})
            for change in changes:
                by = log.action(db, change.action)
                blank = Side(
                    log.transaction_of(by.stamp),
                    by.station,
                    by.person,
                    datetime.fromisoformat(by.at).astimezone(),
                    by.name,
                    {},
                )
                version = versions.setdefault(log.transaction_of(change.action), blank)
                version.cells.setdefault((change.table, change.record_id), {})[name] = (
                    change.fields[name]
                )
    found = [(key, list(versions.values())) for key, versions in groups.items()]
    return [Conflict(key, _about(office, next(iter(own[0].cells))), own) for key, own in found]


def find_conflict(office: Office, key: str) -> Conflict:
    for dispute in open_conflicts(office):
        if dispute.key == key:
            return dispute
    raise BadInput("That has been settled or changed meanwhile. Look at Today again.")


def _about(office: Office, place: RecordKey) -> str:
    store = office.store
    record = store.get(RECORD_TYPES[place[0]], place[1])
    if (
        account_id := record.id
        if isinstance(record, Account)
        else getattr(record, "account_id", "")
    ):
        served = served_by(office, account_id)
        return f"{served.customer.name}, {served.location.label}"
    if customer_id := getattr(record, "customer_id", ""):
        return store.get(Customer, customer_id).name
    if (
        location_id := record.id
        if isinstance(record, Location)
        else getattr(record, "location_id", "")
    ):
        return store.get(Location, location_id).label
    return getattr(record, "name", "") or record_caption(record.table)


def settle(office: Office, key: str, chosen: int) -> None:
    """Keep that version. The others stay in the history."""
    store = office.store
    with office.action(Permission.SETTLE_A_CONFLICT):
        dispute = find_conflict(office, key)
        _require_the_manager_for_a_waiver(office, dispute, chosen)
        records: list[Record] = []
        for (table, record_id), cells in dispute.versions[chosen].cells.items():
            record = from_row(
                RECORD_TYPES[table], to_row(store.get(RECORD_TYPES[table], record_id)) | cells
            )
            if record.part == Part.SETTINGS or isinstance(record, Worker):
                office.require(Permission.SETTLE_A_SETTINGS_CONFLICT)
            records.append(store.put(record, settling=cells))
        lost = {version.transaction for version in dispute.versions}
        lost.remove(dispute.versions[chosen].transaction)
        _undo_events(office, lost)
        accounts = {getattr(record, "account_id", "") for record in records} - {""}
        for record in records:
            if isinstance(record, Application):
                store.put(record.hookup)
                accounts.update(_undo_an_approval(office, record, lost))
            elif isinstance(record, WorkOrder):
                _owe_again(office, record, lost)
        for account_id in accounts:
            put_right(office, account_id)
            follow_holds(office, account_id)


def _require_the_manager_for_a_waiver(office: Office, dispute: Conflict, chosen: int) -> None:
    """A waiver that the other version lacks may be one that the manager withdrew."""
    for table, record_id in dispute.versions[chosen].cells:
        if table == Application.table:
            row = to_row(office.store.get(Application, record_id))
            sides = [row | side.cells.get((table, record_id), {}) for side in dispute.versions]
            waivers = [waivers_in(from_row(Application, side).request) for side in sides]
            if not all(waivers[chosen] <= each for each in waivers):
                office.require(Permission.WAIVE)


def _undo_events(office: Office, lost: set[int]) -> None:
    """An heir who was not chosen, say, also loses her role, and its fee goes."""
    for transaction in lost:
        for event in events_in(office.store, transaction):
            if event.kind not in ("sold", "ended", "joined"):
                undo_event(office, event.id, "The other computer’s record was kept")


def _undo_an_approval(office: Office, application: Application, lost: set[int]) -> list[str]:
    """If it is not approved after all: its jobs go, and the accounts that it ended come back."""
    store, reopened = office.store, []
    if application.status not in ("withdrawn", "refused"):
        return []
    for sale in store.find(AccountEvent, account_id=application.account_id, kind="sold"):
        store.put(
            sale.but(undone_on=office.today(), undone_because="It was not approved after all")
        )
    for account in store.find(Account, location_id=application.location_id):
        if account.id != application.account_id and (was := _before(office, account, lost)):
            reopened.append(store.put(was).id)
    for order in store.find(WorkOrder, account_id=application.account_id, status="open"):
        if was_there := _before(office, order, lost):
            store.put(was_there)
        else:
            cancel_job(office, order.id, f"Application {application.status}")
    return reopened


def _before(office: Office, record: R, transactions: set[int]) -> R | None:
    """The record without what those changed, or None if they changed none of it."""
    edits = edits_to(office.store, record.id)
    old = [e.old for e in edits if e.old and log.transaction_of(e.action.stamp) in transactions]
    return from_row(type(record), to_row(record) | old[0]) if old else None


def _owe_again(office: Office, order: WorkOrder, lost: set[int]) -> None:
    """The other version may have given back the fee that this one keeps."""
    store, by_action = office.store, posting_actions(office.store, order.account_id)
    for fee in store.find(Entry, once=order.fee_id):
        undoing = store.latest(Entry, account_id=fee.account_id, reverses_id=fee.id)
        if undoing and log.transaction_of(by_action[undoing.id]) in lost:
            store.put(order.but(fee_id=f"{PostedFor.JOB_FEE} {new_id()}"))


def note_clash(office: Office, detail: str) -> None:
    with office.action(Permission.DISMISS_A_CLASH):
        clashes.mark_seen(office.store, detail)
