"""What unfinished work leaves on the disk, which shows where a kill landed."""

import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

_JOURNAL_MAGIC = bytes.fromhex("d9d505f920a163d7")


def journals(root):
    """There is one from a transaction's first write to its end."""
    return list(root.glob("*/tapbook.sqlite-journal"))


def hot_journals(root):
    """SQLite writes a journal's header just before it starts to overwrite the records file."""
    hot = []
    for path in journals(root):
        with suppress(OSError), path.open("rb") as journal:
            if journal.read(len(_JOURNAL_MAGIC)) == _JOURNAL_MAGIC:
                hot.append(path)
    return hot


def overwritten_files(root):
    """Those that playing the journal back would change. It is tried on a copy."""
    found = []
    for journal in hot_journals(root):
        records = journal.with_name("tapbook.sqlite")
        with TemporaryDirectory() as scratch:
            shutil.copy(journal, scratch)
            copy = Path(shutil.copy(records, scratch))
            with closing(sqlite3.connect(copy)) as sqlite:
                sqlite.execute("SELECT * FROM sqlite_master")
            if copy.read_bytes() != records.read_bytes():
                found.append(records)
    return found


def partial_files(root):
    return list(root.rglob("*.partial"))
