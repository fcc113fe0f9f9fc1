import sqlite3
from datetime import date, timedelta

import pytest
from PIL import Image

from office.customers.case_files import account_file
from office.field.breaches import give_notice
from office.field.certificates import record_certificate
from office.field.job_fees import fee_is_unposted
from office.field.jobs import cancel_job, find_job, jobs, order_job
from office.field.meter_bills import adjust_bills
from office.field.photos import add_photo
from office.field.reports import finish_report
from office.field.service_jobs import Visit, reconnect, set_meter
from office.samples.field import sample_order, sample_report, sample_tech
from rules.applications.records import Certificate
from rules.core.errors import BadInput, FieldProblems, StorageError
from rules.core.record import new_id
from rules.field.meter_adjustment import BilledMonth
from rules.field.records import Assembly, Breach, Meter, Photo, Report, WorkOrder
from rules.tariff.request import Cost
from tests.counter import again, connect


def do(office, account_id, kind, passing=True, **order):
    with office.action("Do a made-up job"):
        return sample_report(
            office, sample_order(office, account_id, kind, **order), passing=passing
        )


def visit(office, **details):
    with office.action("Add a made-up tech"):
        return Visit(sample_tech(office).id, office.today(), **details)


def test_439_keeps_the_fee_for_an_accurate_meter_and_drops_it_with_the_job(wsc):
    account_id = connect(wsc).account.id
    cancel_job(
        wsc, sample_order(wsc, account_id, "meter-test", customer_asked=True).id, "Changed her mind"
    )
    assert account_file(wsc, account_id).due == 0
    do(wsc, account_id, "meter-test", customer_asked=True)
    assert account_file(wsc, account_id).due == 100


@pytest.mark.parametrize(
    ("days_later", "passing", "owed"), [(700, True, True), (700, False, False), (740, True, False)]
)
def test_others_charge_only_for_an_accurate_repeat_within_two_years(
    monarch, calendar, days_later, passing, owed
):
    account_id = connect(monarch, request={"area": "Raywood"}).account.id
    first = do(monarch, account_id, "meter-test", customer_asked=True)
    calendar.today += timedelta(days_later)
    second = do(monarch, account_id, "meter-test", passing, customer_asked=True)
    orders = [find_job(monarch, report.order_id).order for report in (first, second)]
    assert [fee_is_unposted(monarch, order) for order in orders] == [False, owed]


def test_correcting_a_failed_test_to_a_pass_undoes_its_credit_and_restores_the_fee(wsc):
    account_id = connect(wsc).account.id
    failed = do(wsc, account_id, "meter-test", False, customer_asked=True)
    months = [BilledMonth(billed_on=wsc.today(), gallons=22_000)]
    assert adjust_bills(wsc, failed, months) == adjust_bills(wsc, failed, months)
    assert str(account_file(wsc, account_id).due) == "-11.56"
    true = {flow: failed.body.low.but(end=1010) for flow in ("low", "mid", "high")}
    finish_report(
        wsc,
        failed.but(
            id=new_id(), replaces_id=failed.id, correction="Misread", body=failed.body.but(**true)
        ),
    )
    assert account_file(wsc, account_id).due == 100


def test_a_finished_report_is_locked(wsc):
    report = do(wsc, connect(wsc).account.id, "inspection")
    with pytest.raises(BadInput, match="has changed"):
        finish_report(wsc, report.but(id=new_id()))
    with pytest.raises(sqlite3.IntegrityError, match="permanent"), wsc.action("Alter"):
        wsc.store.put(report.but(correction="Quietly"))


def test_a_report_and_its_photos_are_saved_together_or_not_at_all(wsc, tmp_path):
    account_id = connect(wsc).account.id
    done = do(wsc, account_id, "inspection")
    order = sample_order(wsc, account_id, "inspection")
    Image.effect_noise((900, 900), 80).save(tmp_path / "noise.png")
    photo = Photo(file=add_photo(wsc, order.id, tmp_path / "noise.png"))
    report = done.but(id=new_id(), order_id=order.id, photos=[photo])
    wsc.store.run(f"PRAGMA max_page_count = {wsc.store.run('PRAGMA page_count')[0][0] + 5}")
    with pytest.raises(StorageError):
        finish_report(wsc, report)
    assert wsc.store.find(Report) == [done]
    wsc.store.run("PRAGMA max_page_count = 100000")
    assert finish_report(wsc, report).number == "A-000002"
    assert wsc.store.file(photo.file).startswith(b"\xff\xd8")


def test_a_re_service_stays_off_until_it_is_inspected(wsc):
    file = connect(
        wsc, request={"kind": "re-service", "costs": [Cost(item="reconnection", amount=150)]}
    )
    order = sample_order(wsc, file.account.id, "reconnect")
    with pytest.raises(BadInput, match="asks for one at every connection"):
        reconnect(wsc, order.id, visit(wsc))
    do(wsc, file.account.id, "inspection")
    reconnect(wsc, order.id, visit(wsc))
    assert again(wsc, file).account.status == "permanent"


def test_changing_a_meter_keeps_the_old_one_and_its_last_reading(wsc):
    account = connect(wsc).account
    for serial, reading in (("OLD-1", ""), ("NEW-2", "0412300")):
        order = sample_order(wsc, account.id, "set-meter")
        meter = Meter(location_id=account.location_id, serial=serial, size="5/8", set_reading="0")
        if reading:
            with pytest.raises(FieldProblems, match="last reading"):
                set_meter(wsc, order.id, visit(wsc), meter)
        set_meter(wsc, order.id, visit(wsc, reading=reading), meter)
    assert [(m.serial, m.removed_reading) for m in wsc.store.find(Meter)] == [
        ("OLD-1", "0412300"),
        ("NEW-2", ""),
    ]


def test_the_same_work_is_not_ordered_twice(wsc):
    account_id = connect(wsc).account.id
    with pytest.raises(FieldProblems, match="already open"):
        order_job(wsc, WorkOrder(kind="inspection", account_id=account_id, ordered_on=wsc.today()))


def test_a_utility_that_does_no_inspections_orders_none(monarch):
    connect(monarch, request={"area": "Raywood"})
    assert [job.order.kind for job in jobs(monarch, True, None, 0, 10)] == ["set-meter"]


def corrected(office, report, **changes):
    return finish_report(
        office, report.but(id=new_id(), replaces_id=report.id, correction="A slip", **changes)
    )


def test_one_bill_is_put_right_only_once(wsc):
    account_id, months = (
        connect(wsc).account.id,
        [BilledMonth(billed_on=wsc.today(), gallons=22_000)],
    )
    adjust_bills(wsc, do(wsc, account_id, "meter-test", False), months)
    with pytest.raises(BadInput, match="already put right"):
        adjust_bills(wsc, do(wsc, account_id, "meter-test", False), months)


def test_correcting_a_tests_date_undoes_its_credit(wsc):
    account_id = connect(wsc).account.id
    report = do(wsc, account_id, "meter-test", False)
    adjust_bills(wsc, report, [BilledMonth(billed_on=wsc.today(), gallons=22_000)])
    corrected(
        wsc, report, done_on=report.done_on - timedelta(90), body=report.body.but(removed_on=None)
    )
    assert account_file(wsc, account_id).due == 0


def test_the_first_test_stays_free_when_it_is_corrected(monarch):
    account_id = connect(monarch, request={"area": "Raywood"}).account.id
    first, _ = (do(monarch, account_id, "meter-test", customer_asked=True) for _ in range(2))
    corrected(monarch, first)
    assert not find_job(monarch, first.order_id).order.fee_id


def test_a_failure_corrected_to_a_pass_drops_the_re_inspection_fee(wsc):
    account_id = connect(wsc).account.id
    failed, passed = (do(wsc, account_id, "inspection", passing) for passing in (False, True))
    assert account_file(wsc, account_id).due == 25
    corrected(wsc, failed, body=passed.body)
    assert account_file(wsc, account_id).due == 0


def test_testing_a_second_assembly_keeps_the_first(wsc):
    account = connect(wsc).account
    first = do(wsc, account.id, "backflow-test", False)
    order = sample_order(
        wsc, account.id, "backflow-test", assembly_id=wsc.store.find(Assembly)[0].id
    )
    facts = first.body.assembly.but(main={"serial": "OTHER"})
    finish_report(
        wsc, first.but(id=new_id(), order_id=order.id, body=first.body.but(assembly=facts))
    )
    assert [each.facts.main.serial for each in wsc.store.find(Assembly)] == ["SAMPLE-2", "OTHER"]


def test_a_buyer_gets_the_re_inspection_but_not_the_sellers_disconnection(wsc):
    seller = connect(wsc, inspection_reason="new-construction", temporary_water=True).account
    failed = do(wsc, seller.id, "inspection", False)
    give_notice(wsc, Breach(account_id=seller.id, noticed_on=wsc.today(), what="A made-up hazard"))
    buyer = connect(wsc, "Ben Sample", request={"kind": "transfer"}).account
    corrected(wsc, failed)
    waiting = {(job.order.title, job.order.account_id) for job in jobs(wsc, True, None, 0, 10)}
    assert waiting == {("Set a tap or meter", buyer.id), ("Re-inspection", buyer.id)}


def test_an_old_certificate_does_not_override_a_failure(wsc):
    account = connect(wsc).account
    do(wsc, account.id, "inspection", False)
    old = Certificate(
        location_id=account.location_id,
        inspected_on=date(2009, 1, 5),
        inspector="Ivy Example",
        license_type="plumbing",
        license_number="I-1",
    )
    with pytest.raises(FieldProblems, match="before the failed inspection"):
        record_certificate(wsc, account.id, old)
