"""Whose packets a station takes."""

from db.stations import keys
from db.stations.packets import Packet
from rules.stations.records import Station


def senders(on_record: list[Station], packets: list[Packet]) -> dict[str, Station]:
    """Those on record, and any office station that another still in use has vouched for.

    A laptop that was away while the office's only computer was replaced knows no other way in.
    """
    known = {station.id: station for station in on_record}
    for packet in (packet for packet in packets if packet.header.sender not in known):
        for new in packet.header.introductions:
            by = known.get(new.added_by)
            vouches = (
                by and by.kind == new.kind == "office" and not by.retired_on and new.id not in known
            )
            if by and vouches and keys.is_signed(new.identity, _bytes(new.voucher), by.signing_key):
                known[new.id] = new
    return known


def _bytes(text: str) -> bytes:
    try:
        return bytes.fromhex(text)
    except ValueError:
        return b""


def retired(stations: dict[str, Station], packets: list[Packet]) -> set[str]:
    """An office packet's header counts too, since the packet itself may have to wait.

    Where two stations name each other, only the records are believed.
    """
    claims = {
        (sender.id, named)
        for packet in packets
        if (sender := stations.get(packet.header.sender))
        and packet.header.retired
        and sender.kind == "office"
        and not sender.retired_on
        and packet.is_from(sender)
        for named in packet.header.retired
    }
    on_record = {station.id for station in stations.values() if station.retired_on}
    return on_record | {named for sender, named in claims if (named, sender) not in claims}
