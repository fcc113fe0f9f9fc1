"""What unfinished work leaves on the disk, which shows where a kill landed."""

from contextlib import suppress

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


def partial_files(root):
    return list(root.rglob("*.partial"))
