"""Reading the change log back."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from db.rows import Cell
from db.store import Store


@dataclass(frozen=True)
class Change:
    at: datetime
    person: str
    action: str
    table: str
    old: dict[str, Cell]  # empty where the record was made
    new: dict[str, Cell]


def changes_to(store: Store, record_id: str) -> Iterator[Change]:
    state: dict[str, Cell] = {}
    for row in store.run("SELECT * FROM changes WHERE record_id = ? ORDER BY rowid", [record_id]):
        new = json.loads(row["fields"])
        old = {name: state.get(name) for name in new} if state else {}
        yield Change(
            datetime.fromisoformat(row["at"]),
            row["person"],
            row["action"],
            row["record_table"],
            old,
            new,
        )
        state |= new


def change_count(store: Store) -> int:
    return int(store.run("SELECT coalesce(max(rowid), 0) FROM changes")[0][0])
