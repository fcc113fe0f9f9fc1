"""Due dates in working days."""

from collections.abc import Collection
from datetime import date, timedelta

_SATURDAY = 5


def working_days_after(day: date, count: int, holidays: Collection[date]) -> date:
    while count > 0:
        day += timedelta(1)
        count -= day.weekday() < _SATURDAY and day not in holidays
    return day


def federal_holidays(years: Collection[int]) -> dict[date, str]:
    """The weekdays on which they are observed."""
    import holidays  # slow to load

    found = holidays.country_holidays("US", years=years, language="en_US")
    return {day: name for day, name in sorted(found.items()) if day.weekday() < _SATURDAY}
