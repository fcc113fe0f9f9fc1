"""Keeps a second start, from an impatient click, out of the first one's installation."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "win32":
    import msvcrt
else:
    import fcntl


@contextmanager
def one_at_a_time(lock_file: Path) -> Iterator[None]:
    """The system drops the lock with its process, so a crash leaves nothing to clear."""
    with lock_file.open("wb") as file:
        if not _take(file.fileno()):
            print("Waiting for another start of Tapbook to finish setting up.", file=sys.stderr)
            while not _take(file.fileno()):
                time.sleep(0.2)
        yield


def _take(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
