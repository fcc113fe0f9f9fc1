"""A date with its time of day, as a Texas office writes it."""

from datetime import datetime

from rules.core.dates import short_date


def moment(at: datetime) -> str:
    half = "am" if at.hour < 12 else "pm"
    return f"{short_date(at.date())} at {at.hour % 12 or 12}:{at.minute:02} {half}"
