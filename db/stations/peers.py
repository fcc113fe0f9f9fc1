"""What each other station last said that it holds."""

import json
from dataclasses import dataclass
from datetime import date

from db.format import FORMAT
from db.rows import to_json
from db.store import Store
from rules.stations.records import Station


@dataclass(frozen=True)
class Heard:
    packet: int
    has: frozenset[int]
    on: date | None


def last_heard(store: Store, station: Station) -> Heard:
    for packet, has, on in store.run(
        "SELECT packet, has, heard_on FROM peers WHERE station_id = ?", [station.id]
    ):
        return Heard(packet, frozenset(json.loads(has)), date.fromisoformat(on) if on else None)
    return Heard(0, frozenset(station.joined_with), None)


def remember(store: Store, station_id: str, heard: Heard) -> None:
    store.run(
        "INSERT OR REPLACE INTO peers VALUES (?, ?, ?, ?)",
        [station_id, heard.packet, to_json(sorted(heard.has)), str(heard.on) if heard.on else None],
    )


def note_format(store: Store, station_id: str, packet: int, its_format: int) -> None:
    """That of the station's latest packet. An old stick does not take it back."""
    store.run(
        "INSERT INTO peer_formats VALUES (?1, ?2, ?3)"
        " ON CONFLICT DO UPDATE SET packet = ?2, format = ?3 WHERE ?2 > packet OR ?3 > format",
        [station_id, packet, its_format],
    )


def is_on_an_older_format(store: Store, station: Station) -> bool:
    sql = "SELECT 1 FROM peer_formats WHERE station_id = ? AND format < ?"
    return bool(store.run(sql, [station.id, FORMAT]))
