"""Settings and counts that belong to this computer, and are never logged."""

import platform
import sys
from dataclasses import astuple, dataclass, field

from db.connection import Connection
from db.store import Store
from rules.records.stations import StationKind

HOME = "home"


@dataclass(frozen=True)
class OwnStation:
    id: str
    letter: str
    kind: StationKind
    # The secret halves. An office with one computer has none yet.
    reading_key: str = field(default="", repr=False)
    signing_key: str = field(default="", repr=False)


def own_station(db: Connection) -> OwnStation:
    return OwnStation(*db.run("SELECT id, letter, kind, reading_key, signing_key FROM station")[0])


def set_own_station(db: Connection, own: OwnStation) -> None:
    db.run("INSERT OR REPLACE INTO station VALUES (1, ?, ?, ?, ?, ?)", astuple(own))


def _whereabouts(store: Store) -> str:
    """Renaming the file or its folder leaves this as it is, and copying it does not."""
    computer = (
        "" if sys.platform == "darwin" else platform.node()
    )  # a Mac's name follows its network
    return f"{computer} {store.connection.path.stat().st_ino}"


def is_at_home(store: Store) -> bool:
    return local_setting(store, HOME) == _whereabouts(store)


def make_home(store: Store) -> None:
    set_local_setting(store, HOME, _whereabouts(store))


def local_setting(store: Store, name: str) -> str:
    rows = store.run("SELECT value FROM local_settings WHERE name = ?", [name])
    return str(rows[0][0]) if rows else ""


def set_local_setting(store: Store, name: str, value: str) -> None:
    store.run("INSERT OR REPLACE INTO local_settings VALUES (?, ?)", [name, value])


def local_settings(store: Store) -> dict[str, str]:
    return {row[0]: row[1] for row in store.run("SELECT name, value FROM local_settings")}
