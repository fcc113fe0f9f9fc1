"""The packets in a folder, as one station sees them."""

import secrets
from contextlib import suppress
from pathlib import Path

from db.stations.packets import SUFFIX, Damaged, Packet, Refused, read_packet, written_whole
from rules.core.errors import StorageError
from rules.stations.records import Station


class ExchangeFolder:
    def __init__(self, folder: Path, office_id: str) -> None:
        self.folder = folder
        self.packets: list[Packet] = []
        self.refused: dict[Path, Refused] = {}
        for path in packet_files(folder):
            try:
                packet = read_packet(path)
            except Refused as why:
                self.refused[path] = why
            except FileNotFoundError:  # its sender has just tidied it away
                continue
            except OSError as error:
                self.refused[path] = Refused(f"cannot be read ({error.strerror})")
            else:
                self.packets.append(packet)
                if packet.header.office != office_id:
                    self.refuse(packet, Refused("is another utility’s"))

    def refuse(self, packet: Packet, why: Refused) -> None:
        self.packets.remove(packet)
        self.refused[packet.path] = why

    def sent_by(self, station: Station) -> list[Packet]:
        """Oldest first."""
        own = (p for p in self.packets if p.header.sender == station.id and p.is_from(station))
        return sorted(own, key=lambda packet: packet.header.number)

    def latest(self, station: Station) -> Packet | None:
        return next(reversed(self.sent_by(station)), None)

    def add(self, sender: Station, number: int, data: bytes) -> None:
        path = self.folder / f"{_prefix(sender)}{number:06}-{secrets.token_hex(3)}{SUFFIX}"
        try:
            with written_whole(path) as file:
                file.write(data)
            self.packets.append(read_packet(path))
        except OSError as error:
            raise StorageError(
                f"Nothing more could be written to {self.folder}: {error.strerror}. "
                "The work is still on this computer, and goes with the next exchange."
            ) from error

    def remove(self, sender: Station, packets: list[Packet]) -> None:
        """Those packets, and whatever else of the sender's is damaged or half written."""
        damaged = (path for path, why in self.refused.items() if isinstance(why, Damaged))
        for path in (
            *(packet.path for packet in packets),
            *(path for path in damaged if path.name.startswith(_prefix(sender))),
            *self.folder.glob(f".{_prefix(sender)}*.partial"),
        ):
            with suppress(OSError):
                path.unlink()


def packet_files(folder: Path) -> list[Path]:
    """A name that starts with a dot or a tilde is a system's own, such as a copy under way."""
    return sorted(
        path
        for path in folder.iterdir()
        if path.suffix.lower() == SUFFIX and not path.name.startswith((".", "~"))
    )


def _prefix(sender: Station) -> str:
    return f"{sender.letter}-{sender.id[-8:]}-"
