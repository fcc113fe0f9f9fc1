"""One exchange through a folder: take in what is there, and leave what the others lack."""

from pathlib import Path
from threading import Lock

from db import log
from db.cancellation import cancellable
from db.stations import trust
from db.stations.exchange_folder import ExchangeFolder
from db.stations.findings import locations_to_review
from db.stations.packets import FromNewer, FromRetired, Header
from db.stations.receiving import Received, hear, receive
from db.stations.sending import send
from office.core import roster
from office.core.clock import date_in_doubt
from office.core.open_office import Office
from office.core.progress import Progress
from office.field.service import update_service
from office.ledger.duplicate_postings import forget_sound_accounts
from office.ledger.holds import follow_every_hold
from office.stations.outcome import Exchanged
from rules.core.errors import BadInput, StorageError
from rules.safety.permissions import Permission
from rules.stations.records import Station

_ONE_AT_A_TIME = Lock()


def header_of(office: Office) -> Header:
    line = [office.store.get(Station, office.store.station_id)]
    while (adder := office.store.get(Station, line[0].added_by)) not in line:
        line.insert(0, adder)
    return Header(
        introductions=tuple(each.but(name="", joined_with=()) for each in line[1:]),
        office=office.profile.id,
        sender=office.store.station_id,
        number=0,
        written_on=office.today(),
        retired=frozenset(each.id for each in roster.stations(office) if each.retired_on),
    )


def exchange(office: Office, folder: Path, progress: Progress | None = None) -> Exchanged:
    office.require(Permission.EXCHANGE)
    with cancellable(office.store, (progress or Progress()).check):
        return exchange_unattended(office, folder)


def exchange_unattended(office: Office, folder: Path, *, taking: bool = True) -> Exchanged:
    """For the watched folder, which goes on being served while the window is locked."""
    with _ONE_AT_A_TIME:
        return _exchange(office, folder, taking)


def _exchange(office: Office, folder: Path, taking: bool) -> Exchanged:
    store = office.store
    if not roster.stations(office):
        raise BadInput("There is no other computer yet. The manager adds one in Settings.")
    roster.require_usable(office, folder)
    try:
        tray = ExchangeFolder(folder, office.profile.id)
    except OSError as error:
        raise StorageError(f"{folder} cannot be read: {error.strerror}.") from error
    _refuse_if_retired(office, tray)
    received = receive(store, tray, office.profile.id) if taking else Received()
    hear(store, tray, roster.others(office))
    if not (office.in_the_field or date_in_doubt(office)):
        _follow_up(office)  # even if nothing came: the last exchange may have been cut short
    needed = {stamp for packet in received.waiting for stamp in packet.header.after}
    header = header_of(office).but(lacks=needed - log.held(store.connection, needed))
    went = send(store, tray, header, roster.in_use(office))
    return Exchanged(
        came=roster.transactions(office, (action.stamp for action in received.actions)),
        went=roster.transactions(office, went),
        waiting=[packet.path.name for packet in received.waiting],
        refused=[f"{path.name} {why}." for path, why in tray.refused.items()],
        needs_a_look=any(not isinstance(why, FromRetired) for why in tray.refused.values()),
        to_upgrade=tuple(station.letter for station in roster.to_upgrade(office)),
        needs_upgrading=any(isinstance(why, FromNewer) for why in tray.refused.values()),
    )


def _refuse_if_retired(office: Office, tray: ExchangeFolder) -> None:
    known = trust.senders(roster.stations(office), tray.packets)
    if office.store.station_id in trust.retired(known, tray.packets):
        roster.remember_being_retired(office)
        raise BadInput("This computer was retired, so it exchanges no more records.")


def _follow_up(office: Office) -> None:
    """A certificate may have been filed at one station while the account was opened at another."""
    with office.store.transaction(Permission.EXCHANGE, "Tapbook"):
        for location_id in locations_to_review(office.store):
            update_service(office, location_id)
        follow_every_hold(office)
        forget_sound_accounts(office)
