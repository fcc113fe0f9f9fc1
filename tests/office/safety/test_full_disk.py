"""Each action is tried with no room, then with a little more each time, until it succeeds.

Room is limited by the system's cap on the size of a file. With TAPBOOK_SMALL_DISK naming a small
file system of its own, that is really filled as well.
"""

import errno
import os
import shutil
import sqlite3
import sys
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from db.stations.packets import read_packet
from office.core import roster
from office.core.drafts import find_draft, save_draft
from office.core.open_office import check_records, open_office
from office.core.settings import set_up_office
from office.safety import backups
from office.safety.restoring import restore_backup
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.core.errors import StorageError
from rules.customers.records import Account
from rules.money.entries import Receipt
from rules.tariff.reading import tariff_text
from tests.counter import apply, import_list, pay, write_list
from tests.kills.next_format import newer_tapbook
from tests.network import PASSPHRASE, assert_alike, contents

resource = pytest.importorskip("resource")

SMALL_DISK = os.environ.get("TAPBOOK_SMALL_DISK")
NO_ROOM = ("disk is full", "has room", os.strerror(errno.ENOSPC), os.strerror(errno.EFBIG))
PAGE = 4096
LARGEST_DISK = 64 * 2**20


@contextmanager
def capped(_root, room):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def filled(root, room):
    usage = shutil.disk_usage(root)
    assert usage.total <= LARGEST_DISK, "TAPBOOK_SMALL_DISK is not a small file system."
    (root / "filler").write_bytes(bytes(max(usage.free - room, 0)))
    try:
        yield
    finally:
        (root / "filler").unlink()


class Disk:
    def __init__(self, root, limited):
        self.root, self._limited = root, limited

    def contents(self):
        """Every row of each records file, and the name of every other file."""
        rows = {}
        for path in self.root.glob("*/tapbook.sqlite"):
            with closing(sqlite3.connect(path)) as sqlite:
                tables = sqlite.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
                for (table,) in tables.fetchall():
                    rows[path, table] = sqlite.execute(f"SELECT * FROM {table}").fetchall()
        # A journal that is still there after that reading is an empty one, which SQLite ignores.
        files = {
            p for p in self.root.rglob("*") if p.is_file() and p.name != "tapbook.sqlite-journal"
        }
        return rows, files

    def refusals(self, act):
        """Yields after each refusal, with room again. What `act` at last returns is `result`."""
        room = 0
        while True:
            try:
                with self._limited(self.root, room):
                    self.result = act()
            except StorageError as error:
                assert any(words in str(error) for words in NO_ROOM), error
            else:
                assert room, "It needed no room."
                return
            yield
            room += max(PAGE, room // 8)

    def squeeze(self, act):
        """No refusal may leave a trace."""
        before = self.contents()
        for _ in self.refusals(act):
            assert self.contents() == before
        return self.result


@pytest.fixture(params=[capped, filled] if SMALL_DISK else [capped])
def disk(request, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)  # the cap would cut a .pyc short
    with TemporaryDirectory(dir=SMALL_DISK if request.param is filled else tmp_path) as root:
        yield Disk(Path(root), request.param)


@pytest.fixture
def office(disk):
    with closing(set_up_office(disk.root / "A", tariff_text("439-wsc"))) as office:
        yield office


@pytest.fixture
def file(office):
    pay(office, file := apply(office), "1")
    return file


def numbers(office):
    assert check_records(office) == []
    return sorted(receipt.number for receipt in office.store.find(Receipt))


def test_a_payment(disk, office, file):
    disk.squeeze(lambda: pay(office, file, "1"))
    assert numbers(office) == ["A-000001", "A-000002"]


def test_an_import(disk, office, tmp_path):
    path = write_list(tmp_path / "list.csv", 40)
    disk.squeeze(lambda: import_list(office, path))
    assert (len(office.store.find(Account)), check_records(office)) == (40, [])


def test_a_draft(disk, office):
    save_draft(office, "d", "application", "Ada", {"notes": "short"})
    typed = {"notes": "long " * 4000}
    disk.squeeze(lambda: save_draft(office, "d", "application", "Ada", typed))
    assert find_draft(office, "application", "d").typed == typed


def test_setting_up(disk):
    with closing(
        disk.squeeze(lambda: set_up_office(disk.root / "A", tariff_text("439-wsc")))
    ) as new:
        assert pay(new, apply(new)).number == "A-000001"


def test_a_backup_by_hand(disk, office, file):
    disk.squeeze(lambda: backups.write_backup(office, disk.root / "copy.sqlite"))
    assert restore_backup(disk.root / "new", disk.root / "copy.sqlite", lambda _: None).kept is None


def test_an_automatic_backup_thins_nothing_until_it_is_made(disk, office, file):
    backups.back_up(office, datetime(2026, 3, 2, 9))
    [older] = backups.own_folder(office.folder).iterdir()
    pay(office, file, "1")
    newer = older.with_name("tapbook-20260302-093000.sqlite")
    for _ in disk.refusals(lambda: backups.back_up(office, datetime(2026, 3, 2, 9, 30))):
        assert set(older.parent.iterdir()) - {newer} == {older}
    restore_backup(disk.root / "new", newer, lambda _: None)
    with closing(open_office(disk.root / "new")) as restored:
        assert numbers(restored) == ["A-000001", "A-000002"]


@pytest.mark.parametrize("onto", ["A", "new"])
def test_a_restore(disk, office, file, onto):
    backups.write_backup(office, copy := disk.root / "copy.sqlite")
    pay(office, file, "1")
    office.close()
    before = disk.contents()
    for _ in disk.refusals(lambda: restore_backup(disk.root / onto, copy, lambda _: None, 3)):
        for spare in office.folder.glob("replaced-*.sqlite"):
            assert spare.stat().st_size == (office.folder / "tapbook.sqlite").stat().st_size
            spare.unlink()
        assert disk.contents() == before
    with closing(open_office(disk.root / onto)) as reopened:
        assert (numbers(reopened), disk.result.next_receipt) == (["A-000001"], "A-000003")


def test_a_restore_over_damage(disk, office, file):
    backups.write_backup(office, copy := disk.root / "copy.sqlite")
    office.close()
    live = office.folder / "tapbook.sqlite"
    live.write_bytes(damaged := b"garbage" * 100_000)
    for _ in disk.refusals(lambda: restore_backup(office.folder, copy, lambda _: None)):
        assert (list(office.folder.rglob("*.sqlite*")), live.read_bytes() == damaged) == (
            [live],
            True,
        )
    assert disk.result.kept.read_bytes() == damaged


def test_a_migration(disk, office, file):
    office.close()
    rows, _ = disk.contents()
    with newer_tapbook():
        for _ in disk.refusals(lambda: open_office(office.folder)):
            assert disk.contents()[0] == rows
        with closing(disk.result) as migrated:
            assert numbers(migrated) == ["A-000001"]


@pytest.fixture
def stations(disk, office, make_network):
    """The first station and the stick are on the disk. A new station would be on another."""
    network = make_network(office)
    network.stick = disk.root / "stick"
    network.stick.mkdir()
    return network


def test_sending(disk, office, stations, tmp_path):
    other = stations.add("B")
    import_list(office, write_list(tmp_path / "list.csv", 300))
    pay(office, apply(office))
    before = contents(office)
    for _ in disk.refusals(lambda: exchange(office, stations.stick)):
        assert contents(office) == before
        assert all(read_packet(path).is_whole for path in stations.stick.iterdir())
    exchange(other, stations.stick)
    assert_alike(office, other)


def test_taking_in(disk, office, stations):
    other = stations.add("B")
    pay(other, apply(other))
    exchange(other, stations.stick)
    before = contents(office)
    for _ in disk.refusals(lambda: exchange(office, stations.stick)):
        assert contents(office) in (before, contents(other))
    exchange(other, stations.stick)
    assert_alike(office, other)
    assert (numbers(office), roster.unconfirmed(other)) == (["B-000001"], [])


def test_adding_a_computer_takes_no_letter_until_it_works(disk, office, file, stations):
    joining = stations.stick / "joining"
    disk.squeeze(lambda: add_station(office, "B", "office", joining, PASSPHRASE))
    with closing(join(stations.new_folder(), joining, PASSPHRASE)) as other:
        assert_alike(office, other)


def test_joining(disk, office, file, stations):
    add_station(office, "B", "office", joining := stations.stick / "joining", PASSPHRASE)
    with closing(disk.squeeze(lambda: join(disk.root / "B", joining, PASSPHRASE))) as other:
        assert_alike(office, other)
        assert pay(other, file, "1").number == "B-000001"
