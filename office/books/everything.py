"""Every record as a sheet, so that an office is never tied to Tapbook."""

import json
from datetime import date
from decimal import Decimal

from office.desk import Office
from rules.records.base import Record
from rules.records.catalog import KINDS
from rules.sheets import Sheet, Value

_LEFT_OUT_KINDS = {"people", "tariff_files", "wordings"}


def every_record(office: Office) -> list[Sheet]:
    office.require("Export every record")
    sheets = []
    for kind in (KINDS[table] for table in sorted(KINDS.keys() - _LEFT_OUT_KINDS)):
        names = tuple(name for name in kind.model_fields if "signature" not in name)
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
