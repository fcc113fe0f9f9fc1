"""Calendar dates as people type and read them."""

import re
from calendar import monthrange
from datetime import date

from rules.core.errors import BadInput
from rules.core.text import with_hyphens

_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_FORMS = (
    re.compile(r"(?P<y>\d{4})-(?P<m>\d\d?)-(?P<d>\d\d?)", re.ASCII),
    re.compile(r"(?P<m>\d\d?)[/.-](?P<d>\d\d?)(?:[/.-](?P<y>\d\d|\d{4}))?", re.ASCII),
    re.compile(r"(?P<m>\d\d)(?P<d>\d\d)(?P<y>\d\d|\d{4})", re.ASCII),
    re.compile(r"(?P<m>[a-z]{3,9})\.? (?P<d>\d\d?)(?:,? (?P<y>\d{4}))?", re.ASCII),
)
_YEARS_AHEAD = 20


def parse_date(text: str, today: date, *, past: bool = False) -> date:
    """Read `1/5/26`, `01052026`, `Jan 5, 2026`, `2026-01-05`, `1/5` or `today`.

    A two-digit year falls at most twenty years ahead, and a date with no year is the nearest
    such day. With `past`, as for a birth date, the year is needed and is never ahead.
    """
    typed = " ".join(with_hyphens(text).lower().split())
    if typed in ("t", "today"):
        return today
    match = next(filter(None, (form.fullmatch(typed) for form in _FORMS)), None)
    if not match or (past and not match["y"]):
        raise BadInput("Type the date as month/day/year, like 3/14/2026.")
    try:
        day = _with_year(match["y"], _month(match["m"]), int(match["d"]), today, past)
    except ValueError:
        raise BadInput(f"There is no such day as {text.strip()}.") from None
    if not 1900 <= day.year <= 2199:
        raise BadInput(f"The year {day.year} cannot be right.")
    if past and day > today:
        raise BadInput("This date cannot be in the future.")
    return day


def _month(typed: str) -> int:
    if typed.isdigit():
        return int(typed)
    return [name.lower().startswith(typed) for name in _MONTHS].index(True) + 1


def _with_year(year: str | None, month: int, day: int, today: date, past: bool) -> date:
    if year is None:
        this_year = date(today.year, month, day)
        shift = round((today - this_year).days / 365)
        return date(today.year + shift, month, day)
    if len(year) == 4:
        return date(int(year), month, day)
    latest = today.year + (0 if past else _YEARS_AHEAD)
    return date(latest - (latest - int(year)) % 100, month, day)


def short_date(day: date | None) -> str:
    return f"{day:%m/%d/%Y}" if day else ""


def long_date(day: date | None) -> str:
    return f"{_MONTHS[day.month - 1]} {day.day}, {day.year}" if day else ""


def age_on(day: date, born: date) -> int:
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the month's last if it has no such day."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def parse_year(text: str) -> int:
    if not re.fullmatch(r"(19|20|21)[0-9]{2}", text.strip()):
        raise BadInput("Type the year in four digits.")
    return int(text)


def months_and_days(first: date, last: date) -> tuple[int, int]:
    """The whole months from one to the other, and the days left over."""
    months = (last.year - first.year) * 12 + last.month - first.month
    if months_after(first, months) > last:
        months -= 1
    return months, (last - months_after(first, months)).days


def span_of_days(first: date, last: date) -> str:
    return long_date(last) if first == last else f"{long_date(first)} to {long_date(last)}"
