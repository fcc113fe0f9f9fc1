"""Holding the records still for long work, and stopping it."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from db.store import Store

_STEPS_BETWEEN_CHECKS = 10_000


@contextmanager
def cancellable(store: Store, check: Callable[[], None]) -> Iterator[None]:
    """Lets `check` raise at any point of a transaction, but never once committed."""
    sqlite = store.connection.sqlite
    raised: list[BaseException] = []

    def should_stop() -> bool:
        try:
            if sqlite.in_transaction and not raised:
                check()
        except BaseException as error:  # SQLite would swallow it.
            raised.append(error)
            return True
        return False

    sqlite.set_progress_handler(should_stop, _STEPS_BETWEEN_CHECKS)
    try:
        yield
    except sqlite3.DatabaseError:
        if raised:
            raise raised[0] from None
        raise
    finally:
        sqlite.set_progress_handler(None, 0)
