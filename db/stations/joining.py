"""The joining file: a ticket that the passphrase unlocks, and then packets with all the records."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from db import log
from db.cancellation import cancellable
from db.local import OwnStation, own_station
from db.opening import create_store
from db.stations import keys, packets
from db.stations.contents import packed
from db.stations.merging import take_in
from db.stations.packets import Damaged, Header, Packet, Refused, Stamps
from db.stations.peers import Heard, last_heard, remember
from db.store import Store
from rules.core.errors import BadInput, FieldProblems
from rules.core.model import Frozen
from rules.stations.records import HOLDS, Station


class _Ticket(Frozen):
    own: OwnStation
    sender: Station
    heads: Stamps
    others_have: dict[str, Stamps]


def write_joining(
    store: Store, file: BinaryIO, header: Header, new: OwnStation, passphrase: str
) -> None:
    db, parts = store.connection, HOLDS[new.kind]
    heads, own = log.heads(db), own_station(db)
    others = {each.id: last_heard(store, each).has for each in store.find(Station)}
    ticket = _Ticket(
        own=new,
        sender=store.get(Station, own.id),
        heads=frozenset(log.in_parts(heads, parts)),
        others_have=others | {own.id: frozenset(heads)},
    )
    file.write(packets.first_line("joining"))
    file.write(keys.locked(ticket.model_dump_json().encode(), passphrase) + b"\n")
    for piece in packed(store, log.beyond(db, (), parts), parts):
        reader = store.get(Station, new.id)
        file.write(packets.sealed(own, header.but(through=piece.through), [reader], piece.data))
    remember(store, new.id, Heard(0, ticket.heads, None))


def join_from(folder: Path, path: Path, passphrase: str, check: Callable[[], None]) -> None:
    """`check` may raise, to stop it."""
    try:
        with path.open("rb") as file:
            ticket = _ticket(file, passphrase)
            pieces = list(_packets(path, file))
        create_store(folder, lambda store: _fill(store, ticket, pieces, check), ticket.own)
    except Damaged as error:
        raise BadInput(f"{path.name} is damaged, or is not a joining file.") from error
    except Refused as error:
        raise BadInput(f"{path.name} {error}.") from error
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}.") from error


def _ticket(file: BinaryIO, passphrase: str) -> _Ticket:
    packets.read_first_line(file, "joining")
    line = file.readline(packets.LONGEST_HEADER)
    if not line.endswith(b"\n"):
        raise Damaged
    if (text := keys.unlocked(line, passphrase)) is None:
        raise FieldProblems({"passphrase": "That is not this file’s passphrase."})
    return _Ticket.model_validate_json(text)


def _packets(path: Path, file: BinaryIO) -> Iterator[Packet]:
    while file.tell() < path.stat().st_size:
        yield packets.read_next(path, file)


def _fill(store: Store, ticket: _Ticket, pieces: list[Packet], check: Callable[[], None]) -> None:
    store.run("PRAGMA cache_size = -768000")  # the whole log is written, and then read back
    with cancellable(store, check), store.writing():
        for piece in pieces:
            if not piece.is_from(ticket.sender):
                raise Damaged
            take_in(store, piece.contents(ticket.own), piece.header.through, HOLDS[ticket.own.kind])
        if log.heads(store.connection) != ticket.heads:
            raise Damaged
        store.run("UPDATE clashes SET seen = 1")  # they were met where the records came from
        for station_id, has in ticket.others_have.items():
            remember(store, station_id, Heard(0, has, None))
