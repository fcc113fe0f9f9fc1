"""A record's history in plain words: who, when, old and new."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from db.history import Change, changes_to
from db.rows import columns, from_cents
from office.desk import Office
from rules.money import dollars
from rules.records.applications import Application, Certificate
from rules.records.books import Entry, Receipt
from rules.records.catalog import KINDS
from rules.records.customers import Account, Identity
from rules.records.drawer import BookSettings
from rules.records.field import Assembly, FieldSettings, Meter, Worker, WorkOrder
from rules.records.people import Person
from rules.records.utility import Profile, TariffFile, Wording
from rules.roles import SEE_THE_BOOKS

_UNSHOWN = {"password", "recovery", "signatures", "request_signature", "logo_file"}
_WHEN_MADE = ("number", "name", "serial", "label", "inspector")
_NAMES = {
    "people": "Person",
    "entries": "Entry",
    "identities": "Identity",
    "assemblies": "Assembly",
    "profiles": "Letterhead",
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


def settings_history(office: Office) -> list[Happening]:
    office.require("See the history of the settings")
    kinds = (Profile, TariffFile, Wording, BookSettings, FieldSettings, Worker, Person)
    return _history(office, [record.id for kind in kinds for record in office.store.find(kind)])


def _history(office: Office, ids: Iterable[str]) -> list[Happening]:
    """The latest first."""
    found = [
        Happening(change.at.astimezone(), change.person, change.action, *said)
        for record_id in dict.fromkeys(ids)
        for change in changes_to(office.store, record_id)
        for said in _in_words(change)
    ]
    return sorted(found, key=lambda happening: happening.at)[::-1]


def _in_words(change: Change) -> Iterator[tuple[str, str, str]]:
    stored = columns(KINDS[change.table])
    thing = _NAMES.get(change.table, change.table.removesuffix("s").replace("_", " ").capitalize())
    if not change.old:
        facts = [str(change.new[name]) for name in _WHEN_MADE if change.new.get(name)]
        if isinstance(cents := change.new.get("amount"), int):
            facts.append(dollars(from_cents(cents)))
        yield thing, "", ", ".join(facts) or "Added"
        return
    for name, new in change.new.items():
        what, old = f"{thing}: {name.replace('_', ' ')}", change.old[name]
        if name in _UNSHOWN or name.endswith("_id"):
            yield what.removesuffix(" id"), "", "Changed"
        elif stored[name] == "json":
            yield from _differing(
                what, json.loads(str(old or "null")), json.loads(str(new or "null"))
            )
        elif name == "text":
            before, after = str(old).splitlines(), str(new).splitlines()
            yield what, _lines_only_in(before, after), _lines_only_in(after, before)
        else:
            yield what, _plain(old), _plain(new)


def _lines_only_in(these: list[str], those: list[str]) -> str:
    others = set(those)
    return "; ".join(line for line in these if line not in others)[:2_000]


def _differing(what: str, old: Any, new: Any) -> Iterator[tuple[str, str, str]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            if old.get(name) != new.get(name):
                yield from _differing(
                    f"{what}, {name.replace('_', ' ')}", old.get(name), new.get(name)
                )
    else:
        yield what, _plain(old), _plain(new)


def _plain(value: Any) -> str:
    if isinstance(value, dict | list):
        return ", ".join(
            filter(None, map(_plain, value.values() if isinstance(value, dict) else value))
        )
    return "" if value is None else str(value)
