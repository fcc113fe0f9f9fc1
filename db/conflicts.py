"""Fields that were given different values by stations that did not know of each other's."""

from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from db import log
from db.connection import Connection
from db.format import up_to_date
from db.log import Change
from db.rows import Cell
from rules.catalog import RECORD_TYPES
from rules.core.marks import Mark, fields_marked


def ancestry(history: list[Change]) -> dict[int, set[int]]:
    """For each change to one record, all the earlier ones that its station knew of."""
    knew: dict[int, set[int]] = {}
    for change in history:
        knew[change.stamp] = set(change.based_on).union(*(knew[each] for each in change.based_on))
    return knew


def replay(history: list[Change], stamps: Container[int]) -> dict[str, Cell]:
    """The record as those changes left it, in the present format. Empty if there are none."""
    known = [change for change in history if change.stamp in stamps]
    cells = {name: cell for change in known for name, cell in change.fields.items()}
    return up_to_date(known[0].table, cells) if known else {}


def rivals(history: list[Change]) -> dict[str, list[Change]]:
    """For each field in conflict, the changes that no later one has knowingly replaced."""
    earlier = ancestry(history)
    unasked = fields_marked(RECORD_TYPES[history[0].table], Mark.NEVER_IN_CONFLICT)
    standing: dict[str, list[Change]] = {}
    for change in history:
        knew = earlier[change.stamp]
        for name in change.fields.keys() - unasked:
            standing[name] = [c for c in standing.get(name, ()) if c.stamp not in knew] + [change]
    return {
        name: changes
        for name, changes in standing.items()
        if len({change.fields[name] for change in changes}) > 1
    }


def note(db: Connection, history: list[Change]) -> None:
    table, record_id = history[0].table, history[0].record_id
    in_one_line = all(c.based_on == [before.stamp] for before, c in pairwise(history))
    if not in_one_line and not RECORD_TYPES[table].is_derived and rivals(history):
        db.run("INSERT OR IGNORE INTO conflicts VALUES (?, ?)", [record_id, table])
    else:
        db.run("DELETE FROM conflicts WHERE record_id = ?", [record_id])


def note_after_edit(db: Connection, record_id: str) -> None:
    """An edit made here can end a conflict, and never starts one."""
    if db.run("SELECT 1 FROM conflicts WHERE record_id = ?", [record_id]):
        note(db, log.changes_to(db, record_id))


def disputed(db: Connection) -> list[dict[str, list[Change]]]:
    rows = db.run("SELECT record_id FROM conflicts ORDER BY record_id")
    return [_with_what_a_status_brings(log.changes_to(db, row[0])) for row in rows]


def _with_what_a_status_brings(history: list[Change]) -> dict[str, list[Change]]:
    """The day that an account closed, say, stands or falls with its being closed."""
    found, knew = rivals(history), ancestry(history)
    deciding = fields_marked(RECORD_TYPES[history[0].table], Mark.DECIDES_THE_REST)
    sides = next((changes for name, changes in found.items() if name in deciding), [])
    last_set_by = {name: change for change in history for name in change.fields}
    whole = [replace(c, fields=replay(history, knew[c.stamp] | {c.stamp})) for c in sides]
    return {name: whole for name, change in last_set_by.items() if change in sides} | found
