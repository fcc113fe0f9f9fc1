"""Journal entries on a cash basis, and the two forms that QuickBooks takes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.core.dates import short_date
from rules.core.money import ZERO
from rules.money.entries import Entry
from rules.money.exports import ExportedEntry, named_lines
from rules.money.sales import OTHER_SALE, WATER_BILL
from rules.reports.sheets import Value

# The accounts that are not fees. A fee's account goes by the fee's own key.
TAKINGS, BANK, BILLING, OVER_SHORT = "@takings", "@bank", WATER_BILL, "@over-short"
MONEY_ACCOUNTS = {
    TAKINGS: ("Money taken at the counter", "Undeposited Funds"),
    BANK: ("The bank account", "Checking"),
    BILLING: ("Water bill payments and credits", "Water Billing Clearing"),
    OTHER_SALE: ("Sales with no account", "Other Income"),
    OVER_SHORT: ("Drawer over or short", "Cash Over and Short"),
}

_LONGEST_DESKTOP_NAME = 31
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


def account_name_problem(name: str, *, online: bool) -> str:
    """Why QuickBooks would not get this name as it is typed, if it would not."""
    if '"' in name:
        return "QuickBooks takes no quotation mark in a name. Write 5/8 in."
    if name.startswith(("=", "+", "-", "@")):
        return f"A name cannot begin with {name[0]}, which a spreadsheet takes for a formula."
    if online:
        return ""
    if any(len(part) > _LONGEST_DESKTOP_NAME for part in name.split(":")):
        return f"QuickBooks Desktop takes at most {_LONGEST_DESKTOP_NAME} characters in a name."
    if name.encode("cp1252", errors="replace").decode("cp1252") != name:
        return "A file for QuickBooks Desktop holds only Western European letters."
    return ""


def _named(entry: ExportedEntry) -> list[tuple[str, Decimal]]:
    """Debits first. Fees that share an account are added together."""
    merged: dict[str, Decimal] = {}
    for _, name, amount in entry.lines:
        merged[name] = merged.get(name, ZERO) + amount
    return sorted(((name, a) for name, a in merged.items() if a), key=lambda pair: pair[1] < 0)


def _to_export(entries: Iterable[JournalEntry], names: Mapping[str, str]) -> list[ExportedEntry]:
    return [
        ExportedEntry(
            key=entry.number,
            day=entry.day,
            number=entry.number,
            memo="Tapbook",
            lines=named_lines(entry.amounts, names),
        )
        for entry in entries
    ]


def iif_text(entries: Iterable[JournalEntry], names: Mapping[str, str]) -> str:
    return desktop_text(_to_export(entries, names))


def desktop_text(entries: Iterable[ExportedEntry]) -> str:
    """IIF, for QuickBooks Desktop. The format has no way to quote a tab or a quotation mark."""
    columns = ["TRNSTYPE", "DATE", "ACCNT", "AMOUNT", "DOCNUM", "MEMO"]
    rows = [["!TRNS", *columns], ["!SPL", *columns], ["!ENDTRNS"]]
    for entry in entries:
        lines, day = _named(entry), short_date(entry.day)
        for n, (name, amount) in enumerate(lines):
            cells = [day, name, f"{amount:.2f}", entry.number, entry.memo]
            rows.append(["SPL" if n else "TRNS", "GENERAL JOURNAL", *cells])
        rows += [["ENDTRNS"]] if lines else []
    return "".join("\t".join(re.sub(r'[\t"]', " ", cell) for cell in row) + "\r\n" for row in rows)


def online_rows(entries: Iterable[JournalEntry], names: Mapping[str, str]) -> list[list[Value]]:
    return online_table(_to_export(entries, names))


def online_table(entries: Iterable[ExportedEntry]) -> list[list[Value]]:
    """For QuickBooks Online."""
    rows: list[list[Value]] = [
        ["Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits"]
    ]
    for entry in entries:
        for name, amount in _named(entry):
            sides = (amount, None) if amount > 0 else (None, -amount)
            rows.append([entry.number, short_date(entry.day), name, entry.memo, *sides])
    return rows
