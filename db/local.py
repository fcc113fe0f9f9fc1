"""Settings and counts that belong to this computer, and are never logged."""

import platform
import sys
from dataclasses import astuple, dataclass, field
from enum import StrEnum

from db.connection import Connection
from db.store import Store
from rules.released_names import keep_released_names
from rules.stations.records import StationKind

keep_released_names(__name__)


class LocalSetting(StrEnum):
    """Each is stored under its value."""

    HOME = "home"
    RETIRED = "retired"
    LAST_PACKET = "last packet"
    EXCHANGE_FOLDER = "exchange folder"
    FOLDER_IS_WATCHED = "exchange folder is watched"
    FIRST_BACKUP = "first backup"  # the state of the log that it holds
    SECOND_BACKUP = "second backup"
    SECOND_BACKUP_FOLDER = "second backup folder"
    FOUND_DAMAGED = "damaged"
    FAILED_SIGN_INS = "failed sign-ins"
    IDLE_MINUTES = "idle minutes"
    LAST_DAY = "last day worked"
    BACKUP_NUMBER = "backup number"  # in a backup, its place among those of its folder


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
    return local_setting(store, LocalSetting.HOME) == _whereabouts(store)


def make_home(store: Store) -> None:
    set_local_setting(store, LocalSetting.HOME, _whereabouts(store))


def local_setting(store: Store, name: str) -> str:
    rows = store.run("SELECT value FROM local_settings WHERE name = ?", [name])
    return str(rows[0][0]) if rows else ""


def set_local_setting(store: Store, name: str, value: str) -> None:
    store.run("INSERT OR REPLACE INTO local_settings VALUES (?, ?)", [name, value])


def local_settings(store: Store) -> dict[str, str]:
    return {row[0]: row[1] for row in store.run("SELECT name, value FROM local_settings")}
