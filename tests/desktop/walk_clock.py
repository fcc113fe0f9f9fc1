"""The walk through a date that jumps, and putting it right."""

from datetime import timedelta

from db.local import LocalSetting, set_local_setting
from office.core.clock import question_the_date
from tests.counter import apply, pay


def a_wrong_date(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    calendar, real = office.today, office.today()
    set_local_setting(office.store, LocalSetting.LAST_DAY, real.isoformat())
    question_the_date(office)
    calendar.today = real + timedelta(365)
    clerk.open(office)
    tour.look("the date has jumped")
    tour.see("Check again", "Only look", "Check the date")
    clerk.press(next(b.text() for b in clerk.buttons() if b.text().startswith("It really is")))
    pay(office, apply(office), "100")
    calendar.today = real
    clerk.window.calendar_timer.timeout.emit()
    clerk.press(next(b.text() for b in clerk.buttons() if b.text().startswith("It really is")))
    tour.look("Today, with a wrong date")
    tour.row("Put the date right")
