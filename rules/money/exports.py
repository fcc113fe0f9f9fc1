"""What has been exported for QuickBooks. An entry that has been is never changed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.core.model import Frozen
from rules.core.money import ZERO, Money
from rules.core.record import Record


@dataclass(frozen=True)
class Posting:
    """What the books now say of one thing, such as a deposit slip or a refund check."""

    key: str
    day: date
    memo: str
    amounts: dict[str, Decimal]  # by account key; debits are positive, and they sum to zero


class ExportedEntry(Frozen):
    key: str
    edition: int = 1  # a later one holds only the difference from those before it
    day: date
    number: str
    memo: str
    lines: tuple[tuple[str, str, Money], ...]  # each account's key, its name, and the debit


class JournalExport(Record):
    """The entries that a file was the first to hold."""

    table = "journal_exports"
    noun = "QuickBooks export"
    known_by = ("first", "last")

    exported_on: date
    first: date
    last: date
    entries: tuple[ExportedEntry, ...]


def exported_once(exports: Iterable[JournalExport]) -> list[ExportedEntry]:
    """If two computers each exported an entry, the earlier file is taken to be the one imported."""
    found: dict[tuple[str, int], ExportedEntry] = {}
    for export in exports:
        for entry in export.entries:
            found.setdefault((entry.key, entry.edition), entry)
    return list(found.values())


def still_to_export(
    postings: Iterable[Posting], exported: Iterable[ExportedEntry]
) -> Iterator[tuple[Posting, int]]:
    """What QuickBooks lacks, each with its edition."""
    earlier: dict[str, list[ExportedEntry]] = {}
    for entry in exported:
        earlier.setdefault(entry.key, []).append(entry)
    present = {posting.key: posting for posting in postings}
    for key in present | earlier:
        editions = earlier.get(key, [])
        posting = present.get(key) or Posting(key, editions[0].day, editions[0].memo, {})
        amounts = dict(posting.amounts)
        for entry in editions:
            for account, _, debit in entry.lines:
                amounts[account] = amounts.get(account, ZERO) - debit
        if lacking := {account: amount for account, amount in amounts.items() if amount}:
            memo = f"Change to {editions[0].number}: {posting.memo}" if editions else posting.memo
            yield Posting(key, posting.day, memo, lacking), len(editions) + 1


def named_lines(
    amounts: Mapping[str, Decimal], names: Mapping[str, str]
) -> tuple[tuple[str, str, Decimal], ...]:
    return tuple((account, names[account], debit) for account, debit in amounts.items())
