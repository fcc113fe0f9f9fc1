"""The change log: actions that each follow earlier ones, and the changes that they made.

A stamp names an action or a change, and puts all of them in one order that owes nothing to a
clock. From its high bits down it holds a tick that is greater than any its station had seen, the
station's letter, bits drawn afresh for each transaction, and the part of the records. Because of
the random bits, a station that was restored or copied does not write its old stamps again.
"""

import heapq
import json
import secrets
import sqlite3
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime

from db.connection import Connection
from db.rows import Cell, to_json
from rules.catalog import RECORD_TYPES
from rules.core.record import Part

_TICK, _LETTER, _PART = 24, 19, 2
LAST_STAMP = 2**62

Follows = dict[int, list[int]]  # actions, each with those that it directly follows


def part_of(stamp: int) -> int:
    return stamp % (1 << _PART)


def letter_of(stamp: int) -> str:
    return chr(ord("A") + (stamp % (1 << _TICK) >> _LETTER))


def transaction_of(action: int) -> int:
    """A transaction is logged as one action for each part that it changed."""
    return action >> _PART


def action_of(transaction: int, part: Part) -> int:
    return transaction << _PART | part


def in_parts(stamps: Iterable[int], parts: Collection[Part]) -> set[int]:
    return {stamp for stamp in stamps if part_of(stamp) in parts}


@dataclass(frozen=True)
class Action:
    stamp: int
    station: str
    person: str
    at: str
    name: str
    follows: list[int]
    count: int  # of its changes
    last: int  # the stamp of the last of them


@dataclass(frozen=True)
class Change:
    stamp: int
    action: int
    table: str
    record_id: str
    based_on: list[int]  # the record's latest changes that its station knew of
    fields: dict[str, Cell]


class Writer:
    """Logs one transaction."""

    def __init__(self, db: Connection, letter: str, name: str, person: str) -> None:
        self._db = db
        self._who = letter, person, datetime.now(UTC).isoformat(timespec="seconds"), str(name)
        self._first = self._tick = (last_stamp(db) >> _TICK) + 1
        chance = secrets.randbits(_LETTER - _PART)
        self._mark = (ord(letter) - ord("A")) << _LETTER | chance << _PART
        self._made: dict[Part, tuple[int, int]] = {}

    def _stamp(self, tick: int, part: Part) -> int:
        return tick << _TICK | self._mark | part

    def add(
        self, part: Part, table: str, record_id: str, fields: dict[str, Cell], new: bool
    ) -> int:
        stamp, action = self._stamp(self._tick, part), self._stamp(self._first, part)
        based_on = [] if new else _latest_changes(self._db, record_id)
        add_change(self._db, Change(stamp, action, table, record_id, based_on, fields))
        self._tick += 1
        self._made[part] = self._made.get(part, (0, 0))[0] + 1, stamp
        return stamp

    def finish(self) -> None:
        latest = heads(self._db)
        for part, (count, last) in self._made.items():
            follows = sorted(in_parts(latest, [part]))
            add_action(
                self._db, Action(self._stamp(self._first, part), *self._who, follows, count, last)
            )


def _latest_changes(db: Connection, record_id: str) -> list[int]:
    rows = db.run("SELECT stamp, based_on FROM changes WHERE record_id = ?", [record_id])
    return sorted({row[0] for row in rows}.difference(*(json.loads(row[1]) for row in rows)))


def add_change(db: Connection, change: Change) -> None:
    db.run(
        "INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)",
        [
            change.stamp,
            change.action,
            change.table,
            change.record_id,
            to_json(change.based_on),
            to_json(change.fields),
        ],
    )


def add_action(db: Connection, action: Action) -> None:
    db.run(
        "INSERT INTO actions VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        [
            action.stamp,
            action.station,
            action.person,
            action.at,
            action.name,
            to_json(action.follows),
            action.count,
            action.last,
        ],
    )
    for earlier in action.follows:
        db.run("DELETE FROM heads WHERE stamp = ?", [earlier])
    db.run("INSERT INTO heads VALUES (?)", [action.stamp])


def last_stamp(db: Connection) -> int:
    return int(db.run("SELECT coalesce(max(stamp), 0) FROM changes")[0][0])


def heads(db: Connection) -> set[int]:
    """The actions that no other follows. They stand for everything that a station holds."""
    return {row[0] for row in db.run("SELECT stamp FROM heads")}


def held(db: Connection, stamps: Iterable[int]) -> set[int]:
    sql = "SELECT stamp FROM actions WHERE stamp IN (SELECT value FROM json_each(?))"
    return {row[0] for row in db.run(sql, [to_json(list(stamps))])}


def action(db: Connection, stamp: int) -> Action:
    row = db.run("SELECT * FROM actions WHERE stamp = ?", [stamp])[0]
    return Action(**dict(row) | {"follows": json.loads(row["follows"])})


def changes_to(db: Connection, record_id: str) -> list[Change]:
    rows = db.run("SELECT * FROM changes WHERE record_id = ? ORDER BY stamp", [record_id])
    return read_history(rows)


def read_history(rows: Iterable[sqlite3.Row]) -> list[Change]:
    """One record's rows of the log. Storing it again as it was derived changes nothing."""
    history: list[Change] = []
    for row in rows:
        table, based_on = row["record_table"], json.loads(row["based_on"])
        fields = json.loads(row["fields"])
        if history and not based_on and RECORD_TYPES[table].starts_derived:
            fields = dict(fields.items() - history[0].fields.items())
        history.append(
            Change(row["stamp"], row["action"], table, row["record_id"], based_on, fields)
        )
    return history


def records_changed_by(db: Connection, stamps: Iterable[int]) -> list[str]:
    """Their ids, in the order that they were first changed."""
    sql = "SELECT record_id FROM json_each(?) JOIN changes ON stamp = value ORDER BY stamp"
    return list(dict.fromkeys(row[0] for row in db.run(sql, [to_json(list(stamps))])))


def values_ever(db: Connection, record_id: str, column: str) -> list[str]:
    """Each value that the column has held."""
    sql = "SELECT DISTINCT json_extract(fields, ?) FROM changes WHERE record_id = ?"
    return [row[0] for row in db.run(sql, [f"$.{column}", record_id]) if row[0]]


def beyond(db: Connection, theirs: Iterable[int], parts: Collection[Part]) -> Follows:
    """The actions here that a station with those heads lacks. It reads back no further."""
    ours, known = heads(db), held(db, theirs)
    found: Follows = {}
    for part in parts:
        lacks = dict.fromkeys(in_parts(ours, [part]), True)
        lacks |= dict.fromkeys(in_parts(known, [part]), False)
        queue, left = sorted(-stamp for stamp in lacks), sum(lacks.values())
        while left:
            stamp = -heapq.heappop(queue)
            follows = json.loads(
                db.run("SELECT follows FROM actions WHERE stamp = ?", [stamp])[0][0]
            )
            if lacks[stamp]:
                found[stamp], left = follows, left - 1
            for earlier in follows:
                if earlier not in lacks:
                    heapq.heappush(queue, -earlier)
                    lacks[earlier] = lacks[stamp]
                    left += lacks[stamp]
                elif lacks[earlier] and not lacks[stamp]:
                    lacks[earlier], left = False, left - 1
    return found
