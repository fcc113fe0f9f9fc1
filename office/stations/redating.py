"""The dates that one computer's work would have had, if its clock had been right for a day.

They are worked out from the values in the change log, so a day that was put right wrongly can be
put right again. A date that somebody has changed since is left as it is.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from db import dated_work
from db.dated_work import LoggedWork
from db.log import Change, values_ever
from office.core.open_office import Office
from office.field.jobs import due_date
from rules.catalog import RECORD_TYPES
from rules.core import dated_fields
from rules.core.clock import LONGEST_BREAK, has_jumped
from rules.core.dates import months_after, months_and_days
from rules.core.record import Record
from rules.field.records import WorkOrder
from rules.money.agreements import PaymentAgreement
from rules.money.drawer import DayClose, Void
from rules.money.entries import Receipt
from rules.money.payment_plan import PaymentPlan
from rules.money.sales import Sale
from rules.safety.permissions import Permission

_A_DAY = timedelta(1)


@dataclass(frozen=True)
class WrongDay:
    station: str
    wrong: date
    right: date
    start: int  # the clock can have shown that day only between these two stamps
    end: int


def _day_in(change: Change, field: str) -> date | None:
    value = change.fields.get(field)
    return date.fromisoformat(value) if isinstance(value, str) else None


class Redating:
    """Follows the computer's log in order, knowing at each step what day its clock showed."""

    def __init__(self, office: Office, day: WrongDay) -> None:
        self._office, self._store, self._day = office, office.store, day
        self._closes = dated_work.closes_of(office.store, day.station)
        self._ever_closed = dated_work.days_ever_closed(office.store, day.station)
        self._closed_wrongly = False
        self._shown = day.right
        self._dates: dict[tuple[str, str], dict[str, object]] = defaultdict(dict)
        self.began_at: int | None = None  # the stamp of the wrong day's first change
        for work in dated_work.work_since(office.store, day.station, day.start):
            if work.name != Permission.PUT_A_DATE_RIGHT:
                self._follow(work)

    def moves(self) -> Iterator[tuple[Record, Record]]:
        """Each record that changes, as it is and as it should be."""
        for (table, record_id), dates in self._dates.items():
            record = self._store.get(RECORD_TYPES[table], record_id)
            if (moved := record.but(**dates)) != record:
                yield record, moved

    def _follow(self, work: LoggedWork) -> None:
        day, stamp = self._day, work.changes[0].stamp
        self._shown = self._day_shown(work)
        is_wrong = self._shown == day.wrong and stamp < day.end
        if is_wrong and self.began_at is None:
            self.began_at = stamp
        if self.began_at is None:
            return
        # A day that has not come yet is wrong wherever it was copied to afterwards.
        may_be_stamped = stamp < day.end or day.wrong > self._office.today()
        for change in work.changes:
            dates = dict(self._stamps(change)) if may_be_stamped else {}
            dates |= self._posting(change, is_wrong)
            if is_wrong:
                dates = dict(self._dated_back(change)) | dates | self._deadlines(change)
            if dates:
                edited = dated_work.changed_since(self._store, change, Permission.PUT_A_DATE_RIGHT)
                for field in dates.keys() - edited:
                    self._dates[change.table, change.record_id][field] = dates[field]

    def _day_shown(self, work: LoggedWork) -> date:
        """Money that was pushed past a close may not say, and then the log's time is believed."""
        day = self._day
        made = {change.table: change for change in work.changes if not change.based_on}
        for table, field in dated_fields.THE_CLOCKS_OWN.items():
            if table in made and not made[table].fields.get("paper_number"):
                return _day_in(made[table], field) or self._shown
        if any(map(self._tells_of_the_wrong_day, work.changes)):
            return day.wrong
        logged = work.logged_on
        is_a_real_day = day.right <= logged <= self._office.today()
        if logged == day.wrong or is_a_real_day or not has_jumped(self._shown, logged):
            return logged
        return self._shown

    def _tells_of_the_wrong_day(self, change: Change) -> bool:
        if change.table in dated_fields.POSTED and _day_in(change, "posted_on") == self._day.wrong:
            is_a_void = self._voided_on_its_own_day(change, self._day.wrong)
            return not (is_a_void or self._was_pushed(change, self._day.wrong))
        if change.table == DayClose.table:
            return _day_in(change, "day") == self._day.wrong
        fields = dated_fields.STAMPED.get(change.table, ())
        return change.table not in dated_fields.MAY_BE_AHEAD and any(
            _day_in(change, field) == self._day.wrong for field in fields
        )

    def _was_pushed(self, change: Change, posted_on: date) -> bool:
        return self._ever_closed.get(posted_on - _A_DAY, change.stamp) < change.stamp

    def _open_day(self, day: date, stamp: int) -> date:
        """What `books_day` would have given at that stamp."""
        return max([day, *(on + _A_DAY for made, on in self._closes.items() if made < stamp)])

    def _stamps(self, change: Change) -> Iterator[tuple[str, object]]:
        for field in dated_fields.STAMPED.get(change.table, ()):
            if _day_in(change, field) == self._day.wrong:
                yield field, self._day.right

    def _dated_back(self, change: Change) -> Iterator[tuple[str, object]]:
        """Money that was dated back from the wrong day, to a day that has not come either."""
        for field in ("received_on", "posted_on") if change.table in dated_fields.POSTED else ():
            typed = _day_in(change, field)
            if typed and self._office.today() < typed < self._day.wrong:
                yield field, typed + (self._day.right - self._day.wrong)

    def _posting(self, change: Change, is_wrong: bool) -> dict[str, object]:
        day = self._day
        if change.table == DayClose.table and not change.based_on:
            is_own = change.fields["drawer"] == day.station
            if not (is_own and is_wrong and _day_in(change, "day") == day.wrong):
                return {}
            self._closes[change.stamp] = self._open_day(day.right, change.stamp)
            self._closed_wrongly = True
            return {"day": self._closes[change.stamp]}
        if change.table not in dated_fields.POSTED or not (on := _day_in(change, "posted_on")):
            return {}
        if voided := self._voided_on_its_own_day(change, on):
            moved_to = self._dates.get(voided, {}).get("posted_on")
            return (
                {"posted_on": self._open_day(moved_to, change.stamp)}
                if isinstance(moved_to, date)
                else {}
            )
        was_pushed = on > day.wrong and not change.based_on and self._was_pushed(change, on)
        if is_wrong and (on == day.wrong or was_pushed):
            return {"posted_on": self._open_day(day.right, change.stamp)}
        if self._closed_wrongly and on == day.wrong + _A_DAY and self._shown < on:
            return {"posted_on": self._open_day(self._shown, change.stamp)}
        return {}

    def _voided_on_its_own_day(self, change: Change, on: date) -> tuple[str, str] | None:
        """The table and id of the receipt, if this is a void that went into the receipt's day."""
        fields = change.fields
        if fields.get("returned_tender") is not None or fields.get("refund_method"):
            return None
        if change.table == Sale.table:
            table, voided_id = Sale.table, fields.get("reverses_id")
        elif change.table == Void.table or fields.get("kind") == "unpaid":
            table, voided_id = Receipt.table, fields.get("receipt_id")
        else:
            return None
        days = values_ever(self._store.connection, str(voided_id), "posted_on")
        return (table, str(voided_id)) if on.isoformat() in days else None

    def _deadlines(self, change: Change) -> dict[str, object]:
        wrong, right = self._day.wrong, self._day.right
        dates: dict[str, object] = {}
        for field in dated_fields.DAYS_LATER.get(change.table, ()):
            if due := _day_in(change, field):
                dates[field] = due + (right - wrong)
        for field in dated_fields.MONTHS_LATER.get(change.table, ()):
            if due := _day_in(change, field):
                dates[field] = months_after(right, months_and_days(wrong, due)[0])
        for field in dated_fields.TYPED.get(change.table, ()):
            if (due := _day_in(change, field)) and (meant := self._as_meant(due)) != due:
                dates[field] = meant
        if change.table == WorkOrder.table and not change.based_on:
            dates |= self._tariffs_deadline(change)
        if change.table == PaymentAgreement.table and not change.based_on:
            dates["plan"] = self._plan(PaymentPlan.model_validate_json(str(change.fields["plan"])))
        return dates

    def _as_meant(self, typed: date) -> date:
        """It moves only if it was plainly counted from the wrong day."""
        wrong, right = self._day.wrong, self._day.right
        is_plain = abs(right - wrong) > LONGEST_BREAK and abs(typed - wrong) < abs(typed - right)
        return typed + (right - wrong) if is_plain or typed == wrong else typed

    def _tariffs_deadline(self, change: Change) -> dict[str, object]:
        """Working days are counted afresh, since the weekends fall elsewhere."""
        order = self._store.get(WorkOrder, change.record_id)

        def counted_from(day: date) -> date | None:
            return due_date(Office(self._store, lambda: day), order.account_id, order.kind)

        due = _day_in(change, "due_on")
        is_the_tariffs = due and due == counted_from(self._day.wrong)
        return {"due_on": counted_from(self._day.right)} if is_the_tariffs else {}

    def _plan(self, plan: PaymentPlan) -> PaymentPlan:
        first = self._as_meant(plan.installments[0].due_on)
        installments = tuple(
            each.but(due_on=months_after(first, n)) for n, each in enumerate(plan.installments)
        )
        return plan.but(made_on=self._day.right, installments=installments)
