"""Adding a computer, and joining on it."""

from contextlib import suppress
from datetime import date, datetime
from pathlib import Path
from string import ascii_uppercase

from db import log
from db.cancellation import cancellable
from db.local import OwnStation, own_station, set_own_station
from db.stations import keys
from db.stations.joining import join_from, write_joining
from db.stations.packets import written_whole
from office.core.open_office import Clock, Office, open_office
from office.core.progress import Progress
from office.core.roster import free_letters
from office.safety.backups import back_up
from office.stations.exchange import header_of
from rules.core.errors import BadInput, FieldProblems, StorageError
from rules.core.record import new_id
from rules.safety.passwords import parse_password
from rules.safety.permissions import Permission
from rules.stations.records import Station, StationKind


def add_station(
    office: Office,
    letter: str,
    kind: StationKind,
    out: Path,
    passphrase: str,
    name: str = "",
    progress: Progress | None = None,
) -> Station:
    """Write its joining file. This computer keeps none of the new one's secret keys."""
    office.require(Permission.ADD_A_COMPUTER)
    store, letter = office.store, letter.strip().upper()
    if len(letter) != 1 or letter not in ascii_uppercase:
        raise FieldProblems({"letter": "A computer is named by one letter, from A to Z."})
    try:
        parse_password(passphrase)
    except BadInput as error:
        raise FieldProblems({"passphrase": f"The passphrase will not do. {error}"}) from error
    if out.exists():
        raise BadInput(f"{out} already exists. Choose another name.")
    new = keys.with_new_keys(OwnStation(new_id(), letter, kind))
    check = (progress or Progress()).check
    try:
        with written_whole(out) as file, cancellable(store, check), store.writing():
            with office.action(Permission.ADD_A_COMPUTER):
                if letter not in free_letters(office):
                    problem = f"The letter {letter} has been used, and none is used twice."
                    raise FieldProblems({"letter": problem})
                if not store.has_any(Station):
                    first = keys.with_new_keys(own_station(store.connection))
                    set_own_station(store.connection, first)
                    _enrol(office, first, "")
                station = _enrol(office, new, name)
            write_joining(store, file, header_of(office), new, passphrase)
            file.flush()  # a full stick has to fail before the letter is taken
    except OSError as error:
        raise StorageError(f"{out} could not be written: {error.strerror}.") from error
    with suppress(StorageError):  # an older backup would not know it, and Today warns of a failure
        back_up(office, datetime.now())
    return station


def _enrol(office: Office, own: OwnStation, name: str) -> Station:
    heads = tuple(sorted(log.heads(office.store.connection)))
    adder = own_station(office.store.connection)
    station = Station(
        id=own.id,
        letter=own.letter,
        kind=own.kind,
        name=name,
        joined_with=heads,
        added_on=office.today(),
        added_by=adder.id,
        **keys.public_keys(own),
    )
    return office.store.put(station.but(voucher=keys.signature(adder, station.identity).hex()))


def join(
    folder: Path,
    file: Path,
    passphrase: str,
    today: Clock = date.today,
    progress: Progress | None = None,
) -> Office:
    join_from(folder, file, passphrase, (progress or Progress()).check)
    return open_office(folder, today)
