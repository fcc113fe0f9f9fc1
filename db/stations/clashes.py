"""Looking around the records that a packet brought, for what a person has to be told."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from db import numbers
from db.log import Action
from db.rows import to_json
from db.stations.clash_queries import QUERIES, ClashKind
from db.store import Store
from rules.core.dates import short_date
from rules.core.record import Record

_MOST_OF_A_KIND = 20
_THESE = "IN (SELECT value FROM json_each(?))"
_CLOSES_OF_ENTRIES = (
    "SELECT id FROM day_closes WHERE (drawer, day) IN"
    f" (SELECT drawer, posted_on FROM entries WHERE id {_THESE})"
)
_ACCOUNTS_OF_REPORTS = (
    "SELECT account_id FROM reports r CROSS JOIN work_orders w ON r.order_id = w.id"
    f" WHERE r.id {_THESE}"
)
# No other account can have had anything posted twice.
_TO_CHECK = f"""
    INSERT OR IGNORE INTO accounts_to_check SELECT account_id FROM entries WHERE account_id {_THESE}
    GROUP BY 1 HAVING count(once) OR count(DISTINCT drawer) > 1 OR count(DISTINCT quote_id) > 1
        OR sum(kind = 'reversal')
"""


@dataclass(frozen=True)
class Clash:
    what: str
    detail: str


def clashes(store: Store) -> list[Clash]:
    """Those that nobody has dismissed or put right."""
    return [
        Clash(what, detail)
        for what, detail, record_id in store.run(
            "SELECT what, detail, record_id FROM clashes WHERE NOT seen"
        )
        if what not in QUERIES or detail in _found(store, what, [record_id])
    ]


def mark_seen(store: Store, detail: str) -> None:
    store.run("UPDATE clashes SET seen = 1 WHERE detail = ?", [detail])


def _found(store: Store, what: str, ids: list[str]) -> dict[str, str]:
    query = QUERIES[what]
    rows = store.run(
        f"SELECT new.id, {query.values} FROM {query.table} new {query.source}"
        f" AND new.id {_THESE} LIMIT {_MOST_OF_A_KIND}",
        [to_json(ids)],
    )
    return {query.detail.format(*values): record_id for record_id, *values in rows}


class ClashFinder:
    """Sees the records of one packet go by."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._own_number = re.compile(rf"{store.station}-(\d{{6,9}})")
        self._ids: dict[str, list[str]] = defaultdict(list)
        self._accounts: set[str] = set()
        self._upcoming: dict[str, int] = defaultdict(int)

    def seen(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            self._ids[record.table].append(record.id)
            self._accounts.add(getattr(record, "account_id", ""))
            if own := self._own_number.fullmatch(getattr(record, "number", "")):
                self._upcoming[record.table] = max(self._upcoming[record.table], int(own[1]) + 1)
            yield record

    def finish(self, actions: list[Action]) -> None:
        store, ids = self._store, self._ids
        numbers.skip_to(store.connection, self._upcoming)
        if own := [action for action in actions if action.station == store.station]:
            day = short_date(datetime.fromisoformat(own[-1].at).astimezone().date())
            self._note(
                ClashKind.RESTORED_OR_COPIED,
                f"Work done as computer {store.station} on {day} came from elsewhere. "
                "That is right after a restore. Otherwise a copy of these records is in use: "
                "stop using it, and add that computer under its own letter.",
            )
        if store.station_kind == "field":
            return
        ids["day_closes"] += self._related(_CLOSES_OF_ENTRIES, "entries")
        for what, query in QUERIES.items():
            if ids[query.table]:
                for detail, record_id in _found(store, what, ids[query.table]).items():
                    self._note(what, detail, record_id)
        self._accounts.update(self._related(_ACCOUNTS_OF_REPORTS, "reports"))
        store.run(_TO_CHECK, [to_json(list(self._accounts))])

    def _related(self, sql: str, table: str) -> list[str]:
        return [row[0] for row in self._store.run(sql, [to_json(self._ids[table])])]

    def _note(self, what: str, detail: str, record_id: str = "") -> None:
        self._store.run(
            "INSERT OR IGNORE INTO clashes VALUES (?, ?, ?, 0)", [detail, what, record_id]
        )
