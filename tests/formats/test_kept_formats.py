import json
import shutil
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

from office.core.documents import reprint
from office.core.drafts import find_draft
from office.core.open_office import check_records, open_office
from office.safety import people
from office.safety.restoring import restore_backup
from office.stations.exchange import exchange
from office.stations.joining import join
from office.today.gathering import tasks
from rules.core.documents import Document
from rules.money.entries import Receipt
from tests.counter import apply, pay, pdf_text
from tests.formats.keep import PASSWORD, TODAY, records_of


@pytest.fixture(
    params=sorted(Path(__file__).parent.glob("format-*.zip")), ids=lambda path: path.stem
)
def kept(request, tmp_path):
    shutil.unpack_archive(request.param, tmp_path)
    return tmp_path


def sign_in(office):
    people.sign_in(office, "Mo Example", PASSWORD)


def assert_whole(office, kept, but=()):
    """Every field that was stored still has its value. A later format may add more."""
    now = records_of(office)
    for table, records in json.loads((kept / "records.json").read_bytes()).items():
        assert records, f"The archive has no {table}"
        for was, found in zip(records, now[table], strict=True):
            assert all(found[name] == was[name] for name in was if name not in but)
    assert check_records(office) == []


def test_the_records_open_whole_and_work_goes_on(kept):
    with closing(open_office(kept / "records", TODAY.replace)) as office:
        assert_whole(office, kept)
        sign_in(office)
        assert tasks(office)
        assert find_draft(office, "application", "draft").typed == {"name": "Nguyễn Thị Mẫu"}
        assert "SAMPLE-1" in pdf_text(
            reprint(office, office.store.latest(Document, kind="meter-test")).pdf
        )
        count = len(office.store.find(Receipt))
        assert pay(office, apply(office)).number == f"A-{count + 1:06}"


def test_the_backup_restores_whole(kept):
    restore_backup(kept / "new", kept / "backup.sqlite", sign_in)
    with closing(open_office(kept / "new")) as office:
        assert_whole(office, kept, but=["restored"])


def test_the_joining_file_gives_every_record(kept):
    with closing(join(kept / "new", kept / "joining", PASSWORD)) as office:
        assert_whole(office, kept)


def test_the_packets_are_taken_in(kept):
    with closing(open_office(kept / "records", TODAY.replace)) as office:
        sign_in(office)
        assert exchange(office, kept / "packets").refused == []
        assert office.store.latest(Receipt, number="B-000001").amount == Decimal("3200.00")
        assert check_records(office) == []
