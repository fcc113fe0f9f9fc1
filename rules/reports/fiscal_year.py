"""The office's fiscal year."""

from datetime import date, timedelta


def fiscal_year(day: date, first_month: int) -> tuple[date, date]:
    """The first and the last day of the fiscal year that holds this day."""
    year = day.year if day.month >= first_month else day.year - 1
    return date(year, first_month, 1), date(year + 1, first_month, 1) - timedelta(1)
