"""A record's history in plain words: who, when, old and new."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from db.history import Edit, edits_to
from db.rows import Cell, columns, from_cents
from office.core.captions import caption, in_words
from office.core.open_office import Office
from office.tariff.differences import tariff_differences
from rules.applications.records import Application, Certificate, IssuedQuote
from rules.catalog import RECORD_TYPES
from rules.core.money import ZERO, dollars
from rules.core.utility import Profile, TariffFile, Wording
from rules.customers.records import Account, Identity
from rules.field.records import Assembly, FieldSettings, Meter, Report, Worker, WorkOrder
from rules.money.drawer import BookSettings
from rules.money.entries import Entry, Receipt
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission
from rules.stations.records import Station

_UNSHOWN = {"password", "recovery", "signatures", "request_signature", "logo_file"}
_WHEN_MADE = ("number", "letter", "name", "serial", "label", "inspector", "form")
_NAMES = {
    "book_settings": "Settings of the books",
    "field_settings": "Settings for field work",
    "hookups": "Connection",
    "locations": "Property",
    "workers": "Field worker",
    "people": "StaffMember",
    "entries": "Money",
    "identities": "Identity",
    "assemblies": "Assembly",
    "profiles": "Letterhead",
    "stations": "Computer",
    "tariff_files": "Tariff",
    "work_orders": "Job",
}
_ENTRIES = {
    "charge": "Charged",
    "reversal": "Reversed",
    "payment": "Paid",
    "unpaid": "Due again",
    "moved": "Moved between fees",
    "refund": "Refunded",
    "brought-forward": "Brought forward",
}


@dataclass(frozen=True)
class HistoryRow:
    at: datetime
    person: str
    action: str
    what: str
    old: str
    new: str


def customer_history(office: Office, customer_id: str) -> list[HistoryRow]:
    office.require(Permission.SEE_THE_BOOKS)
    find = office.store.find
    ids = [customer_id, *(each.id for each in find(Identity, customer_id=customer_id))]
    for account in find(Account, customer_id=customer_id):
        ids += [account.id, account.location_id]
        for kind in (Application, Receipt, Entry, WorkOrder):
            ids += [record.id for record in find(kind, account_id=account.id)]
        for at_the_tap in (Meter, Assembly, Certificate):
            ids += [record.id for record in find(at_the_tap, location_id=account.location_id)]
    return _history(office, ids)


def job_history(office: Office, order_id: str) -> list[HistoryRow]:
    reports = office.store.find(Report, order_id=order_id)
    return _history(office, [order_id, *(report.id for report in reports)])


def settings_history(office: Office) -> list[HistoryRow]:
    office.require(Permission.SEE_SETTINGS_HISTORY)
    kinds = (
        Profile,
        TariffFile,
        Wording,
        BookSettings,
        FieldSettings,
        Worker,
        StaffMember,
        Station,
    )
    return _history(office, [record.id for kind in kinds for record in office.store.find(kind)])


def _history(office: Office, ids: Iterable[str]) -> list[HistoryRow]:
    """The latest first."""
    shared = office.store.has_any(Station)
    edits = [edit for record_id in dict.fromkeys(ids) for edit in edits_to(office.store, record_id)]
    edits.sort(key=lambda e: (datetime.fromisoformat(e.action.at), e.action.stamp), reverse=True)
    return [
        HistoryRow(
            datetime.fromisoformat(by.at).astimezone(),
            by.person + (f" at {by.station}" if shared else ""),
            by.name,
            *said,
        )
        for edit in edits
        for by in [edit.action]
        for said in _in_words(office, edit)
    ]


def record_caption(table: str) -> str:
    return _NAMES.get(table, table.removesuffix("s").replace("_", " ").capitalize())


def _in_words(office: Office, edit: Edit) -> Iterator[tuple[str, str, str]]:
    if edit.old:
        for what, (old, new) in differences(office, edit.table, [edit.old, edit.new]):
            yield what, old, new
        return
    made = edit.new
    facts = [in_words(name, made[name]) for name in _WHEN_MADE if made.get(name)]
    thing = record_caption(edit.table)
    if edit.table == WorkOrder.table:
        facts.append(in_words("kind", made["kind"]))
    if isinstance(cents := made.get("amount"), int):
        paid = edit.table == Entry.table and made["kind"] == "payment"
        facts.append(dollars(from_cents(-cents if paid else cents)))
    if edit.table == Entry.table:
        thing = _ENTRIES[str(made["kind"])]
    yield thing, "", ", ".join(facts) or "Added"


def differences(
    office: Office, table: str, versions: list[dict[str, Cell]]
) -> Iterator[tuple[str, list[str]]]:
    """Each field of some versions of one record, with its value in each."""
    stored = columns(RECORD_TYPES[table])
    for name in versions[-1]:
        what, cells = _within(record_caption(table), name), [version[name] for version in versions]
        if name in ("fee_id", "voucher", "reading_key", "signing_key"):
            continue
        if name in ("worker_id", "quote_id"):
            yield what, [_named(office, cell) for cell in cells]
        elif name in _UNSHOWN or (name.endswith("_id") and name != "pws_id"):
            yield what, ["Changed" if cell else "" for cell in cells]
        elif stored[name] == "json":
            yield from _differing(what, name, [json.loads(str(cell or "null")) for cell in cells])
        elif table == TariffFile.table:
            yield from tariff_differences(list(map(str, cells)))
        elif name == "text":
            yield what, _own_lines(list(map(str, cells)))
        elif RECORD_TYPES[table].model_fields[name].annotation is bool:
            yield what, [in_words(name, bool(cell)) for cell in cells]
        else:
            key = "meter" if (table, name) == (Meter.table, "size") else name
            yield what, [in_words(key, cell) for cell in cells]


def _named(office: Office, record_id: Cell) -> str:
    if quote := office.store.latest(IssuedQuote, id=record_id):
        return f"{quote.number}, {dollars(quote.quote.total or ZERO)}"
    worker = office.store.latest(Worker, id=record_id)
    return worker.name if worker else ""


def _own_lines(texts: list[str]) -> list[str]:
    """Of each text, the lines that the others do not all have."""
    lines = [text.splitlines() for text in texts]
    shared = set.intersection(*map(set, lines))
    return [" ".join(line for line in own if line not in shared)[:2_000] for own in lines]


def _differing(what: str, name: str, values: list[Any]) -> Iterator[tuple[str, list[str]]]:
    if name == "chosen" or not all(isinstance(value, dict) for value in values):
        yield what, [in_words(name, value) for value in values]
        return
    for part in {part: None for value in values for part in value}:
        own = [value.get(part) for value in values]
        if any(each != own[0] for each in own):
            yield from _differing(_within(what, part), part, own)


def _within(what: str, name: str) -> str:
    words = caption(name)
    return f"{what}{', ' if ':' in what else ': '}{words}" if words else what
