"""What has been exported for QuickBooks."""

from datetime import date

from rules.core.model import Frozen
from rules.core.money import Money
from rules.core.record import Record


class ExportedEntry(Frozen):
    key: str  # what it is the entry for; a later entry with the same key corrects it
    day: date
    number: str
    memo: str
    lines: tuple[tuple[str, str, Money], ...]  # each account's key, its name, and the debit


class JournalExport(Record):
    """The entries that a file was the first to hold."""

    table = "journal_exports"
    noun = "QuickBooks export"
    known_by = ("exported_on",)

    exported_on: date
    entries: tuple[ExportedEntry, ...]
