"""Narrowing History, and printing what is left."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from office.core.documents import Printout, stationery
from office.core.open_office import Office
from office.safety.history import HistoryRow
from rules.core.dates import short_date
from rules.core.errors import FieldProblems
from rules.core.text import fold
from rules.reports.sheets import Sheet, Value


@dataclass(frozen=True)
class HistoryFilter:
    """What is blank narrows nothing."""

    person: str = ""
    kind: str = ""  # an action's name
    first: date | None = None
    last: date | None = None
    words: str = ""

    def __post_init__(self) -> None:
        if self.first and self.last and self.last < self.first:
            raise FieldProblems({"last": "This is before the first day."})

    def __str__(self) -> str:
        parts = (
            self.person,
            self.kind,
            f"from {short_date(self.first)}" if self.first else "",
            f"through {short_date(self.last)}" if self.last else "",
            f"with “{self.words}”" if self.words else "",
        )
        return ", ".join(filter(None, parts))


def filtered(rows: Iterable[HistoryRow], wanted: HistoryFilter) -> list[HistoryRow]:
    words = fold(wanted.words).split()
    first, last = wanted.first or date.min, wanted.last or date.max
    return [
        row
        for row in rows
        if wanted.person in ("", row.name)
        and wanted.kind in ("", row.action)
        and first <= row.at.date() <= last
        and (not words or _has_all(row, words))
    ]


def _has_all(row: HistoryRow, words: list[str]) -> bool:
    """Each must begin a word, so that Bo is not found in labor."""
    text = " " + fold(" ".join((row.person, row.action, row.about, row.what, row.old, row.new)))
    return all(f" {word}" in text for word in words)


def history_printout(
    office: Office, rows: Sequence[HistoryRow], wanted: HistoryFilter, note: str = ""
) -> Printout:
    from forms.reports.sheet import sheet_pdf

    lines: list[tuple[Value, ...]] = [
        (
            f"{short_date(row.at.date())} {row.at:%H:%M}",
            row.person,
            row.occasion,
            row.what,
            row.old,
            row.new,
        )
        for row in rows
    ]
    narrowed = f"Only: {wanted}." if str(wanted) else ""
    sheet = Sheet(
        "History",
        f"Printed {short_date(office.today())}",
        ("When", "Who", "Action", "What", "Old", "New"),
        lines,
        note=f"{narrowed} {note}".strip(),
    )
    return Printout("History", sheet_pdf(stationery(office), sheet))
