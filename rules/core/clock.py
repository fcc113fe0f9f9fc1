"""When the computer's date is in doubt."""

from datetime import date

from rules.core.record import Part, Record


class ConfirmedDate(Record):
    """Someone said that a computer's date was right, although it had jumped."""

    table = "confirmed_dates"
    noun = "Date confirmed"
    known_by = ("day",)
    usual_part = Part.WORK

    station: str
    day: date
    day_before: date  # the last day that the computer had worked on
    put_right_to: date | None = None
