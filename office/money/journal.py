"""Which days are closed everywhere, and each one summed as a single journal entry."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from db import drawers, money
from office.core import roster
from office.core.open_office import Office
from office.core.spreadsheets import csv_text
from office.money.settings import account_names
from rules.core.dates import short_date
from rules.core.errors import BadInput
from rules.core.money import ZERO
from rules.money.journal import JournalEntry, iif_text, journal_entry, online_rows
from rules.safety.permissions import Permission


def closed_through(office: Office) -> tuple[date, str]:
    """The last day that no drawer can still add to, and why, if another's holds it back."""
    store, letters = office.store, roster.all_drawers(office)
    closed = {letter: drawers.last_closed_day(store, letter) for letter in letters}
    limits = [(max(filter(None, closed.values()), default=date.min), "")]
    for letter in letters:
        for day in drawers.open_days(store, letter)[:1]:
            limits.append(
                (day - timedelta(1), f"Drawer {letter} is still open for {short_date(day)}.")
            )
    for other in roster.others(office):
        if other.kind == "office":
            heard = (roster.heard_on(office, other) or other.added_on) - timedelta(1)
            why = f"Computer {other.letter} may have taken money since. Exchange with it."
            limits.append((max(closed[other.letter] or heard, heard), why))
    return min(limits)


def journal(office: Office, first: date, last: date) -> list[JournalEntry]:
    """Only closed days, since an open one can still change."""
    office.require(Permission.SEE_THE_BOOKS)
    last = min(last, closed_through(office)[0])
    entries = money.money_entries(office.store, first, last)
    by_day = {day: list(own) for day, own in groupby(entries, lambda entry: entry.posted_on)}
    over: dict[date, Decimal] = {}
    closes = sorted(
        drawers.closes_between(office.store, first, last), key=lambda close: close.number
    )
    for close in {(close.drawer, close.day): close for close in closes}.values():
        over[close.day] = over.get(close.day, ZERO) + close.over
    days = sorted(by_day.keys() | over.keys())
    found = (journal_entry(day, by_day.get(day, ()), over.get(day, ZERO)) for day in days)
    return [entry for entry in found if entry.amounts]


def journal_file(office: Office, first: date, last: date, *, online: bool) -> bytes:
    entries = journal(office, first, last)
    if not entries:
        why = closed_through(office)[1] or "Close the days first."
        raise BadInput(f"No closed day in that period has any money. {why}")
    names = {key: name for key, (_, name) in account_names(office).items()}
    if online:
        return csv_text(online_rows(entries, names)).encode()
    return iif_text(entries, names).encode("cp1252", errors="replace")
