"""Telling a full disk, a locked file or a damaged one apart from a bug."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from rules.core.errors import DamagedRecords, StorageError

_FULL = "The disk is full, so nothing was saved. Free some space and try again."
LOCKED = (
    "Another program is using Tapbook’s records, so nothing was saved. "
    "Close it, or let a backup finish, and try again."
)
_READ_ONLY = "Tapbook is not allowed to write to its data folder, so nothing was saved."
DAMAGED = "The records file is damaged or is not Tapbook’s. Restore a backup."
_BY_CODE = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_BUSY: LOCKED,
    sqlite3.SQLITE_LOCKED: LOCKED,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: (
        "The records file cannot be opened, so nothing was saved. "
        "Check that the disk has room and that the data folder can be written to."
    ),
    sqlite3.SQLITE_IOERR: (
        "The disk could not be written to or read, so nothing was saved. "
        "Check that it has room and is still connected."
    ),
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_NOTADB: DAMAGED,
}


@contextmanager
def plain_failures() -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        # The low byte of an extended result code is its primary code.
        message = _BY_CODE.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
        if message is None:
            raise
        raise (DamagedRecords if message == DAMAGED else StorageError)(message) from error
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise StorageError(_FULL) from error
        raise StorageError(f"The data folder cannot be used: {error.strerror}.") from error
