"""Several stations of one made-up office, and ways to carry packets between them."""

import shutil
from itertools import count

from db.verifying import record_tables
from office.core.open_office import check_records
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from office.today.gathering import tasks

PASSPHRASE = "made-up passphrase"


class Network:
    def __init__(self, first, folder):
        self.first, self.folder, self.joined = first, folder, []
        self._count = count()
        self.stick = self.new_folder()

    def new_folder(self):
        (folder := self.folder / f"folder-{next(self._count)}").mkdir()
        return folder

    def add(self, letter, kind="office", at=None):
        file = self.new_folder() / "joining"
        add_station(at or self.first, letter, kind, file, PASSPHRASE)
        self.joined.append(join(self.new_folder(), file, PASSPHRASE, self.first.today))
        return self.joined[-1]

    def meet(self, *offices):
        """Each exchanges twice through the stick, so that all have everything."""
        return [exchange(office, self.stick) for office in offices * 2]

    def packets_of(self, office):
        """What it would write to an empty stick."""
        exchange(office, folder := self.new_folder())
        return sorted(folder.iterdir())

    def deliver(self, office, *packets):
        folder = self.new_folder()
        for packet in packets:
            shutil.copy(packet, folder)
        return exchange(office, folder)

    def close(self):
        for office in self.joined:
            office.close()


def contents(office):
    """Every record and every log entry, in the order that the station lists them."""
    tables = (*record_tables(office.store), "actions", "changes")
    rows = {t: office.store.run(f"SELECT * FROM {t} ORDER BY rowid") for t in tables}
    rows["files"] = office.store.run("SELECT hash FROM files ORDER BY hash")
    rows["conflicts"] = office.store.run("SELECT * FROM conflicts ORDER BY record_id")
    return {table: [tuple(row) for row in found] for table, found in rows.items()}


def assert_alike(*offices):
    for office in offices:
        assert check_records(office) == []
        assert contents(office) == contents(offices[0])


def on_today(office, what):
    return [task for task in tasks(office) if task.what == what]
