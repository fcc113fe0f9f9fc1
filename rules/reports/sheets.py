"""A report as a table: the same one goes on the screen, into a PDF and into a spreadsheet."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.core.dates import short_date
from rules.core.money import dollars

Value = str | int | Decimal | date | None  # a Decimal is dollars


@dataclass(frozen=True)
class Sheet:
    title: str
    period: str  # in words: "March 1, 2026 to March 31, 2026"
    headings: tuple[str, ...]
    rows: list[tuple[Value, ...]]
    totals: tuple[Value, ...] = ()  # a last row, if there is one
    note: str = ""

    def is_figures(self, column: int) -> bool:
        return any(isinstance(row[column], int | Decimal) for row in self.rows[:50])


def written(value: Value) -> str:
    if isinstance(value, Decimal):
        return dollars(value)
    if isinstance(value, date):
        return short_date(value)
    return f"{value:,}" if isinstance(value, int) else value or ""


@dataclass(frozen=True)
class BoardPage:
    period: str
    figures: tuple[tuple[str, Value], ...]  # headline labels and values
    connections: tuple[tuple[date, int], ...]  # new connections by month, each by its first day
    receipts: Sheet
