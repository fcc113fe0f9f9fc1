import os
from datetime import date

import pytest
from hypothesis import settings

from office.core.settings import set_up_office
from rules.safety import passwords
from rules.tariff.reading import tariff_text
from tests.network import Network

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["CUPS_SERVER"] = "/nonexistent"  # Enter in a preview must not reach a real printer
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


class Calendar:
    def __init__(self):
        self.today = date(2026, 3, 2)

    def __call__(self):
        return self.today


@pytest.fixture
def calendar():
    return Calendar()


@pytest.fixture
def make_office(tmp_path, calendar):
    made = []

    def make(tariff, **options):
        text = tariff if "\n" in tariff else tariff_text(tariff)
        folder = tmp_path / f"office-{len(made)}"
        made.append(set_up_office(folder, text, today=calendar, **options))
        return made[-1]

    yield make
    for office in made:
        office.close()


@pytest.fixture
def wsc(make_office):
    return make_office("439-wsc")


@pytest.fixture
def monarch(make_office):
    return make_office("monarch")


@pytest.fixture
def make_network(tmp_path, monkeypatch):
    monkeypatch.setattr(passwords, "_KEY_COST", 2**4)
    made = []

    def make(first):
        (folder := tmp_path / f"network-{len(made)}").mkdir()
        made.append(Network(first, folder))
        return made[-1]

    yield make
    for network in made:
        network.close()


@pytest.fixture
def net(make_network, wsc):
    return make_network(wsc)
