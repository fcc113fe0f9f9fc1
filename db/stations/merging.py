"""Taking another station's actions into the log, and making the records agree with it.

A record is its changes replayed in the order of their stamps, so stations that hold the same
actions hold the same records, in whatever order the actions came.
"""

import sqlite3
import zlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from graphlib import TopologicalSorter
from gzip import BadGzipFile

from db import conflicts, indexing, log
from db.drafts import drafts_of_new_records, drop_draft
from db.log import Action, Change
from db.rows import columns, from_row, to_json
from db.stations import clashes
from db.stations.contents import Contents, unpacked
from db.stations.packets import Damaged
from db.store import Store
from rules.catalog import RECORD_TYPES
from rules.core.record import Part, Record

_UNREADABLE = (
    *(ValueError, KeyError, TypeError, OverflowError, RecursionError),
    *(EOFError, BadGzipFile, zlib.error),
)


def take_in(
    store: Store, data: bytes, through: Collection[int], parts: Collection[Part]
) -> list[Action]:
    """All of it or none, and only from those parts. Returns the actions that were new here."""
    db = store.connection
    try:
        with store.writing():
            store.run("PRAGMA defer_foreign_keys = ON")
            unsaved = drafts_of_new_records(store)
            actions, touched = _log(store, data, parts)
            # A restore can bring back the draft of an application that was saved afterwards.
            for saved_since in set(unsaved).difference(drafts_of_new_records(store)):
                drop_draft(store, saved_since)
            _require(log.held(db, through) == set(through))
            records = (
                _replayed(store, record_id)
                for table in _referred_to_first(store)
                for record_id in touched.get(table, ())
            )
            lookout = clashes.ClashFinder(store)
            indexing.reindex(db, lookout.seen(records))
            lookout.finish(actions)
    except sqlite3.IntegrityError as error:  # it refers to what it did not bring, or alters money
        raise Damaged from error
    return actions


def take_back(store: Store, piece: Contents) -> None:
    """This station's own later history, into a backup that is being restored."""
    take_in(store, piece.data, piece.through, tuple(Part))
    store.run("UPDATE clashes SET seen = 1 WHERE record_id = ''")


@contextmanager
def _reading() -> Iterator[None]:
    """Only around reading what the packet says. The same errors anywhere else are bugs of ours."""
    try:
        yield
    except _UNREADABLE as error:
        raise Damaged from error


def _checked(data: bytes) -> Iterator[Action | Change | bytes]:
    with _reading():
        for item in unpacked(data):
            if isinstance(item, Action):
                texts = (item.station, item.person, item.at, item.name)
                stamps = (item.stamp, item.last, item.count, *item.follows)
                _require(all(isinstance(n, int) and 0 <= n < log.LAST_STAMP for n in stamps))
                "".join(texts).encode()  # raises unless each is whole text
                datetime.fromisoformat(item.at)
            elif isinstance(item, Change):
                _require(item.table in RECORD_TYPES)
                _require(all(isinstance(stamp, int) for stamp in item.based_on))
                _require(all(map(_is_a_cell, item.fields.values())))
                to_json([item.record_id, item.fields]).encode()  # likewise
            yield item


def _is_a_cell(value: object) -> bool:
    return abs(value) < 2**63 if isinstance(value, int) else isinstance(value, str | None)


def _require(sound: bool) -> None:
    if not sound:
        raise Damaged


def _referred_to_first(store: Store) -> Iterable[str]:
    """While a reference is unmet, SQLite searches whole tables at every insert."""
    sql = 'SELECT "table" FROM pragma_foreign_key_list(?)'
    parents = {
        table: {row[0] for row in store.run(sql, [table])} - {table} for table in RECORD_TYPES
    }
    return TopologicalSorter(parents).static_order()


def _log(
    store: Store, data: bytes, parts: Collection[Part]
) -> tuple[list[Action], dict[str, dict[str, None]]]:
    db = store.connection
    new: dict[int, Action] = {}
    counts: Counter[int] = Counter()
    touched: dict[str, dict[str, None]] = {table: {} for table in RECORD_TYPES}
    for item in _checked(data):
        if isinstance(item, Change):
            if action := new.get(item.action):
                _require(action.stamp <= item.stamp <= action.last)
                _require(log.part_of(item.stamp) == log.part_of(action.stamp))
                log.add_change(db, item)
                counts[item.action] += 1
                touched[item.table][item.record_id] = None
        elif isinstance(item, bytes):
            store.put_file(item)
        elif not log.held(db, [item.stamp]):
            _require(
                log.part_of(item.stamp) in parts and 0 < item.stamp <= item.last < log.LAST_STAMP
            )
            _require(log.held(db, item.follows) == set(item.follows))
            _require(all(earlier < item.stamp for earlier in item.follows))
            log.add_action(db, new.setdefault(item.stamp, item))
    _require(all(counts[stamp] == action.count for stamp, action in new.items()))
    return list(new.values()), touched


def _replayed(store: Store, record_id: str) -> Record:
    history = log.changes_to(store.connection, record_id)
    table = history[0].table
    kind = RECORD_TYPES[table]
    earlier: set[int] = set()
    for change in history:
        _require(earlier.issuperset(change.based_on))
        earlier.add(change.stamp)
    row = conflicts.replay(history, earlier)
    _require(row.keys() == columns(kind).keys() and row["id"] == record_id)
    with _reading():
        record = from_row(kind, row)
    _require(all((c.table, log.part_of(c.stamp)) == (table, record.part) for c in history))
    row["made"] = history[0].stamp
    if len(history) > 1:
        conflicts.note(store.connection, history)
        for before in store.run(f"SELECT * FROM {table} WHERE id = ?", [record_id]):
            if changed := {name: cell for name, cell in row.items() if before[name] != cell}:
                store.update_row(table, record_id, changed)
            return record
    store.insert_row(table, row)
    return record
