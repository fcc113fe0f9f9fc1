"""The closed days as journal entries for QuickBooks."""

from datetime import date
from itertools import groupby

from db import books
from office.books.settings import account_names
from office.desk import Office
from office.spreadsheets import csv_text
from rules.books.journal import JournalEntry, iif_text, journal_entry, online_rows
from rules.errors import BadInput
from rules.money import ZERO
from rules.records.drawer import DayClose
from rules.roles import SEE_THE_BOOKS


def journal(office: Office, first: date, last: date) -> list[JournalEntry]:
    """Only closed days, since an open one can still change."""
    office.require(SEE_THE_BOOKS)
    last = min(last, books.last_closed_day(office.store) or date.min)
    entries = books.money_entries(office.store, first, last)
    by_day = {day: list(own) for day, own in groupby(entries, lambda entry: entry.posted_on)}
    over = {c.day: c.over for c in office.store.find(DayClose) if first <= c.day <= last}
    days = sorted(by_day.keys() | over.keys())
    found = (journal_entry(day, by_day.get(day, ()), over.get(day, ZERO)) for day in days)
    return [entry for entry in found if entry.amounts]


def journal_file(office: Office, first: date, last: date, *, online: bool) -> bytes:
    entries = journal(office, first, last)
    if not entries:
        raise BadInput("No closed day in that period has any money. Close the days first.")
    names = {key: name for key, (_, name) in account_names(office).items()}
    if online:
        return csv_text(online_rows(entries, names)).encode()
    return iif_text(entries, names).encode("cp1252", errors="replace")
