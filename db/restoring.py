"""Putting a backup in the place of the records."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from db.connection import Connection
from db.copying import copy_over, verified_copy
from db.failures import plain_failures
from db.opening import FILE_NAME, holds_records, open_store
from db.placement import require_own_disk
from db.store import Store
from db.verifying import problems_in
from rules.core.errors import BadInput, DamagedRecords, StorageError


@contextmanager
def trial_of(backup: Path, folder: Path) -> Iterator[Store]:
    """A copy of the backup, brought up to date and checked. The backup itself is only read."""
    require_own_disk(folder / FILE_NAME)
    if not backup.is_file():
        raise BadInput(f"There is no file {backup}.")
    with plain_failures():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        scratch_folder = TemporaryDirectory(dir=folder, prefix="restoring-")
    with scratch_folder as scratch:
        with plain_failures():
            (Path(scratch) / FILE_NAME).touch(mode=0o600)
            shutil.copyfile(backup, Path(scratch) / FILE_NAME)
        refused = f"{backup.name} is damaged or is not a Tapbook backup, so nothing was changed."
        try:
            store = open_store(Path(scratch))
        except DamagedRecords as error:
            raise BadInput(refused) from error
        with closing(store):
            try:
                problems = problems_in(store)
            except DamagedRecords as error:
                raise BadInput(refused) from error
            if problems:
                raise BadInput(f"{refused} {problems[0]}")
            yield store


def put_in_place(trial: Store, folder: Path) -> Path | None:
    """Returns where the file that it replaced is kept. At no moment are there no records."""
    live, kept = folder / FILE_NAME, _unused_name(folder)
    with plain_failures():
        if not holds_records(folder):
            verified_copy(trial.connection, live)
            return None
        try:
            with closing(Connection(live)) as connection:
                verified_copy(connection, kept)
                copy_over(trial.connection.sqlite, connection.sqlite)
        except DamagedRecords:
            _replace_damaged(trial, live, kept)
    return kept


def _replace_damaged(trial: Store, live: Path, kept: Path) -> None:
    """If it fails, the damaged file stays with its journal, and no part of a copy is left."""
    journal, kept_journal = Path(f"{live}-journal"), Path(f"{kept}-journal")
    try:
        shutil.copy(live, kept)
        if journal.exists():  # it would be played back into the restored file
            journal.replace(kept_journal)
        verified_copy(trial.connection, live)
    except (OSError, StorageError) as error:
        if kept_journal.exists():
            kept_journal.replace(journal)
        kept.unlink(missing_ok=True)
        if isinstance(error.__cause__ or error, PermissionError):
            raise StorageError("Close Tapbook, and restore it again.") from error
        raise


def _unused_name(folder: Path) -> Path:
    return folder / f"replaced-{datetime.now():%Y%m%d-%H%M%S-%f}.sqlite"
