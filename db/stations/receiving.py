"""Taking in every packet of a folder that can be, in whatever order they allow."""

import shutil
from contextlib import suppress
from dataclasses import dataclass, field

from db import log
from db.failures import plain_failures
from db.local import own_station
from db.stations import trust
from db.stations.exchange_folder import ExchangeFolder
from db.stations.merging import take_in
from db.stations.packets import Damaged, FromRetired, Packet, Refused, written_whole
from db.stations.peers import Heard, last_heard, note_format, remember
from db.store import Store
from rules.stations.records import HOLDS, STATION_KINDS, Station, parts_sent

_WAITING = "waiting"


@dataclass
class Received:
    actions: list[log.Action] = field(default_factory=list)
    waiting: list[Packet] = field(default_factory=list)  # for an earlier packet


def receive(store: Store, tray: ExchangeFolder, office_id: str) -> Received:
    """A packet that came too early is kept, since its folder may not be seen again."""
    with plain_failures():
        (folder := store.connection.path.with_name(_WAITING)).mkdir(mode=0o700, exist_ok=True)
        kept = ExchangeFolder(folder, office_id)
    done = Received()
    left = [(packet, own) for own in (tray, kept) for packet in _news(store, own)]
    left.sort(key=lambda each: each[0].header.number)
    while _take_one(store, left, done):
        pass
    known = trust.senders(store.find(Station), [packet for packet, _ in left])
    for packet, own in left:
        if packet.header.sender not in known:
            own.refuse(packet, Refused("is from a computer that this one has not been told of yet"))
        elif packet.path.name not in {each.path.name for each in done.waiting}:
            done.waiting.append(packet)
    _keep(kept, done.waiting)
    return done


def _take_one(store: Store, left: list[tuple[Packet, ExchangeFolder]], done: Received) -> bool:
    """Take or refuse the first that can be. It may add or retire the sender of another."""
    packets = [packet for packet, _ in left]
    stations = trust.senders(store.find(Station), packets)
    retired = trust.retired(stations, packets)
    # The office's come first, so that a transaction's books come with the rest of it.
    for kind in STATION_KINDS:
        for place, (packet, tray) in enumerate(left):
            sender = stations.get(packet.header.sender)
            if sender is None or sender.kind != kind:
                continue
            try:
                taken = _take(store, packet, sender, sender.id in retired)
            except Refused as why:
                tray.refuse(packet, why)
                taken = []
            if taken is not None:
                done.actions += taken
                del left[place]
                return True
    return False


def _news(store: Store, tray: ExchangeFolder) -> list[Packet]:
    ours = [packet for packet in tray.packets if store.station_id in packet.header.to]
    held = log.held(store.connection, {s for packet in ours for s in packet.header.through})
    return [packet for packet in ours if not packet.header.through <= held]


def _take(
    store: Store, packet: Packet, sender: Station, is_retired: bool
) -> list[log.Action] | None:
    """None if it has to wait."""
    db, header = store.connection, packet.header
    if not packet.is_from(sender):
        raise Damaged
    if log.held(db, header.through) == header.through:
        return []
    if is_retired:
        raise FromRetired(sender.letter)
    if not packet.is_whole:
        raise Damaged
    if log.held(db, header.after) != header.after:
        return None
    parts = parts_sent(sender.kind, store.station_kind)
    return take_in(store, packet.contents(own_station(db)), header.through, parts)


def _keep(kept: ExchangeFolder, waiting: list[Packet]) -> None:
    """Its sender writes it again if it is lost, so failing to keep one is no failure."""
    names = {packet.path.name for packet in waiting}
    with suppress(OSError):
        for path in list(kept.folder.iterdir()):
            if path.name not in names or path in kept.refused:
                path.unlink()
        for packet in waiting:
            if not (copy := kept.folder / packet.path.name).exists():
                with packet.path.open("rb") as source, written_whole(copy) as file:
                    shutil.copyfileobj(source, file)


def hear(store: Store, tray: ExchangeFolder, others: list[Station]) -> None:
    """What a station says that it holds counts once all of that is here too."""
    db, parts = store.connection, HOLDS[store.station_kind]
    for station in others:
        if packet := tray.latest(station):
            header, before = packet.header, last_heard(store, station)
            note_format(store, station.id, header.number, packet.format)
            has = log.in_parts(header.has, parts)
            if log.held(db, has) != has:
                continue
            # The numbers of a station's packets go back if it is restored on another computer.
            if header.number > before.packet or (
                log.beyond(db, has, parts).keys() < log.beyond(db, before.has, parts).keys()
            ):
                remember(store, station.id, Heard(header.number, header.has, header.written_on))
