from datetime import date, datetime, time, timedelta

import pytest

from db.second_schema import CORRECTABLE
from office.core import roster
from office.core.clock import DateInDoubt, confirm_date, date_in_doubt, question_the_date
from office.core.open_office import check_records
from office.field.jobs import order_job
from office.money import drawer
from office.money.corrections import void_receipt
from office.money.returned_checks import return_check
from office.safety import backups
from office.safety.restoring import restore_backup
from office.stations.conflicts import open_conflicts
from office.stations.wrong_dates import dismiss_jumps, put_date_right, suspect_days
from rules.applications.records import IssuedQuote
from rules.catalog import RECORD_TYPES
from rules.core import dated_fields
from rules.core.errors import BadInput
from rules.field.records import WorkOrder
from rules.money.drawer import DayClose, Void
from rules.money.entries import Entry, Receipt
from tests.counter import apply, connect, pay
from tests.network import assert_alike, on_today
from tests.wrong_clock import close, go_to, log_by

MON, TUE, WED, THU, FRI = (date(2026, 3, n) for n in range(2, 7))
AHEAD, BEHIND = date(2027, 3, 3), date(2026, 2, 3)
DAY = timedelta(1)


@pytest.fixture
def wsc(make_office, calendar, monkeypatch):
    log_by(calendar, monkeypatch)
    question_the_date(office := make_office("439-wsc"))
    return office


def days_of(office):
    return [(each.received_on, each.posted_on) for each in office.store.find(Receipt)]


def closes(office):
    return [(each.day, each.over) for each in office.store.find(DayClose)]


def every_date(office):
    """Of each record that is not about the mistake itself, in the order that they were made."""
    return {
        table: [
            {name: value for name, value in record if isinstance(value, date)}
            for record in office.store.find(kind)
        ]
        for table, kind in RECORD_TYPES.items()
        if table not in ("confirmed_dates", "corrections")
    }


@pytest.mark.parametrize(("days", "asked"), [(-1, True), (0, False), (14, False), (15, True)])
def test_which_dates_are_questioned(wsc, calendar, days, asked):
    calendar.today += timedelta(days)
    assert bool(date_in_doubt(wsc)) == asked


def test_no_thread_saves_under_a_doubted_date_and_a_program_still_can(wsc, calendar):
    calendar.today = AHEAD
    other = wsc.opener()()
    with pytest.raises(DateInDoubt, match=r"March 3, 2027.*March 2, 2026"):
        apply(other)
    with pytest.raises(BadInput, match="changed again"):
        confirm_date(other, AHEAD + DAY)
    other.questions_the_date = False
    assert apply(other).application.applied_on == AHEAD
    other.close()


def a_week(office, shown):
    """`shown` is what the clock said from Monday to Friday."""
    go_to(office, shown[0])
    ann = apply(office)
    pay(office, ann, "10")
    close(office, 10)
    for n, day in enumerate(shown[1:]):
        go_to(office, day)
        bob = apply(office, f"Bob {n} Example", f"{n + 20} Other Road")
        check = pay(office, bob, "300", "check", f"10{n}")
        void_receipt(office, pay(office, bob, "7").id, "Wrong amount")
        return_check(office, check.id, 0, "Insufficient funds")
        connect(office, f"Cy {n} Example", f"{n + 40} Third Road")
        if n == 0 and day >= shown[0]:
            close(office, 3200)
            pay(office, bob, "5")


@pytest.mark.parametrize(
    "wrong",
    [
        {TUE: AHEAD},
        {WED: AHEAD},
        {TUE: AHEAD, WED: AHEAD + DAY},
        {TUE: TUE + 10 * DAY},
        {WED: BEHIND},
        {WED: MON},
        {WED: BEHIND, THU: BEHIND + DAY},
    ],
    ids=str,
)
def test_it_ends_as_if_the_clock_had_been_right(wsc, make_office, calendar, wrong):
    week = [MON, TUE, WED, THU, FRI]
    question_the_date(careful := make_office("439-wsc"))
    a_week(careful, week)
    a_week(wsc, [wrong.get(day, day) for day in week])
    for right, shown in wrong.items():
        [suspect] = suspect_days(wsc)
        assert suspect.day == shown or shown == MON  # three days ahead would look the same
        put_date_right(wsc, shown, right, "The clock was wrong")
    assert every_date(wsc) == every_date(careful)
    assert closes(wsc) == closes(careful) == [(MON, 0), (TUE, 0)]
    assert (check_records(wsc), list(suspect_days(wsc))) == ([], [])
    assert close(wsc, 9605).over == 0


def test_an_office_that_was_stuck_before_dates_were_questioned(make_office, calendar, monkeypatch):
    log_by(calendar, monkeypatch)
    office = make_office("439-wsc")
    calendar.today = AHEAD
    pay(office, apply(office), "10")
    close(office, 10)
    calendar.today = WED
    bob = apply(office, "Bob Example", "20 Other Road")
    calendar.today = THU
    pay(office, bob, "20")
    question_the_date(office)
    assert (date_in_doubt(office), len(on_today(office, "Put the date right"))) == (None, 1)
    with pytest.raises(BadInput, match="dated after today"):
        dismiss_jumps(office, "A")
    put_date_right(office, AHEAD, TUE, "The year was wrong")
    charged = {
        e.posted_on for e in office.store.find(Entry, account_id=bob.account.id, kind="charge")
    }
    assert (days_of(office), charged) == ([(TUE, TUE), (THU, THU)], {WED})
    assert (close(office, 20).over, check_records(office)) == (0, [])


def test_a_close_that_counted_the_wrong_days_cash_is_no_longer_over(wsc):
    go_to(wsc, AHEAD)
    file = apply(wsc)
    pay(wsc, file, "10")
    kept_too_long = pay(wsc, file, "3")
    go_to(wsc, WED)
    assert close(wsc, 13).over == 13
    void_receipt(wsc, kept_too_long.id, "Wrong customer")
    put_date_right(wsc, AHEAD, TUE, "The year was wrong")
    assert (closes(wsc), wsc.store.latest(Void).posted_on) == ([(WED, 0)], THU)
    assert check_records(wsc) == []


def test_a_wrong_right_day_can_be_given_again_and_an_impossible_one_is_refused(wsc):
    pay(wsc, apply(wsc), "10")
    go_to(wsc, AHEAD)
    pay(wsc, apply(wsc, street="20 Other Road"), "20")
    close(wsc, 30)
    go_to(wsc, FRI)
    for wrong, right, why in [
        (AHEAD, MON - DAY, "came before it"),
        (AHEAD, FRI + DAY, "not come yet"),
        (MON, TUE, "never went back"),
        (TUE, MON, "never ahead"),
        (AHEAD + 9 * DAY, TUE, "No work"),
    ]:
        with pytest.raises(BadInput, match=why):
            put_date_right(wsc, wrong, right, "A guess")
    put_date_right(wsc, AHEAD, THU, "A guess")
    put_date_right(wsc, AHEAD, TUE, "It was Tuesday")
    first, second = wsc.store.find(IssuedQuote)
    assert (days_of(wsc), closes(wsc)) == ([(MON, MON), (TUE, TUE)], [(TUE, 0)])
    assert (second.issued_on, check_records(wsc)) == (first.issued_on + DAY, [])


def test_a_second_close_of_one_day_goes_to_the_next(wsc):
    pay(wsc, file := apply(wsc), "10")
    close(wsc, 10)
    go_to(wsc, MON + 5 * DAY)
    pay(wsc, file, "20")
    close(wsc, 20)
    go_to(wsc, MON)
    put_date_right(wsc, MON + 5 * DAY, MON, "Changed by accident")
    assert (days_of(wsc), closes(wsc)) == ([(MON, MON), (MON, TUE)], [(MON, 0), (TUE, 0)])
    assert (check_records(wsc), list(suspect_days(wsc))) == ([], [])


def test_after_an_exchange_the_other_counter_follows_and_keeps_its_own(wsc, net):
    other = net.add("B")
    other.today = lambda: WED
    go_to(wsc, AHEAD)
    pay(wsc, file := apply(wsc), "10")
    close(wsc, 10)
    net.meet(wsc, other)
    go_to(wsc, WED)
    with pytest.raises(BadInput, match="at computer A"):
        put_date_right(other, AHEAD, TUE, "The year was wrong", "A")
    put_date_right(wsc, AHEAD, TUE, "The year was wrong")
    pay(other, file, "20")
    net.meet(wsc, other)
    assert_alike(wsc, other)
    assert sorted(days_of(other)) == [(TUE, TUE), (WED, WED)]
    assert (closes(other), drawer.open_days(other)) == ([(TUE, 0)], [WED])
    assert roster.heard_on(other, roster.others(other)[0]) == WED


def test_two_counters_put_a_laptops_day_right_at_once(wsc, net):
    account = connect(wsc).account
    other, laptop = net.add("B"), net.add("C", "field")
    question_the_date(laptop)
    order_job(
        laptop, WorkOrder(kind="backflow-test", account_id=account.id, ordered_on=laptop.today())
    )
    go_to(laptop, AHEAD)
    job = order_job(
        laptop, WorkOrder(kind="meter-test", account_id=account.id, ordered_on=laptop.today())
    )
    go_to(laptop, WED)
    net.meet(wsc, other, laptop)
    for office in (wsc, other):
        assert [(each.station, each.day) for each in suspect_days(office)] == [("C", AHEAD)]
        put_date_right(office, AHEAD, TUE, "Its battery was flat", "C")
    net.meet(wsc, other, laptop)
    assert_alike(wsc, other)
    assert (laptop.store.get(WorkOrder, job.id).ordered_on, open_conflicts(wsc)) == (TUE, [])


def test_every_date_that_moves_exists_and_may_be_changed(wsc):
    fixed = "SELECT tbl_name FROM sqlite_master WHERE name LIKE '%_no_update'"
    permanent = {row[0] for row in wsc.store.run(fixed)}
    lists = (
        dated_fields.STAMPED,
        dated_fields.TYPED,
        dated_fields.DAYS_LATER,
        dated_fields.MONTHS_LATER,
    )
    for table, fields in (pair for each in lists for pair in each.items()):
        assert set(fields) <= RECORD_TYPES[table].model_fields.keys()
        assert table not in permanent or set(fields) <= set(CORRECTABLE[table])


def back_up_on(office, day, hour=9):
    backups.back_up(office, at := datetime.combine(day, time(hour)), always=True)
    return at


def kept(office):
    return list(backups.backups_in(backups.own_folder(office.folder)))


@pytest.mark.parametrize("wrong", [AHEAD, BEHIND])
def test_a_wrongly_confirmed_day_thins_nothing(wsc, wrong):
    for n in range(12):
        go_to(wsc, MON + n * DAY)
        apply(wsc, street=f"{n + 1} Other Road")
        back_up_on(wsc, wsc.today())
    before = kept(wsc)
    go_to(wsc, wrong)
    made = [back_up_on(wsc, wrong, hour) for hour in range(9, 17)]
    go_to(wsc, MON + 13 * DAY)
    latest = back_up_on(wsc, wsc.today())
    assert kept(wsc) == [latest, *reversed(made), *before]
    for n in range(14, 40):
        go_to(wsc, MON + n * DAY)
        apply(wsc, street=f"{n + 1} Other Road")
        latest = back_up_on(wsc, wsc.today())
    assert (kept(wsc)[0], len(set(before) & set(kept(wsc)))) == (latest, 1)  # its first week's last


def test_the_latest_backup_after_a_restore_is_of_the_restored_records(wsc):
    first = back_up_on(wsc, MON, 9)
    connect(wsc)
    back_up_on(wsc, MON, 10)
    restore_backup(wsc.folder, backups.backups_in(wsc.folder / "backups")[first], lambda _: None)
    assert back_up_on(wsc, MON, 11) == kept(wsc)[0]
