"""Finding a day that a computer's clock had wrong, and putting its work right.

A counter's day is put right at that counter, so two computers never move the same money. That of a
laptop or a retired computer is put right at the office.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from db import dated_work
from db.log import LAST_STAMP
from office.core import roster
from office.core.open_office import Office
from office.customers.notes import save_note
from office.money.takings import recount
from office.stations.redating import Redating, WrongDay
from rules.core.clock import LONGEST_BREAK, ConfirmedDate
from rules.core.dates import long_date, short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import dollars
from rules.core.record import Record, id_for
from rules.customers.notes import DatedNote
from rules.customers.records import Account
from rules.money.corrections import BookCorrection, Corrected
from rules.money.drawer import DayClose
from rules.money.entries import Entry
from rules.money.interest import INTEREST
from rules.safety.permissions import Permission
from rules.tariff.model import GENERAL
from rules.tariff.terms import versions_of


@dataclass(frozen=True)
class SuspectDay:
    station: str
    day: date
    why: str
    can_be_dismissed: bool


def stations_to_answer_for(office: Office) -> list[str]:
    if office.in_the_field:
        return []
    laptops = [each.letter for each in roster.stations(office) if each.kind == "field"]
    return [*roster.own_drawers(office), *laptops]


def suspect_days(office: Office) -> Iterator[SuspectDay]:
    """The first of each computer's."""
    for station in stations_to_answer_for(office):
        # Tomorrow is left out: a second close of one day is moved there.
        ahead = dated_work.first_day_after(office.store, station, office.today() + timedelta(1))
        if jump := next(_unexplained_jumps(office, station), None):
            yield SuspectDay(station, *jump, can_be_dismissed=ahead is None)
        elif ahead:
            why = f"Money or a close is dated {long_date(ahead)}, which has not come yet."
            yield SuspectDay(station, ahead, why, can_be_dismissed=False)


def suspect_day(office: Office, station: str) -> SuspectDay | None:
    return next((each for each in suspect_days(office) if each.station == station), None)


def _unexplained_jumps(office: Office, station: str) -> Iterator[tuple[date, str]]:
    """A date that went back was wrong either before or after. This is the likelier day."""
    store = office.store
    jumps = store.find(ConfirmedDate, station=station)
    for before, jump, after in zip([None, *jumps], jumps, [*jumps[1:], None], strict=False):
        if jump.put_right_to:
            continue
        why = f"The date went from {long_date(jump.day_before)} to {long_date(jump.day)}."
        if not jump.went_back:
            was_behind = before and before.went_back and before.put_right_to
            if before and was_behind and before.put_right_to != before.day:
                yield jump.day_before, why  # the last of several days behind
            continue
        came_back = before is not None and before.day_before <= jump.day < before.day
        first = dated_work.first_day_after(
            store, station, jump.day, dated_work.made_at(store, jump)
        )
        seems_behind = (
            (after is not None and after.day >= jump.day_before)
            or (first is not None and jump.day_before - first > LONGEST_BREAK)
            or jump.day < _tariffs_first_day(office)
        )
        if seems_behind and not came_back:
            yield jump.day, why
            continue
        days = (
            before.day if before and came_back and not before.put_right_to else None,
            first,
            jump.day_before,
        )
        yield min(filter(None, days)), why


def _tariffs_first_day(office: Office) -> date:
    return versions_of(office.tariff, GENERAL)[0].effective


def _find_day(office: Office, station: str, wrong: date, right: date) -> WrongDay:
    """Real work of the same date lies outside the stamps that this gives."""
    store = office.store
    jumps = {dated_work.made_at(store, j): j for j in store.find(ConfirmedDate, station=station)}
    if right > wrong:
        went_to_it = [at for at, jump in jumps.items() if jump.day <= wrong < jump.day_before]
        if not went_to_it:
            raise FieldProblems({"wrong": "This computer’s date never went back to that day."})
        start = went_to_it[-1]
        return WrongDay(
            station,
            wrong,
            right,
            start,
            min((at for at in jumps if at > start), default=LAST_STAMP),
        )
    came_back = [at for at, jump in jumps.items() if jump.day < wrong <= jump.day_before]
    if not came_back and wrong <= office.today():
        raise FieldProblems({"wrong": "This computer’s date was never ahead on that day."})
    end = came_back[-1] if came_back else LAST_STAMP
    start = dated_work.first_mention(store, station, wrong) or end
    return WrongDay(station, wrong, right, start, end)


def _check(office: Office, station: str, wrong: date, right: date) -> None:
    office.require(Permission.PUT_A_DATE_RIGHT)
    if station not in stations_to_answer_for(office):
        where = "the office" if office.in_the_field else f"computer {station}"
        raise BadInput(f"That day is put right at {where}.")
    if right == wrong:
        raise FieldProblems({"right": "That is the same day."})
    if right < _tariffs_first_day(office):
        raise FieldProblems(
            {"right": "That is before the tariff began. Check the computer’s clock."}
        )
    if right > office.today():
        raise FieldProblems({"right": "That day has not come yet. Fix the computer’s clock first."})


def _check_order(office: Office, day: WrongDay, began_at: int) -> None:
    """Work cannot have been done before the work that it followed."""
    closes = dated_work.closes_of(office.store, day.station)
    earlier = [on for made, on in closes.items() if made < began_at]
    receipt_day = dated_work.last_receipt_day(office.store, day.station, began_at)
    last = max(filter(None, (*earlier, receipt_day)), default=day.right)
    if last > day.right:
        problem = (
            f"Work dated {short_date(last)} came before it, so it cannot be earlier than that."
        )
        if last > office.today():
            problem += " Check the computer’s clock, or put that day right first."
        raise FieldProblems({"right": problem})


def _records_to_move(
    office: Office, station: str, wrong: date, right: date
) -> list[tuple[Record, Record]]:
    """Each as it is, and as it would be."""
    _check(office, station, wrong, right)
    day = _find_day(office, station, wrong, right)
    redating = Redating(office, day)
    if redating.began_at:
        _check_order(office, day, redating.began_at)
    return list(redating.moves())


def put_date_right(
    office: Office, wrong: date, right: date, reason: str, station: str = ""
) -> BookCorrection:
    """`station` is the letter of the computer that had the date wrong, if not this one."""
    store, station = office.store, station or office.store.station
    if not reason.strip():
        raise FieldProblems({"reason": "Give the reason."})
    with office.action(Permission.PUT_A_DATE_RIGHT):
        moves = _records_to_move(office, station, wrong, right)
        explained = list(_jumps_explained(office, station, wrong, right))
        if not moves and not explained:
            raise FieldProblems({"wrong": "No work of that day is left to move."})
        for record in (*(moved for _, moved in moves), *explained):
            store.put(record)
        _recount(office, [record for move in moves for record in move])
        for record, _ in moves:
            if isinstance(record, Entry) and (record.kind, record.item) == ("charge", INTEREST):
                _follow_up_interest(office, record, wrong, right)
        return store.put(
            BookCorrection(
                kind=Corrected.WRONG_DATE,
                made_on=office.today(),
                subject_id=id_for("wrong date", station, wrong.isoformat()),
                what=f"A day’s work at computer {station}",
                was=short_date(wrong),
                now=short_date(right),
                reason=reason,
            )
        )


def _follow_up_interest(office: Office, interest: Entry, wrong: date, right: date) -> None:
    """It was paid, so it stays. A note keeps it on Today until the manager has decided."""
    text = (
        f"Deposit interest of {dollars(-interest.amount)} was counted to {short_date(wrong)}, but "
        f"the day was {short_date(right)}. The manager changes it with Correct, beside the refund."
    )
    holder_id, today = office.store.get(Account, interest.account_id).customer_id, office.today()
    save_note(office, DatedNote(customer_id=holder_id, dated=today, text=text, follow_up_on=today))


def _jumps_explained(
    office: Office, station: str, wrong: date, right: date
) -> Iterator[ConfirmedDate]:
    """The jump to the wrong day, and the jump away from it."""
    for jump in office.store.find(ConfirmedDate, station=station):
        if jump.day == wrong and jump.went_back == (right > wrong):
            if jump.put_right_to != right:
                yield jump.but(put_right_to=right)
        elif jump.day_before == wrong and not jump.put_right_to:
            yield jump.but(put_right_to=jump.day)


def _recount(office: Office, records: list[Record]) -> None:
    days: dict[str, set[date]] = defaultdict(set)
    for record in records:
        day = record.day if isinstance(record, DayClose) else getattr(record, "posted_on", None)
        if day and (drawer := getattr(record, "drawer", "")):
            days[drawer].add(day)
    for drawer, own in days.items():
        recount(office, drawer, *sorted(own))


def dismiss_jumps(office: Office, station: str) -> None:
    """The manager finds that no work has a wrong date."""
    with office.action(Permission.PUT_A_DATE_RIGHT):
        suspect = suspect_day(office, station)
        if suspect and not suspect.can_be_dismissed:
            raise BadInput("Money is dated after today. Put its day right, or fix the clock.")
        for jump in office.store.find(ConfirmedDate, station=station) if suspect else ():
            office.store.put(jump.but(put_right_to=jump.put_right_to or jump.day))
