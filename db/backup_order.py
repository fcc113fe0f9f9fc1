"""Which of two backups holds the later work. It is read from inside them, and needs no clock."""

import sqlite3
from contextlib import closing
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from db.local import LocalSetting

_PLACE = (
    "SELECT coalesce((SELECT CAST(value AS INTEGER) FROM local_settings WHERE name = ?), 0),"
    " coalesce(max(stamp), 0) FROM changes"
)


class BackupPlace(NamedTuple):
    """The number decides, because a restore takes the log's stamps back."""

    number: int  # 0 in a backup from before they were numbered
    last_stamp: int


def place_of(backup: Path) -> BackupPlace:
    """One that cannot be read comes before all others."""
    try:
        found = backup.stat()
        return _read(backup.absolute(), found.st_mtime_ns, found.st_size)
    except (OSError, sqlite3.Error):
        return BackupPlace(0, 0)


@lru_cache(512)
def _read(backup: Path, _changed: int, _size: int) -> BackupPlace:
    path = quote(bytes(backup).replace(b"\\", b"/") if backup.drive else bytes(backup), "/:")
    address = f"file://{'' if path.startswith('/') else '/'}{path}?mode=ro&immutable=1"
    with closing(sqlite3.connect(address, uri=True)) as copy:
        return BackupPlace(*copy.execute(_PLACE, [LocalSetting.BACKUP_NUMBER.value]).fetchone())
