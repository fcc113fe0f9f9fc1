"""One balanced journal entry a day, on a cash basis, and the two forms that QuickBooks takes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.core.dates import short_date
from rules.core.money import ZERO
from rules.money.entries import Entry
from rules.reports.sheets import Value

# The accounts that are not fees. A fee's account goes by the fee's own key.
TAKINGS, BANK, BILLING, OVER_SHORT = "@takings", "@bank", "@billing", "@over-short"
MONEY_ACCOUNTS = {
    TAKINGS: ("Money taken at the counter", "Undeposited Funds"),
    BANK: ("Refund checks and returned checks", "Checking"),
    BILLING: ("Credits put on water bills", "Water Billing Clearing"),
    OVER_SHORT: ("Drawer over or short", "Cash Over and Short"),
}

_REFUNDED_FROM = {"cash": TAKINGS, "card": TAKINGS, "check": BANK, "water-bill": BILLING}


@dataclass(frozen=True)
class JournalEntry:
    day: date
    amounts: dict[str, Decimal]  # by account key; debits are positive, and they sum to zero

    @property
    def number(self) -> str:
        return f"TB{self.day:%y%m%d}"


def journal_entry(day: date, entries: Iterable[Entry], over: Decimal) -> JournalEntry:
    """Money moved between fees needs no other side: its two halves are both in the day."""
    amounts: dict[str, Decimal] = {}

    def add(account: str, amount: Decimal) -> None:
        amounts[account] = amounts.get(account, ZERO) + amount

    for entry in entries:
        if entry.kind != "moved":
            add(_other_side(entry), -entry.amount)
        add(entry.item, entry.amount)
    add(TAKINGS, over)
    add(OVER_SHORT, -over)
    return JournalEntry(day, {account: amount for account, amount in amounts.items() if amount})


def _other_side(entry: Entry) -> str:
    return _REFUNDED_FROM[entry.refund_method] if entry.refund_method else TAKINGS


def _named(entry: JournalEntry, names: Mapping[str, str]) -> list[tuple[str, Decimal]]:
    """Debits first. Fees that share an account are added together."""
    merged: dict[str, Decimal] = {}
    for key, amount in entry.amounts.items():
        merged[names[key]] = merged.get(names[key], ZERO) + amount
    return sorted(((name, a) for name, a in merged.items() if a), key=lambda pair: pair[1] < 0)


def iif_text(entries: Iterable[JournalEntry], names: Mapping[str, str]) -> str:
    """For QuickBooks Desktop. The format has no way to quote a tab or a quotation mark."""
    columns = ["TRNSTYPE", "DATE", "ACCNT", "AMOUNT", "DOCNUM", "MEMO"]
    rows = [["!TRNS", *columns], ["!SPL", *columns], ["!ENDTRNS"]]
    for entry in entries:
        lines = _named(entry, names)
        for n, (name, amount) in enumerate(lines):
            account, day = re.sub(r'[\t"]', " ", name), short_date(entry.day)
            rows.append(
                [
                    "SPL" if n else "TRNS",
                    "GENERAL JOURNAL",
                    day,
                    account,
                    f"{amount:.2f}",
                    entry.number,
                    "Tapbook",
                ]
            )
        rows += [["ENDTRNS"]] if lines else []
    return "".join("\t".join(row) + "\r\n" for row in rows)


def online_rows(entries: Iterable[JournalEntry], names: Mapping[str, str]) -> list[list[Value]]:
    """For QuickBooks Online."""
    rows: list[list[Value]] = [
        ["Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits"]
    ]
    for entry in entries:
        for name, amount in _named(entry, names):
            sides = (amount, None) if amount > 0 else (None, -amount)
            rows.append([entry.number, short_date(entry.day), name, "Tapbook", *sides])
    return rows
