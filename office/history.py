"""A record's history in plain words: who, when, old and new."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from db.history import Edit, edits_to
from db.rows import Cell, columns, from_cents
from office.desk import Office
from rules.dates import short_date
from rules.money import ZERO, dollars
from rules.records.applications import Application, Certificate, IssuedQuote
from rules.records.books import Entry, Receipt
from rules.records.catalog import KINDS
from rules.records.customers import Account, Identity
from rules.records.drawer import BookSettings
from rules.records.field import Assembly, FieldSettings, Meter, Report, Worker, WorkOrder
from rules.records.people import Person
from rules.records.stations import Station
from rules.records.utility import Profile, TariffFile, Wording
from rules.roles import SEE_THE_BOOKS

_UNSHOWN = {"password", "recovery", "signatures", "request_signature", "logo_file"}
_WHEN_MADE = ("number", "letter", "name", "serial", "label", "inspector")
_NAMES = {
    "people": "Person",
    "entries": "Entry",
    "identities": "Identity",
    "assemblies": "Assembly",
    "profiles": "Letterhead",
    "stations": "Computer",
    "tariff_files": "Tariff",
    "work_orders": "Job",
}


@dataclass(frozen=True)
class Happening:
    at: datetime
    person: str
    action: str
    what: str
    old: str
    new: str


def customer_history(office: Office, customer_id: str) -> list[Happening]:
    office.require(SEE_THE_BOOKS)
    find = office.store.find
    ids = [customer_id, *(each.id for each in find(Identity, customer_id=customer_id))]
    for account in find(Account, customer_id=customer_id):
        ids += [account.id, account.location_id]
        for kind in (Application, Receipt, Entry, WorkOrder):
            ids += [record.id for record in find(kind, account_id=account.id)]
        for at_the_tap in (Meter, Assembly, Certificate):
            ids += [record.id for record in find(at_the_tap, location_id=account.location_id)]
    return _history(office, ids)


def job_history(office: Office, order_id: str) -> list[Happening]:
    reports = office.store.find(Report, order_id=order_id)
    return _history(office, [order_id, *(report.id for report in reports)])


def settings_history(office: Office) -> list[Happening]:
    office.require("See the history of the settings")
    kinds = (Profile, TariffFile, Wording, BookSettings, FieldSettings, Worker, Person, Station)
    return _history(office, [record.id for kind in kinds for record in office.store.find(kind)])


def _history(office: Office, ids: Iterable[str]) -> list[Happening]:
    """The latest first."""
    shared = office.store.has_any(Station)
    found = [
        Happening(
            datetime.fromisoformat(by.at).astimezone(),
            by.person + f" at {by.station}" * shared,
            by.name,
            *said,
        )
        for record_id in dict.fromkeys(ids)
        for edit in edits_to(office.store, record_id)
        for by in [edit.action]
        for said in _in_words(office, edit)
    ]
    return sorted(found, key=lambda happening: happening.at)[::-1]


def thing_in(table: str) -> str:
    return _NAMES.get(table, table.removesuffix("s").replace("_", " ").capitalize())


def _in_words(office: Office, edit: Edit) -> Iterator[tuple[str, str, str]]:
    if edit.old:
        for what, (old, new) in differences(office, edit.table, [edit.old, edit.new]):
            yield what, old, new
        return
    facts = [str(edit.new[name]) for name in _WHEN_MADE if edit.new.get(name)]
    if isinstance(cents := edit.new.get("amount"), int):
        facts.append(dollars(from_cents(cents)))
    yield thing_in(edit.table), "", ", ".join(facts) or "Added"


def differences(
    office: Office, table: str, versions: list[dict[str, Cell]]
) -> Iterator[tuple[str, list[str]]]:
    """Each field of some versions of one record, with its value in each."""
    stored = columns(KINDS[table])
    for name in versions[-1]:
        what, cells = (
            f"{thing_in(table)}: {name.removesuffix('_key').replace('_', ' ')}",
            [v[name] for v in versions],
        )
        if name in ("fee_id", "voucher", "reading_key", "signing_key"):
            continue
        if name in ("worker_id", "quote_id"):
            yield what.removesuffix(" id"), [_named(office, cell) for cell in cells]
        elif name in _UNSHOWN or name.endswith("_id"):
            yield what.removesuffix(" id"), ["Changed" if cell else "" for cell in cells]
        elif stored[name] == "json":
            yield from _differing(what, [json.loads(str(cell or "null")) for cell in cells])
        elif name == "text":
            texts = [_under_labels(str(cell)) for cell in cells]
            shared = set.intersection(*map(set, texts))
            yield what, ["; ".join(n for n in lines if n not in shared)[:2_000] for lines in texts]
        elif KINDS[table].model_fields[name].annotation is bool:
            yield what, [_plain(bool(cell)) for cell in cells]
        else:
            yield what, list(map(_plain, cells))


def _named(office: Office, record_id: Cell) -> str:
    if quote := office.store.latest(IssuedQuote, id=record_id):
        return f"{quote.number}, {dollars(quote.quote.total or ZERO)}"
    worker = office.store.latest(Worker, id=record_id)
    return worker.name if worker else ""


def _under_labels(text: str) -> list[str]:
    """A tariff's lines, each with the name of the fee that it is in."""
    label, lines = "", []
    for line in text.splitlines():
        if named := re.fullmatch(r'label = "(.*)"', line):
            label = f"{named[1]}: "
        elif line.startswith("[") and not (label and re.match(r"\[+versions\.\w+\.", line)):
            label = ""
        lines.append(label + line.replace('"', "").replace(" = ", " "))
    return lines


def _differing(what: str, values: list[Any]) -> Iterator[tuple[str, list[str]]]:
    if not all(isinstance(value, dict) for value in values):
        yield what, list(map(_plain, values))
        return
    for name in {name: None for value in values for name in value}:
        own = [value.get(name) for value in values]
        if any(each != own[0] for each in own):
            yield from _differing(f"{what}, {name.replace('_', ' ')}", own)


def _plain(value: Any) -> str:
    if isinstance(value, dict | list):
        return ", ".join(
            filter(None, map(_plain, value.values() if isinstance(value, dict) else value))
        )
    if isinstance(value, bool):
        return "Yes" if value else "No"
    text = "" if value is None else str(value)
    with suppress(ValueError):
        return (
            short_date(date.fromisoformat(text)) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text
        )
    return text
