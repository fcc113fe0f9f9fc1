"""When the computer's date is in doubt."""

from dataclasses import dataclass
from datetime import date, timedelta

from rules.core.dates import long_date
from rules.core.record import Part, Record
from rules.core.text import counted

# Longer than a holiday week with both its weekends, and shorter than a wrong month.
LONGEST_BREAK = timedelta(14)


def has_jumped(last_day: date, day: date) -> bool:
    return not last_day <= day <= last_day + LONGEST_BREAK


@dataclass(frozen=True)
class DateJump:
    last_day: date  # that the computer worked on
    day: date  # that its clock gives

    @property
    def size(self) -> str:
        days = (self.day - self.last_day).days
        return f"{counted(abs(days), 'day')} {'later' if days > 0 else 'earlier'}"

    def __str__(self) -> str:
        return (
            f"This computer says that today is {long_date(self.day)}, "
            f"but it was last used on {long_date(self.last_day)}."
        )


class ConfirmedDate(Record):
    """Someone said that a computer's date was right, although it had jumped."""

    table = "confirmed_dates"
    noun = "Date confirmed"
    known_by = ("day",)
    usual_part = Part.WORK

    station: str  # its letter
    day: date
    day_before: date  # the last day that the computer had worked on
    put_right_to: date | None = None  # the same as `day` once the manager has found it right

    @property
    def went_back(self) -> bool:
        return self.day < self.day_before
