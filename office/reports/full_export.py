"""Every record as a sheet, so that an office is never tied to Tapbook."""

import json
from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from rules.catalog import RECORD_TYPES
from rules.core.marks import Mark, fields_marked
from rules.core.record import Record
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission

_LEFT_OUT_KINDS = {"people", "tariff_files", "wordings"}


def every_record(office: Office) -> list[Sheet]:
    office.require(Permission.EXPORT_EVERY_RECORD)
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
