"""A computer whose system clock follows the test's calendar, as a real one's does."""

from datetime import datetime, time
from decimal import Decimal

from office.core.clock import confirm_date, date_in_doubt
from office.money import drawer


def log_by(calendar, monkeypatch):
    class SystemClock(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.combine(calendar.today, time(12)).astimezone(tz)

    monkeypatch.setattr("db.log.datetime", SystemClock)


def go_to(office, day):
    """Whoever is there confirms whatever the clock says."""
    office.today.today = day
    if date_in_doubt(office):
        confirm_date(office, day)


def close(office, cash):
    counted = drawer.count_drawer(office, office.today(), {}, Decimal(cash), Decimal(0), "As found")
    return drawer.close_day(office, counted)
