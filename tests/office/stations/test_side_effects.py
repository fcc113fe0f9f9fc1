"""Work at two stations that merges field by field, and would still leave something wrong."""

from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from office.applications.decisions import approve, withdraw
from office.core import roster
from office.core.open_office import check_records, open_office
from office.customers.case_files import account_file, served_by
from office.field.job_fees import fee_is_unposted
from office.field.jobs import account_orders, cancel_job, find_job
from office.field.reports import earlier_meter_tests
from office.field.service_jobs import Visit, set_meter
from office.ledger.duplicate_postings import put_right
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, release
from office.money.journal import journal
from office.money.refunds import refund_overpayment
from office.money.returned_checks import return_check
from office.safety import backups
from office.safety.restoring import restore_backup
from office.samples.field import sample_order, sample_report
from office.stations import watching
from office.stations.conflicts import open_conflicts, settle
from office.stations.exchange import exchange
from rules.core.errors import BadInput
from rules.core.record import new_id
from rules.field.records import Meter, Report
from rules.money.journal import OVER_SHORT, TAKINGS
from tests.counter import apply, connect, pay, sign
from tests.network import on_today
from tests.office.money.test_books import close, end
from tests.office.stations.test_laptops import hire


def keep(office, letter, dispute):
    settle(office, dispute.key, [version.station for version in dispute.versions].index(letter))


def restore(office, backup):
    with office.set_aside():
        restore_backup(office.folder, backup, lambda _: None)


def a_sale(office):
    seller = connect(office)
    buyer = apply(office, "Ben Example", request={"kind": "transfer"})
    if buyer.due:
        pay(office, buyer)
    sign(office, buyer)
    return seller, buyer


def test_a_transfer_that_is_withdrawn_after_all_leaves_the_seller_as_before(wsc, net):
    seller, buyer = a_sale(wsc)
    jobs, b = account_orders(wsc, seller.account.id), net.add("B")
    approve(wsc, buyer.application.id)
    withdraw(b, buyer.application.id, "The sale fell through")
    net.meet(wsc, b)
    keep(wsc, "B", *open_conflicts(wsc))
    sellers, buyers = (account_file(wsc, each.account.id) for each in (seller, buyer))
    assert (sellers.account, sellers.held, sellers.due) == (seller.account, Decimal("540.00"), 0)
    assert (buyers.held, buyers.due) == (0, -buyer.due)
    assert account_orders(wsc, seller.account.id) == jobs
    assert all(order.status == "canceled" for order in account_orders(wsc, buyer.account.id))


def test_a_job_that_was_done_after_all_owes_its_fee_again(wsc, net):
    hire(wsc)
    order = sample_order(wsc, connect(wsc).account.id, "meter-test", customer_asked=True)
    laptop = net.add("F", "field")
    cancel_job(wsc, order.id, "No need")
    sample_report(laptop, order)
    net.meet(laptop, wsc)
    keep(wsc, "F", *open_conflicts(wsc))
    assert fee_is_unposted(wsc, find_job(wsc, order.id).order)


def test_an_account_can_stay_closed_though_its_inspection_was_done(wsc, net):
    hire(wsc)
    account, laptop = connect(wsc).account.id, net.add("F", "field")
    end(wsc, account)
    report = sample_report(laptop, sample_order(laptop, account, "inspection"))
    net.meet(laptop, wsc)
    for dispute in open_conflicts(wsc):
        keep(wsc, "F" if dispute.key.endswith("job") else "A", dispute)
    job = find_job(wsc, report.order_id)
    assert (job.order.outcome, job.served.account.status) == ("Passed", "closed")


def test_of_two_reports_on_one_job_the_later_decides_the_service(wsc, net):
    hire(wsc)
    account, laptop = connect(wsc).account.id, net.add("F", "field")
    order = sample_order(wsc, account, "inspection")
    sample_report(wsc, order)
    sample_report(laptop, order, passing=False)
    net.meet(laptop, wsc)
    assert on_today(wsc, "One job reported twice")
    assert not wsc.store.find(Report)[-1].body.passed
    assert served_by(wsc, account).account.status == "awaiting-inspection"


def test_a_meter_set_during_a_sale_is_pointed_out(wsc, net):
    worker = hire(wsc)
    seller, buyer = a_sale(wsc)
    laptop = net.add("F", "field")
    approve(wsc, buyer.application.id)
    meter = Meter(location_id="", serial="M1", size="1", set_reading="0")
    job = sample_order(laptop, seller.account.id, "set-meter")
    set_meter(laptop, job.id, Visit(worker.id, wsc.today()), meter)
    net.meet(laptop, wsc)
    assert buyer.account.number in on_today(wsc, "Meter of another size")[0].detail


def test_a_test_raised_on_a_laptop_counts_as_an_earlier_one(wsc, net):
    hire(wsc)
    account, laptop = connect(wsc).account.id, net.add("F", "field")
    first = sample_report(laptop, sample_order(laptop, account, "meter-test"))
    net.meet(laptop, wsc)
    second = find_job(wsc, sample_order(wsc, account, "meter-test").id)
    assert [order.id for order in earlier_meter_tests(wsc, second)] == [first.order_id]


def test_money_that_went_out_twice_is_pointed_out(wsc, net):
    withdrawn, left = apply(wsc), connect(wsc, "Ben Example", "3 Sample Lane")
    receipt = pay(wsc, withdrawn, None, "check", "9")
    withdraw(wsc, withdrawn.application.id, "Moved")
    end(wsc, left.account.id)
    b = net.add("B")
    for office in (wsc, b):
        refund_overpayment(office, withdrawn.account.id, "check", "1001")
    void_receipt(wsc, account_file(wsc, left.account.id).receipts[0].id, "A slip")
    release(b, new_id(), left.account.id, Settlement("membership", "Moved", reference="1002"))
    net.meet(wsc, b)
    assert account_file(b, withdrawn.account.id).due == receipt.amount
    assert withdrawn.account.number in on_today(b, "Refunded twice")[0].detail
    assert left.account.number in on_today(b, "Refund of unpaid money")[0].detail


def test_a_clash_leaves_today_everywhere_once_it_is_put_right(wsc, net):
    b = net.add("B")
    file, _ = apply(wsc), apply(b)
    net.meet(wsc, b)
    withdraw(wsc, file.application.id, "Entered twice")
    net.meet(wsc, b)
    assert on_today(b, "Applied for twice") == []


def test_the_journal_waits_for_a_counter_that_has_never_closed_a_day(wsc, net, calendar):
    file, day, b = apply(wsc), wsc.today(), net.add("B")
    pay(wsc, file, "100")
    close(wsc, day)
    assert journal(wsc, day, day) == []
    calendar.today += timedelta(1)
    net.meet(wsc, b)
    assert journal(wsc, day, day)[0].amounts[TAKINGS] == 100


@pytest.mark.parametrize(("how", "due"), [("void", "3200.00"), ("return", "3235.00")])
def test_what_is_entered_again_after_a_restore_counts_once(wsc, net, calendar, tmp_path, how, due):
    file, b, day = apply(wsc), net.add("B"), wsc.today()
    receipt = pay(wsc, file, "100", "check", "9")
    backups.write_backup(wsc, tmp_path / "old.sqlite")
    for again in (False, True):
        if again:
            net.meet(wsc, b)
            restore(wsc, tmp_path / "old.sqlite")
        if how == "void":
            void_receipt(wsc, receipt.id, "A slip")
        else:
            return_check(wsc, receipt.id, 0, "No funds")
        close(wsc, day, short=5)
    net.meet(wsc, b)
    calendar.today += timedelta(1)
    put_right(wsc, file.account.id)
    close(wsc, wsc.today())
    assert (account_file(wsc, file.account.id).due, check_records(wsc)) == (Decimal(due), [])
    assert on_today(wsc, "Day closed twice")
    net.meet(wsc, b)
    assert journal(wsc, day, day)[0].amounts[OVER_SHORT] == 5


def test_a_restore_keeps_a_retirement_and_raises_no_conflict(wsc, net, tmp_path):
    backups.write_backup(wsc, tmp_path / "old.sqlite")
    b, laptop = net.add("B"), net.add("F", "field")
    net.meet(wsc, b)
    roster.retire(b, laptop.store.station_id)
    restore(wsc, tmp_path / "old.sqlite")
    net.meet(wsc, b)
    assert ([each.letter for each in roster.in_use(wsc)], open_conflicts(wsc)) == (["A", "B"], [])


def test_a_station_restored_on_another_computer_still_confirms(wsc, net, tmp_path):
    file, b = apply(wsc), net.add("B")
    backups.write_backup(b, tmp_path / "b.sqlite")
    for _ in range(5):
        pay(wsc, file, "1")
        net.meet(wsc, b)
    restore_backup(tmp_path / "new", tmp_path / "b.sqlite", lambda _: None)
    net.joined.append(new := open_office(tmp_path / "new", wsc.today))
    net.stick = net.new_folder()
    pay(wsc, file, "1")
    net.meet(new, wsc, new, wsc)
    assert roster.unconfirmed(wsc) == []


def test_a_laptop_that_was_away_while_the_office_computer_was_replaced_gets_in(wsc, net):
    hire(wsc)
    account, laptop, b = connect(wsc).account.id, net.add("F", "field"), net.add("B")
    report = sample_report(laptop, sample_order(laptop, account, "backflow-test"))
    roster.retire(b, wsc.store.station_id)
    net.meet(laptop, b)
    assert b.store.find(Report) == [report]
    assert [each.letter for each in roster.in_use(laptop)] == ["B", "F"]


def test_a_retired_counter_stops_once_told_and_its_packets_raise_no_alarm(wsc, net):
    file, b = apply(wsc), net.add("B")
    pay(b, file, "1")
    exchange(b, net.stick)
    roster.retire(wsc, b.store.station_id)
    watching.choose_folder(wsc, net.stick, watched=True)
    assert watching.Watch().look(wsc) == (False, "")
    with pytest.raises(BadInput, match="was retired"):
        exchange(b, net.stick)
    with pytest.raises(BadInput, match="never reach the books"):
        pay(b, file, "1")


def test_computers_that_share_a_backup_drive_never_thin_each_other(wsc, net):
    for office in (wsc, net.add("B")):
        backups.choose_second_folder(office, net.stick)
        backups.back_up(office, datetime(2026, 3, 2, 9))
    assert len(list(net.stick.glob("*/*.sqlite"))) == 2


def test_money_that_a_returning_close_did_not_count_is_pointed_out(wsc, net, tmp_path):
    file, b = apply(wsc), net.add("B")
    pay(wsc, file, "100")
    backups.write_backup(wsc, tmp_path / "old.sqlite")
    close(wsc, wsc.today())
    net.meet(wsc, b)
    assert on_today(b, "Money on a closed day") == []
    restore(wsc, tmp_path / "old.sqlite")
    pay(wsc, file, "5")
    net.meet(wsc, b)
    assert "Drawer A has money on 03/02/2026" in on_today(b, "Money on a closed day")[0].detail
    assert check_records(b) == []
