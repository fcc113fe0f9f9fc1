"""Leaving in a folder whatever the other stations would otherwise lack."""

from collections.abc import Collection

from db import log
from db.format import FIRST_FORMAT, FORMAT
from db.local import LocalSetting, local_setting, own_station, set_local_setting
from db.stations.contents import Contents, packed
from db.stations.exchange_folder import ExchangeFolder
from db.stations.packets import Header, Packet, sealed
from db.stations.peers import last_heard
from db.store import Store
from rules.core.record import Part
from rules.stations.records import HOLDS, STATION_KINDS, Station, parts_sent

_ALWAYS_KEPT = 50


def send(store: Store, tray: ExchangeFolder, header: Header, stations: list[Station]) -> set[int]:
    """`stations` are those not retired. Returns the actions that were written.

    A field station writes only to the office. One that had not heard of a retirement would
    otherwise go on encrypting to the lost laptop.
    """
    me = store.get(Station, store.station_id)
    trusted = [packet for station in stations for packet in tray.sent_by(station)]
    header = header.but(has=log.heads(store.connection))
    went: set[int] = set()
    for kind in (kind for kind in STATION_KINDS if "office" in (me.kind, kind)):
        readers = [each for each in stations if each.kind == kind and each.id != me.id]
        parts = parts_sent(me.kind, kind)
        lacking: log.Follows = {}
        for reader in readers:
            lacks = _lacks(store, tray, reader, parts)
            lacking |= _not_on_its_way(store, lacks, reader, trusted, parts)
        for piece in packed(store, lacking, parts):
            _write(store, tray, header, [me, *readers], piece)
        went.update(lacking)
    _tell_earlier_formats(store, tray, header, [me, *(s for s in stations if s.id != me.id)])
    latest = tray.latest(me)  # always in the present format, which tells an older one to upgrade
    said = (latest.format, latest.header.has, latest.header.lacks) if latest else None
    if said != (FORMAT, header.has, header.lacks):
        _write(store, tray, header, [me], Contents(set(), set(), b""))
    tray.remove(me, _confirmed(store, tray.sent_by(me)[:-_ALWAYS_KEPT], stations))
    return went


def _tell_earlier_formats(
    store: Store, tray: ExchangeFolder, header: Header, readers: list[Station]
) -> None:
    """A computer that is not yet upgraded must still hear of a retirement, its own above all.

    The header says who is retired, so it is also written in the first format. That packet brings
    nothing and needs the latest settings, so its reader keeps it waiting, and heeds it meanwhile.
    """
    told = [p.header.retired for p in tray.sent_by(readers[0]) if p.format == FIRST_FORMAT]
    if header.retired and header.retired not in told and store.station_kind == "office":
        settings = log.in_parts(header.has, [Part.SETTINGS])
        _write(store, tray, header, readers, Contents(settings, settings, b""), FIRST_FORMAT)


def _lacks(
    store: Store, tray: ExchangeFolder, reader: Station, parts: Collection[Part]
) -> log.Follows:
    """What it says in this folder outranks what is remembered: it may have been restored."""
    db, remembered = store.connection, last_heard(store, reader).has
    packet = tray.latest(reader)
    if packet is None:
        return log.beyond(db, remembered, parts)
    has = log.in_parts(packet.header.has, parts)
    if log.held(db, has) != has:
        lacking = log.beyond(db, has | remembered, parts)
        if log.held(db, log.in_parts(packet.header.lacks, parts)) <= lacking.keys():
            return lacking
    return log.beyond(db, has, parts)


def _not_on_its_way(
    store: Store,
    lacking: log.Follows,
    reader: Station,
    packets: list[Packet],
    parts: Collection[Part],
) -> log.Follows:
    """Leave out what the reader will get from packets that are in the folder already."""
    useful = [p for p in packets if reader.id in p.header.to and p.header.through & lacking.keys()]
    useful.sort(key=lambda packet: max(packet.header.through))
    before = 0
    while before != len(lacking):
        before = len(lacking)
        for packet in useful:
            after = log.in_parts(packet.header.after, parts)
            brought = list(packet.header.through & lacking.keys())
            ready = brought and not after & lacking.keys()
            if ready and log.held(store.connection, after) == after and packet.is_whole:
                while brought:
                    brought += lacking.pop(brought.pop(), ())
    return lacking


def _write(
    store: Store,
    tray: ExchangeFolder,
    header: Header,
    readers: list[Station],
    piece: Contents,
    in_format: int = FORMAT,
) -> None:
    me, latest = readers[0], tray.latest(readers[0])
    last = int(local_setting(store, LocalSetting.LAST_PACKET) or 0)
    number = max(last, latest.header.number if latest else 0) + 1
    set_local_setting(store, LocalSetting.LAST_PACKET, str(number))
    header = header.but(number=number, after=piece.after, through=piece.through)
    tray.add(
        me, number, sealed(own_station(store.connection), header, readers, piece.data, in_format)
    )


def _confirmed(store: Store, own: list[Packet], stations: list[Station]) -> list[Packet]:
    for reader in (each for each in stations if own and each.id != store.station_id):
        lacking = log.beyond(store.connection, last_heard(store, reader).has, HOLDS[reader.kind])
        own = [
            p for p in own if not (reader.id in p.header.to and p.header.through & lacking.keys())
        ]
    return own
