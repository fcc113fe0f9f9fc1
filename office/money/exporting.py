"""Exporting the journal for QuickBooks, and remembering what has been."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from db.store import one_view
from office.core.open_office import Office
from office.core.spreadsheets import csv_text
from office.money.journal import closed_through
from office.money.postings import postings
from office.money.settings import account_names
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import listed
from rules.money.exports import (
    ExportedEntry,
    JournalExport,
    exported_once,
    named_lines,
    still_to_export,
)
from rules.money.journal import account_name_problem, desktop_text, online_table
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class ExportPlan:
    new: JournalExport  # with changes to anything exported before, whatever its period
    earlier: list[ExportedEntry]  # of this period


def past_exports(office: Office) -> list[JournalExport]:
    office.require(Permission.SEE_THE_BOOKS)
    return office.store.find(JournalExport)


def exported_twice(office: Office) -> list[date]:
    """The days that two computers both exported, before either had heard from the other."""
    entries = [entry for export in past_exports(office) for entry in export.entries]
    times = Counter((entry.key, entry.edition) for entry in entries)
    return sorted({entry.day for entry in entries if times[entry.key, entry.edition] > 1})


def plan_export(office: Office, first: date, last: date) -> ExportPlan:
    """Only closed days are exported for the first time."""
    if last < first:
        raise FieldProblems({"last": "This is before the first day."})
    with one_view(office.store):
        exports, (through, why) = past_exports(office), closed_through(office)
        exported = exported_once(exports)
        spans = [(first, min(last, through)), *((each.first, each.last) for each in exports)]
        books = postings(office, min(span[0] for span in spans), max(span[1] for span in spans))
        names = {key: name for key, (_, name) in account_names(office).items()}
    keys = {entry.key for entry in exported}
    due = [
        posting
        for posting in books
        if posting.key in keys
        or (posting.day <= through and any(start <= posting.day <= end for start, end in spans))
    ]
    numbered = Counter(entry.day for export in exports for entry in export.entries)
    entries = []
    for posting, edition in sorted(still_to_export(due, exported), key=lambda pair: pair[0].day):
        numbered[posting.day] += 1
        entries.append(
            ExportedEntry(
                key=posting.key,
                edition=edition,
                day=posting.day,
                number=f"TB{posting.day:%y%m%d}-{numbered[posting.day]}",
                memo=posting.memo,
                lines=named_lines(posting.amounts, names),
            )
        )
    earlier = [entry for entry in exported if first <= entry.day <= last]
    if not (entries or earlier):
        raise BadInput(
            f"No closed day in that period has any money. {why or 'Close the days first.'}"
        )
    new = JournalExport(
        exported_on=office.today(), first=first, last=min(last, through), entries=tuple(entries)
    )
    return ExportPlan(new, earlier)


def repeat_warning(office: Office, plan: ExportPlan) -> str:
    numbers = {entry.number for entry in plan.earlier}
    days = dict.fromkeys(
        short_date(export.exported_on)
        for export in past_exports(office)
        if any(entry.number in numbers for entry in export.entries)
    )
    return (
        f"Entries of this period were exported on {listed(list(days))}. If QuickBooks has them, "
        "importing this file enters them twice. Save them again?"
    )


def require_fit_names(names: dict[str, str], *, online: bool) -> None:
    problems = {key: account_name_problem(name, online=online) for key, name in names.items()}
    if unfit := {f"account.{key}": problem for key, problem in problems.items() if problem}:
        raise FieldProblems(unfit)


def export_file(plan: ExportPlan, *, online: bool, again: bool = False) -> bytes:
    """With `again`, it also holds the period's earlier entries, just as they were."""
    entries = sorted([*(plan.earlier if again else ()), *plan.new.entries], key=lambda e: e.day)
    if online:
        return csv_text(online_table(entries)).encode()
    return desktop_text(entries).encode("cp1252", errors="replace")


def remember_export(office: Office, plan: ExportPlan) -> None:
    """Once its file has been saved."""
    with office.action(Permission.EXPORT_THE_JOURNAL):
        if plan.new.entries:
            office.store.put(plan.new)
