"""Every record as a sheet, so that an office is never tied to Tapbook."""

import json
from datetime import date
from decimal import Decimal

from db.store import one_view
from office.core.accesses import note_access
from office.core.open_office import Office
from rules.catalog import RECORD_TYPES
from rules.core.marks import Mark, fields_marked
from rules.core.record import Record
from rules.customers.records import Account
from rules.money.entries import Receipt
from rules.money.sales import Sale
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission

_LEFT_OUT_KINDS = {"people", "tariff_files", "wordings"}
_LINE_HEADINGS = (
    "receipt_id", "number", "paper_number", "received_on", "posted_on", "account_id", "account",
    "payer", "paid_by", "item", "label", "refundable", "charged", "paid_before", "paid_now",
)  # fmt: skip


def every_record(office: Office) -> list[Sheet]:
    office.require(Permission.EXPORT_EVERY_RECORD)
    with one_view(office.store):
        sheets = [*_record_sheets(office), *_receipt_lines(office)]
    note_access(office, Permission.EXPORT_EVERY_RECORD, "Every record")
    return sheets


def _receipt_lines(office: Office) -> list[Sheet]:
    """A row for each fee on each receipt. A sale is a receipt of one line."""
    numbers = {account.id: account.number for account in office.store.find(Account)}
    rows: list[tuple[Value, ...]] = [
        (
            *(r.id, r.number, r.paper_number, r.received_on, r.day),
            *(r.account_id, numbers[r.account_id], r.payer, r.paid_by),
            *(line.item, line.label, json.dumps(line.refundable)),
            *(line.charged, line.paid_before, line.paid_now),
        )
        for r in office.store.find(Receipt)
        for line in r.lines
    ]
    rows += [
        (
            *(s.id, s.number, s.paper_number, s.received_on, s.day),
            *(None, s.billing_account, s.payer, s.paid_by),
            *(s.item, s.label, "false", None, None, s.amount),
        )
        for s in office.store.find(Sale)
    ]
    return [Sheet("Receipt lines", f"On {office.today()}", _LINE_HEADINGS, rows)] if rows else []


def _record_sheets(office: Office) -> list[Sheet]:
    sheets = []
    for kind in (RECORD_TYPES[table] for table in sorted(RECORD_TYPES.keys() - _LEFT_OUT_KINDS)):
        names = tuple(
            name for name in kind.model_fields if name not in fields_marked(kind, Mark.SECRET)
        )
        if rows := [_row(record, names) for record in office.store.find(kind)]:
            title = kind.table.replace("_", " ").capitalize()
            sheets.append(Sheet(title, f"On {office.today()}", names, rows))
    return sheets


def _row(record: Record, names: tuple[str, ...]) -> tuple[Value, ...]:
    plain = record.model_dump(mode="json")

    def cell(name: str) -> Value:
        value = getattr(record, name)
        if value is None or (
            isinstance(value, str | int | Decimal | date) and not isinstance(value, bool)
        ):
            return value
        return json.dumps(plain[name], ensure_ascii=False)

    return tuple(map(cell, names))
