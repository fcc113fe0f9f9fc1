"""The counters behind the numbers that people see.

Each number given out is also noted in a small file beside the records. If the records are put
back to an earlier state by any means, that note keeps the numbers from being given again.
"""

import json
from contextlib import suppress

from db.connection import Connection

_NOTE = "numbers.json"


def counters(db: Connection) -> dict[str, int]:
    return {row[0]: row[1] for row in db.run("SELECT name, next FROM counters")}


def noted(db: Connection, station_id: str) -> dict[str, int]:
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        found = json.loads(db.path.with_name(_NOTE).read_bytes())[station_id]
        return {name: int(number) for name, number in found.items()}
    return {}


def note(db: Connection, station_id: str, upcoming: dict[str, int]) -> None:
    """The action is saved by now, so it does not fail with this."""
    with suppress(OSError):
        text = json.dumps({station_id: noted(db, station_id) | upcoming})
        path = db.path.with_name(_NOTE)
        with path.open("r+b" if path.exists() else "wb") as file:  # in place: it is never empty
            file.write(text.encode())
            file.truncate()


def skip_to(db: Connection, upcoming: dict[str, int]) -> None:
    """Pass over numbers that were given out, though these records may not hold them."""
    own = counters(db)
    for name, number in upcoming.items():
        if number > own.get(name, 1):
            db.run(
                "INSERT INTO skipped_numbers VALUES (?, ?, ?)", [name, own.get(name, 1), number - 1]
            )
            db.run("INSERT OR IGNORE INTO counters VALUES (?, 1, 1)", [name])
            db.run("UPDATE counters SET next = ? WHERE name = ?", [number, name])
