"""The folder that this computer exchanges through."""

import os
from contextlib import suppress
from pathlib import Path

from db.history import log_state
from db.local import LocalSetting, local_setting, set_local_setting
from office.core import roster
from office.core.open_office import Office
from rules.core.errors import BadInput, StorageError
from rules.core.text import counted
from rules.safety.permissions import Permission


def exchange_folder(office: Office) -> Path | None:
    chosen = local_setting(office.store, LocalSetting.EXCHANGE_FOLDER)
    return Path(chosen) if chosen else None


def watched_folder(office: Office) -> Path | None:
    return (
        exchange_folder(office)
        if local_setting(office.store, LocalSetting.FOLDER_IS_WATCHED)
        else None
    )


def choose_folder(office: Office, folder: Path, *, watched: bool) -> None:
    office.require(Permission.EXCHANGE)
    roster.require_usable(office, folder)
    with office.store.writing():
        set_local_setting(office.store, LocalSetting.EXCHANGE_FOLDER, str(folder))
        set_local_setting(office.store, LocalSetting.FOLDER_IS_WATCHED, ("yes" if watched else ""))


class Watch:
    """Exchanges through the watched folder whenever it or the records have changed."""

    def __init__(self) -> None:
        self._state: object = None
        self._trouble = ""

    def look(self, office: Office, *, taking: bool = True) -> tuple[bool, str]:
        """Whether anything came, and the status. Without `taking`, it only sends."""
        before, folder, came = log_state(office.store), watched_folder(office), False
        if folder is None:
            self._trouble = ""
        elif (state := (_state_of(folder), before, taking)) != self._state:
            from office.stations.exchange import exchange_unattended  # its libraries load slowly

            try:
                done = exchange_unattended(office, folder, taking=taking)
            except (BadInput, StorageError):
                self._state, self._trouble = None, "Cannot exchange. Press Exchange to see why."
                came = log_state(office.store) != before
            else:
                self._state, came = state, bool(done.came)
                self._trouble = ""
                if done.needs_upgrading:
                    self._trouble = "Another computer has a newer Tapbook. Upgrade this one."
                elif done.needs_a_look:
                    self._trouble = "A packet was refused. Press Exchange to see why."
        return came, self.status(office)

    def status(self, office: Office) -> str:
        if roster.was_told_retired(office):
            return "This computer was retired."
        count = len(roster.unconfirmed(office))
        waiting = f"{counted(count, 'change')} not yet confirmed" if count else ""
        return "\n".join(filter(None, (self._trouble, waiting)))


def _state_of(folder: Path) -> object:
    with suppress(OSError), os.scandir(folder) as found:
        return folder, {(each.name, each.stat().st_size, each.stat().st_mtime_ns) for each in found}
    return None
