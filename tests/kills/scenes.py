"""The kinds of work that are interrupted, and what must hold afterwards.

A scene is set up once in `root`. `work` runs in the process that is killed, and calls `confirm`
with whatever a clerk would by then have been told was saved. `check` runs after each kill.
"""

import sqlite3
from contextlib import closing

from db.format import FORMAT
from db.stations.packets import SUFFIX, read_packet
from office.core import roster
from office.core.drafts import drafts, save_draft
from office.core.open_office import check_records, open_office
from office.core.settings import set_up_office
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.customers.records import Account
from rules.money.entries import Receipt
from rules.tariff.reading import tariff_text
from tests.counter import apply, import_list, pay, write_list
from tests.kills.next_format import MARK, newer_tapbook
from tests.kills.traces import hot_journals, partial_files
from tests.network import PASSPHRASE, assert_alike


def opened(folder):
    return closing(open_office(folder))


def sound_receipts(office):
    """Each receipt's id by its number, once the records are found sound and with no gap."""
    assert check_records(office) == []
    receipts = office.store.find(Receipt)
    for station in {receipt.number[0] for receipt in receipts}:
        numbers = sorted(r.number for r in receipts if r.number[0] == station)
        assert numbers == [f"{station}-{n + 1:06}" for n in range(len(numbers))]
    return {receipt.number: receipt.id for receipt in receipts}


class Scene:
    aims = (hot_journals,)  # the writes that a kill may wait for

    def __init__(self, root):
        self.root, self.folder = root, root / "A"
        with closing(set_up_office(self.folder, tariff_text("439-wsc"))) as office:
            self.file = apply(office)
            self.earlier = dict(self.pay(office) for _ in range(3))

    def pay(self, office):
        receipt = pay(office, self.file, "1")
        return receipt.number, receipt.id


class Payments(Scene):
    def work(self, confirm):
        with opened(self.folder) as office:
            for _ in range(8):
                confirm(self.pay(office))

    def check(self, confirmed):
        known = self.earlier | dict(confirmed)
        with opened(self.folder) as office:
            receipts = sound_receipts(office)
            assert known.items() <= receipts.items()
            assert len(receipts) - len(known) <= 1  # saved, and killed before it could say so
            assert self.pay(office)[0] == f"A-{len(receipts) + 1:06}"


class Import(Scene):
    ROWS = 60

    def __init__(self, root):
        super().__init__(root)
        self.list = write_list(root / "customers.csv", self.ROWS)

    def work(self, confirm):
        with opened(self.folder) as office:
            import_list(office, self.list)
            confirm("imported")

    def check(self, confirmed):
        with opened(self.folder) as office:
            assert sound_receipts(office) == self.earlier
            added = len(office.store.find(Account)) - 1
            assert added == self.ROWS or (added == 0 and not confirmed)
            assert len(import_list(office, self.list).accounts) == self.ROWS - added


class Exchange(Scene):
    aims = (hot_journals, partial_files)

    def __init__(self, root):
        super().__init__(root)
        self.other, self.stick = root / "B", root / "stick"
        self.stick.mkdir()
        with opened(self.folder) as a:
            add_station(a, "B", "office", root / "joining", PASSPHRASE)
            with closing(join(self.other, root / "joining", PASSPHRASE)) as b:
                for office in (a, b):
                    apply(office, street=f"1 {office.store.station} Street")
                    self.earlier.update([self.pay(office)])

    def work(self, confirm):
        with opened(self.folder) as a, opened(self.other) as b:
            for office in (a, b, a):
                exchange(office, self.stick)
                confirm(self.pay(office))

    def check(self, confirmed):
        assert all(read_packet(path).is_whole for path in self.stick.glob(f"*{SUFFIX}"))
        known = self.earlier | dict(confirmed)
        with opened(self.folder) as a, opened(self.other) as b:
            assert known.items() <= (sound_receipts(a) | sound_receipts(b)).items()
            for office in (a, b, a, b):
                done = exchange(office, self.stick)
                assert done.refused == done.waiting == []
            assert_alike(a, b)
            assert known.items() <= sound_receipts(a).items()
            assert roster.unconfirmed(a) == roster.unconfirmed(b) == []
        assert {path.suffix for path in self.stick.iterdir()} == {SUFFIX}


class Migration(Scene):
    aims = (hot_journals, partial_files)
    DRAFTS = 200

    def __init__(self, root):
        super().__init__(root)
        with opened(self.folder) as office, office.action("Type"):
            for n in range(self.DRAFTS):
                save_draft(office, str(n), "application", "Draft", {"notes": "x" * 2000})

    def work(self, confirm):
        with newer_tapbook(), opened(self.folder):
            confirm("migrated")

    def check(self, confirmed):
        copies = list(self.folder.glob("format-*.sqlite"))
        for copy in copies:
            with closing(sqlite3.connect(copy)) as sqlite:
                assert sqlite.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
                assert sqlite.execute("PRAGMA user_version").fetchall() == [(FORMAT,)]
        assert copies or not confirmed
        with newer_tapbook(), opened(self.folder) as office:
            assert sound_receipts(office) == self.earlier
            titles = [draft.title for draft in drafts(office, "application")]
            assert titles == [f"Draft{MARK}"] * self.DRAFTS


SCENES = {"payments": Payments, "import": Import, "exchange": Exchange, "migration": Migration}
