"""Backups: made by themselves, verified, and thinned by age."""

from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path

from db.backup_order import place_of
from db.copying import verified_copy
from db.history import log_state
from db.local import (
    LocalSetting,
    local_setting,
    set_local_setting,
)
from office.core.clock import noted_day
from office.core.open_office import Office
from rules.core.clock import has_jumped
from rules.core.errors import BadInput, DamagedRecords, StorageError
from rules.safety.backups import safe_to_thin
from rules.safety.permissions import Permission

_NAME = "tapbook-%Y%m%d-%H%M%S.sqlite"
_TOO_OLD = timedelta(2)
BACKUP_STATE = (LocalSetting.FIRST_BACKUP, LocalSetting.SECOND_BACKUP, LocalSetting.FOUND_DAMAGED)


def own_folder(data: Path) -> Path:
    return data / "backups"


def second_folder(office: Office) -> Path | None:
    chosen = local_setting(office.store, LocalSetting.SECOND_BACKUP_FOLDER)
    return Path(chosen) if chosen else None


def backups_in(folder: Path) -> dict[datetime, Path]:
    """The one with the latest work first, whatever date the clock gave it."""
    named = _named_in(folder).items()
    return dict(sorted(named, key=lambda each: (place_of(each[1]), each[0]), reverse=True))


def _named_in(folder: Path) -> dict[datetime, Path]:
    """Only files with a backup's own name. Nothing else is ever thinned."""
    found = {}
    with suppress(OSError):
        for path in folder.glob("tapbook-*.sqlite"):
            with suppress(ValueError):
                found[datetime.strptime(path.name, _NAME)] = path
    return found


def _places(office: Office) -> list[tuple[LocalSetting, Path, str]]:
    """Each copy's name, its folder, and where that is in words."""
    places = [(LocalSetting.FIRST_BACKUP, own_folder(office.folder), "on this computer")]
    if second := second_folder(office):
        # A folder of its own, so that computers sharing a drive never thin each other.
        own = second / f"Tapbook backups {office.store.station} {office.store.station_id[-8:]}"
        places.append((LocalSetting.SECOND_BACKUP, own, f"in {second}"))
    return places


def choose_second_folder(office: Office, folder: Path | None) -> None:
    office.require(Permission.CHOOSE_THE_BACKUP_FOLDER)
    if folder and folder.resolve().is_relative_to(office.folder.resolve()):
        raise BadInput("Choose a folder on another drive. That one is Tapbook’s own.")
    set_local_setting(office.store, LocalSetting.SECOND_BACKUP_FOLDER, str(folder or ""))
    set_local_setting(office.store, LocalSetting.SECOND_BACKUP, "")


def write_backup(office: Office, path: Path) -> None:
    office.require(Permission.MAKE_A_BACKUP)
    if path.exists():
        raise BadInput(f"{path} already exists. Choose another name.")
    verified_copy(office.store.connection, path)


def back_up(office: Office, now: datetime, *, always: bool = False) -> None:
    """Make each copy that is behind the records, or both. A failure does not stop the other."""
    failures = []
    for name, folder, _ in _places(office):
        try:
            if always or _is_behind(office, name, folder):
                _back_up_into(office, name, folder, now)
        except DamagedRecords:
            set_local_setting(office.store, LocalSetting.FOUND_DAMAGED, "yes")
            raise
        except (OSError, StorageError):
            failures.append(str(folder))
    if failures:
        raise StorageError(
            f"No backup could be made in {' or '.join(failures)}. "
            "Check that it is connected and has room."
        )


def _is_behind(office: Office, name: LocalSetting, folder: Path) -> bool:
    copied = local_setting(office.store, name) == log_state(office.store)
    return not (copied and _named_in(folder))


def _back_up_into(office: Office, name: LocalSetting, folder: Path, now: datetime) -> None:
    count = log_state(office.store)
    folder.mkdir(mode=0o700, exist_ok=True)  # not its parents: a missing drive must be noticed
    last = max((place_of(path).number for path in _named_in(folder).values()), default=0)
    set_local_setting(office.store, LocalSetting.BACKUP_NUMBER, str(last + 1))
    verified_copy(office.store.connection, folder / now.strftime(_NAME))
    set_local_setting(office.store, name, count)
    set_local_setting(office.store, LocalSetting.FOUND_DAMAGED, "")
    last_day = noted_day(office.store)
    if not (last_day and has_jumped(last_day, now.date())):
        _thin(folder, now)


def _thin(folder: Path, now: datetime) -> None:
    for cut_short in folder.glob("tapbook-*.sqlite.partial*"):
        if now.timestamp() - cut_short.stat().st_mtime > _TOO_OLD.total_seconds():
            cut_short.unlink()
    made = backups_in(folder)
    for old in safe_to_thin(list(reversed(made)), now):
        made[old].unlink()


def backup_warnings(office: Office, now: datetime) -> list[str]:
    if local_setting(office.store, LocalSetting.FOUND_DAMAGED):
        return ["The records file is damaged. Restore a backup."]
    count = log_state(office.store)
    warnings = [] if second_folder(office) else ["There is no second copy."]
    for name, folder, where in _places(office):
        if local_setting(office.store, name) != count:
            latest = next(iter(backups_in(folder)), None)
            if latest is None or abs(now - latest) > _TOO_OLD:
                warnings.append(f"There is no recent backup {where}.")
    return warnings
