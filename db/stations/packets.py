"""The packet file: a first line that names it, a header, the sender's signature, and the body.

The header is in the clear and holds nothing of any customer. It has the hash of the body, so the
signature covers both.
"""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Annotated, BinaryIO

from pydantic import Field

from db.format import FORMAT
from db.local import OwnStation
from db.log import LAST_STAMP
from db.stations import keys
from rules.core.errors import BadInput
from rules.core.model import Frozen
from rules.stations.records import Station

SUFFIX = ".tapbook"
LARGEST_BODY = 1_000_000_000
LONGEST_HEADER = 1_000_000

Stamps = frozenset[Annotated[int, Field(ge=0, lt=LAST_STAMP)]]


class Refused(BadInput):
    """The message completes a sentence that begins with the file's name."""


class Damaged(Refused):
    def __init__(self) -> None:
        super().__init__("is damaged or was cut short")


class FromNewer(Refused):
    def __init__(self) -> None:
        super().__init__("was written by a newer Tapbook, which this computer needs too")


class FromRetired(Refused):
    def __init__(self, letter: str) -> None:
        super().__init__(f"is from computer {letter}, which was retired")


class Header(Frozen):
    """Every release reads it, and refuses a key that it does not know. So it never gains one."""

    office: str
    sender: str  # stations are named by their ids
    number: int = Field(ge=0, lt=LAST_STAMP)
    written_on: date
    retired: frozenset[str] = frozenset()
    introductions: tuple[Station, ...] = ()  # who added the sender, and so back, the first first
    has: Stamps = frozenset()  # the sender's heads
    lacks: Stamps = frozenset()  # what packets that are waiting at the sender need first
    to: frozenset[str] = frozenset()
    after: Stamps = frozenset()  # what a reader must hold already
    through: Stamps = frozenset()  # the heads that it then has
    size: int = Field(0, ge=0)
    digest: str = ""


@dataclass(frozen=True)
class Packet:
    path: Path
    header: Header
    signed: bytes
    signature: bytes
    start: int  # of the body

    @property
    def format(self) -> int:
        return int(self.signed.split(maxsplit=2)[1])

    def is_from(self, station: Station) -> bool:
        return _is_signed(self.signed, self.signature, station.signing_key)

    def _body(self) -> bytes | None:
        try:
            with self.path.open("rb") as file:
                file.seek(self.start)
                body = file.read(self.header.size)
        except OSError:
            return None
        return body if hashlib.sha256(body).hexdigest() == self.header.digest else None

    @cached_property
    def is_whole(self) -> bool:
        return self._body() is not None

    def contents(self, own: OwnStation) -> bytes:
        body = self._body()
        if body is None or (contents := keys.decrypted(own, body)) is None:
            raise Damaged
        return contents


_is_signed = lru_cache(20_000)(keys.is_signed)


def first_line(kind: str, in_format: int = FORMAT) -> bytes:
    return f"tapbook-{kind} {in_format}\n".encode()


def read_first_line(file: BinaryIO, kind: str) -> bytes:
    line = file.readline(40)
    name, _, version = line.strip().partition(b" ")
    if name != f"tapbook-{kind}".encode() or not version.isdigit():
        raise Damaged
    if int(version) > FORMAT:
        raise FromNewer
    return line


def read_next(path: Path, file: BinaryIO) -> Packet:
    """The packet that starts here. The file is left at its end."""
    first, text = read_first_line(file, "packet"), file.readline(LONGEST_HEADER)
    try:
        header = Header.model_validate_json(text)
        signature = bytes.fromhex(file.readline(200).decode())
    except ValueError as error:
        raise Damaged from error
    if header.size > LARGEST_BODY:
        raise Refused("is larger than 1 GB, the most for a packet")
    start = file.tell()
    if file.seek(0, os.SEEK_END) < start + header.size:
        raise Damaged
    file.seek(start + header.size)
    return Packet(path, header, first + text, signature, start)


def read_packet(path: Path) -> Packet:
    found = path.stat()
    return _read_packet(path, (found.st_size, found.st_mtime_ns, found.st_ctime_ns, found.st_ino))


@lru_cache(20_000)
def _read_packet(path: Path, _version: tuple[int, ...]) -> Packet:
    """A watched folder is read every few seconds, and its files do not change."""
    with path.open("rb") as file:
        return read_next(path, file)


def sealed(
    own: OwnStation,
    header: Header,
    readers: list[Station],
    contents: bytes,
    in_format: int = FORMAT,
) -> bytes:
    body = keys.encrypted(contents, (reader.reading_key for reader in readers))
    if len(body) > LARGEST_BODY:
        raise BadInput("One action holds more than 1 GB, the most for a packet.")
    to, digest = {reader.id for reader in readers}, hashlib.sha256(body).hexdigest()
    text = header.but(to=to, size=len(body), digest=digest).model_dump_json()
    signed = first_line("packet", in_format) + text.encode() + b"\n"
    return signed + keys.signature(own, signed).hex().encode() + b"\n" + body


@contextmanager
def written_whole(path: Path) -> Iterator[BinaryIO]:
    """The file gets its name only once all of it is on the disk."""
    unfinished = path.with_name(f".{path.name}.partial")
    try:
        with unfinished.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
