"""A record's history in plain words: who, when, old and new."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pydantic.fields import FieldInfo

from db.history import Edit, edits_to
from db.log import Action
from db.rows import Cell, columns, from_cents
from office.core.captions import field_caption, nested_in_words, value_in_words
from office.core.open_office import Office
from office.tariff.differences import tariff_differences
from rules.applications.records import Application, Certificate, IssuedQuote
from rules.catalog import RECORD_TYPES
from rules.core.marks import Mark, has_mark, model_within
from rules.core.money import ZERO, dollars
from rules.core.record import Record
from rules.core.utility import Profile, TariffFile, Wording
from rules.core.wording import WORDINGS
from rules.customers.events import AccountEvent
from rules.customers.notes import DatedNote
from rules.customers.records import Account, Customer, Identity
from rules.customers.roles import AccountRole
from rules.field.records import Assembly, FieldSettings, Meter, Report, Worker, WorkOrder
from rules.money.agreements import PaymentAgreement
from rules.money.corrections import BookCorrection
from rules.money.drawer import BookSettings, DayClose, DepositReview
from rules.money.entries import Entry, Receipt
from rules.money.sales import Sale
from rules.safety.accesses import Access, AccessKind
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission
from rules.stations.records import Station
from rules.tariff.request import Request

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
    name: str = ""  # the person's, without the computer
    about: str = ""  # the customer, in the whole office's History

    @property
    def occasion(self) -> str:
        return f"{self.action}: {self.about}" if self.about else self.action


def customer_history(office: Office, customer_id: str) -> list[HistoryRow]:
    office.require(Permission.SEE_THE_BOOKS)
    find = office.store.find
    ids = [customer_id]
    for hers in (Identity, DatedNote, AccountRole, AccountEvent):
        ids += [record.id for record in find(hers, customer_id=customer_id)]
    accounts = find(Account, customer_id=customer_id)
    for account in accounts:
        ids += [account.id, account.location_id]
        for kind in (
            Application,
            Receipt,
            Entry,
            WorkOrder,
            DepositReview,
            AccountEvent,
            AccountRole,
            PaymentAgreement,
            BookCorrection,
        ):
            ids += [record.id for record in find(kind, account_id=account.id)]
        for at_the_tap in (Meter, Assembly, Certificate, DatedNote):
            ids += [record.id for record in find(at_the_tap, location_id=account.location_id)]
    nouns = {account.id: f"Account {account.number}" for account in accounts}
    return _history(office, ids, nouns if len(accounts) > 1 else None)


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


def _history(
    office: Office, ids: Iterable[str], nouns: Mapping[str, str] | None = None
) -> list[HistoryRow]:
    """The latest first. `nouns` tells records of one kind apart, by their ids."""
    shared, nouns = office.store.has_any(Station), nouns or {}
    edits = [(e, id_) for id_ in dict.fromkeys(ids) for e in edits_to(office.store, id_)]
    edits.sort(
        key=lambda e: (datetime.fromisoformat(e[0].action.at), e[0].action.stamp), reverse=True
    )
    return [row for e, id_ in edits for row in rows_of(office, id_, e, shared, nouns.get(id_, ""))]


def rows_of(
    office: Office, record_id: str, edit: Edit, shared: bool, noun: str = "", about: str = ""
) -> Iterator[HistoryRow]:
    noun = (noun or _posted_noun(office, edit.table, record_id)) if edit.old else ""
    for what, old, new in _in_words(office, edit):
        if noun:
            what = what.replace(record_caption(edit.table), noun, 1)
        yield history_row(edit.action, shared, what, old, new, about)


def history_row(
    by: Action, shared: bool, what: str, old: str, new: str, about: str = ""
) -> HistoryRow:
    """`shared` says whether the office has several computers."""
    who = f"{by.person} at {by.station}" if shared else by.person
    at = datetime.fromisoformat(by.at).astimezone()
    return HistoryRow(at, who, by.name, what, old, new, by.person, about)


def _posted_noun(office: Office, table: str, record_id: str) -> str:
    """Which receipt, close or entry a correction changed."""
    if table in (Receipt.table, Sale.table, DayClose.table):
        number = getattr(office.store.get(RECORD_TYPES[table], record_id), "number", "")
        return f"{record_caption(table)} {number}"
    if table == Entry.table:
        entry = office.store.get(Entry, record_id)
        return f"{_ENTRIES[entry.kind]}, {entry.label}"
    return ""


def record_caption(table: str) -> str:
    return RECORD_TYPES[table].noun or table.removesuffix("s").replace("_", " ").capitalize()


def _in_words(office: Office, edit: Edit) -> Iterator[tuple[str, str, str]]:
    if edit.old:
        for what, (old, new) in differences(office, edit.table, [edit.old, edit.new]):
            yield what, old, new
        return
    kind, made, what = RECORD_TYPES[edit.table], dict(edit.new), record_caption(edit.table)
    if kind is BookCorrection:
        subject, was, now, reason = (str(made[name]) for name in ("what", "was", "now", "reason"))
        yield f"Corrected: {subject}", was, f"{now} ({reason})"
        return
    if kind is Access:
        what = "Signed in" if made["kind"] == AccessKind.SIGN_IN else "Exported"
        yield what, "", str(made["detail"])
        return
    if kind is Entry:
        what = _ENTRIES[str(made["kind"])]
        if made["kind"] == "payment" and isinstance(made["amount"], int):
            made["amount"] = -made["amount"]
    facts = [_cell_in_words(kind, name, made.get(name)) for name in kind.known_by]
    yield what, "", ", ".join(filter(None, facts)) or "Added"


def _cell_in_words(kind: type[Record], name: str, cell: Cell) -> str:
    if columns(kind)[name] == "cents" and isinstance(cell, int):
        return dollars(from_cents(cell))
    if kind is Wording:
        return WORDINGS.get(str(cell), str(cell))
    return value_in_words(kind.model_fields[name], cell)


def differences(
    office: Office, table: str, versions: list[dict[str, Cell]]
) -> Iterator[tuple[str, list[str]]]:
    """Each field of some versions of one record, with its value in each."""
    kind = RECORD_TYPES[table]
    for name in versions[-1]:
        field, cells = kind.model_fields[name], [version[name] for version in versions]
        what = _within(record_caption(table), field_caption(name, field))
        if has_mark(field, Mark.INTERNAL) or (kind, name) == (DayClose, "entry_ids"):
            continue
        if has_mark(field, Mark.REFERENCE):
            yield what, [_named(office, cell) for cell in cells]
        elif has_mark(field, Mark.SECRET) or has_mark(field, Mark.STORED_FILE):
            yield what, ["Changed" if cell else "" for cell in cells]
        elif columns(kind)[name] == "json":
            values = [json.loads(str(cell or "null")) for cell in cells]
            if kind is DayClose and name != "counts":  # of a day's takings, those that differ
                values = [[t for t in own if not all(t in v for v in values)] for own in values]
            yield from _differing(what, name, field, values)
        elif kind is TariffFile:
            yield from tariff_differences(list(map(str, cells)))
        elif kind is Wording:
            yield what, _own_lines(list(map(str, cells)))
        else:
            yield what, [_cell_in_words(kind, name, cell) for cell in cells]


def _named(office: Office, record_id: Cell) -> str:
    if quote := office.store.latest(IssuedQuote, id=record_id):
        return f"Quote {quote.number}, {dollars(quote.quote.total or ZERO)}"
    if worker := office.store.latest(Worker, id=record_id):
        return worker.name
    if customer := office.store.latest(Customer, id=record_id):
        return customer.name
    return "Changed" if record_id else ""


def _own_lines(texts: list[str]) -> list[str]:
    """Of each text, the lines that the others do not all have."""
    lines = [text.splitlines() for text in texts]
    shared = set.intersection(*map(set, lines))
    return [" ".join(line for line in own if line not in shared)[:2_000] for own in lines]


def _differing(
    what: str, name: str, field: FieldInfo | None, values: list[Any]
) -> Iterator[tuple[str, list[str]]]:
    """`field` is None for an entry of a mapping, whose `name` is its key."""
    is_whole = field is Request.model_fields["chosen"]
    if is_whole or not all(isinstance(value, dict) for value in values):
        yield what, [nested_in_words(name, field, value) for value in values]
        return
    model = model_within(field) if field else None
    for part in {part: None for value in values for part in value}:
        own = [value.get(part) for value in values]
        inner = model.model_fields.get(part) if model else None
        if any(each != own[0] for each in own):
            yield from _differing(_within(what, field_caption(part, inner)), part, inner, own)


def _within(what: str, words: str) -> str:
    return f"{what}{', ' if ':' in what else ': '}{words}" if words else what
