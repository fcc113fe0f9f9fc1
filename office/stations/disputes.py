"""Edits to the same field at two stations. Both are kept until a person chooses."""

from dataclasses import dataclass
from datetime import datetime

from db import conflicts, log
from db.rows import Cell, from_row, to_row
from office.desk import Office
from office.files import served_by
from office.history import differences, thing_in
from office.stations.doubles import put_right
from rules.errors import BadInput
from rules.records.applications import Application
from rules.records.base import Part, Record
from rules.records.catalog import KINDS
from rules.records.customers import Account, Customer, Location
from rules.records.field import Worker
from rules.roles import SEE_THE_BOOKS

Place = tuple[str, str]  # a table, and a record's id


@dataclass(frozen=True)
class Version:
    station: str
    person: str
    at: datetime
    action: str
    cells: dict[Place, dict[str, Cell]]


@dataclass(frozen=True)
class Dispute:
    """All that the same transactions disagree on, since those values belong together."""

    key: str
    about: str
    versions: list[Version]  # the one in use until it is settled comes last

    def told_apart(self) -> list[list[str]]:
        """A row for each thing that differs: its name, and then its value in each version."""
        return [
            [what, *values]
            for place in self.versions[0].cells
            for what, values in differences(place[0], [v.cells[place] for v in self.versions])
        ]


def disputes(office: Office) -> list[Dispute]:
    office.require(SEE_THE_BOOKS)
    db = office.store.connection
    groups: dict[str, dict[int, Version]] = {}
    for fields in conflicts.disputed(db):
        for name, changes in sorted(fields.items()):
            key = " ".join(str(t) for t in sorted(log.transaction_of(c.action) for c in changes))
            versions = groups.setdefault(key, {})
            for change in changes:
                by = log.action(db, change.action)
                blank = Version(
                    by.station, by.person, datetime.fromisoformat(by.at).astimezone(), by.name, {}
                )
                version = versions.setdefault(log.transaction_of(change.action), blank)
                version.cells.setdefault((change.table, change.record_id), {})[name] = (
                    change.fields[name]
                )
    found = [(key, list(versions.values())) for key, versions in groups.items()]
    return [Dispute(key, _about(office, next(iter(own[0].cells))), own) for key, own in found]


def find_dispute(office: Office, key: str) -> Dispute:
    for dispute in disputes(office):
        if dispute.key == key:
            return dispute
    raise BadInput("That has been settled or changed meanwhile. Look at Today again.")


def _about(office: Office, place: Place) -> str:
    store = office.store
    record = store.get(KINDS[place[0]], place[1])
    if (
        account_id := record.id
        if isinstance(record, Account)
        else getattr(record, "account_id", "")
    ):
        served = served_by(office, account_id)
        return f"{served.customer.name}, {served.location.address.street}"
    if customer_id := getattr(record, "customer_id", ""):
        return store.get(Customer, customer_id).name
    if (
        location_id := record.id
        if isinstance(record, Location)
        else getattr(record, "location_id", "")
    ):
        return store.get(Location, location_id).address.street
    return getattr(record, "name", "") or thing_in(record.table)


def settle(office: Office, key: str, chosen: int) -> None:
    """Keep that version. The others stay in the history."""
    store = office.store
    with office.action("Settle a conflict"):
        dispute = find_dispute(office, key)
        records: list[Record] = []
        for (table, record_id), cells in dispute.versions[chosen].cells.items():
            record = from_row(KINDS[table], to_row(store.get(KINDS[table], record_id)) | cells)
            if record.part == Part.SETTINGS or isinstance(record, Worker):
                office.require("Settle a conflict in the settings")
            records.append(store.put(record, settling=cells))
        for application in (record for record in records if isinstance(record, Application)):
            store.put(application.hookup)
        for account_id in {getattr(record, "account_id", "") for record in records} - {""}:
            put_right(office, account_id)
