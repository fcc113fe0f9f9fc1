"""Keeps records of the present format, for every later Tapbook to open.

    python -m tests.formats.keep

Run it once for each format, as that is released. A released archive is never made again.
"""

import json
import shutil
from contextlib import closing
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from db.format import FORMAT
from office.core.drafts import save_draft
from office.core.settings import save_wording
from office.customers.details import save_customer
from office.field.breaches import give_notice
from office.field.meter_bills import adjust_bills
from office.field.papers import report_printouts
from office.money.deposit_reviews import review_later
from office.safety import backups, people
from office.samples.sample_office import sample_tariff, set_up_sample
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.catalog import RECORD_TYPES
from rules.core.wording import bundled_wording
from rules.customers.records import Account, Customer
from rules.field.meter_adjustment import BilledMonth
from rules.field.records import Breach, Report
from rules.safety.people import StaffMember
from tests.counter import apply, pay

PASSWORD = "made-up password"
TODAY = date(2026, 3, 2)


def records_of(office):
    return {
        table: [record.model_dump(mode="json") for record in office.store.find(kind)]
        for table, kind in RECORD_TYPES.items()
    }


def _one_of_every_kind(office):
    store = office.store
    account = store.latest(Account, status="temporary")
    give_notice(
        office, Breach(account_id=account.id, noticed_on=TODAY, what="Made up", comply_by=TODAY)
    )
    review_later(office, account.id, date(2027, 1, 1))
    failed = next(
        r for r in store.find(Report) if r.body.kind == "meter-test" and not r.body.passed
    )
    adjust_bills(office, failed, [BilledMonth(billed_on=failed.done_on, gallons=22_000)])
    report_printouts(office, failed)
    form = "temporary-water"
    save_wording(office, form, bundled_wording(form) + "\nA made-up further term.\n")
    save_draft(office, "draft", "application", "Half typed", {"name": "Nguyễn Thị Mẫu"})
    people.save_person(office, StaffMember(name="Mo Example", role="manager"), PASSWORD)


def _write(kept, scratch):
    with closing(set_up_sample(kept / "records", sample_tariff(), 30, TODAY.replace)) as a:
        _one_of_every_kind(a)
        add_station(a, "B", "office", kept / "joining", PASSWORD)
        backups.write_backup(a, kept / "backup.sqlite")
        (kept / "records.json").write_text(json.dumps(records_of(a)), encoding="utf-8")
    shutil.rmtree(backups.own_folder(kept / "records"))
    with closing(join(scratch, kept / "joining", PASSWORD, TODAY.replace)) as b:
        people.sign_in(b, "Mo Example", PASSWORD)
        save_customer(b, b.store.find(Customer)[0].but(email="changed@example.com"))
        pay(b, apply(b))
        (kept / "packets").mkdir()
        exchange(b, kept / "packets")


if __name__ == "__main__":
    with TemporaryDirectory() as kept, TemporaryDirectory() as scratch:
        _write(Path(kept), Path(scratch))
        print(shutil.make_archive(str(Path(__file__).with_name(f"format-{FORMAT}")), "zip", kept))
