import shutil

import pytest

from office.core import roster
from office.stations.watching import Watch, choose_folder
from rules.money.entries import Receipt
from tests.counter import apply, pay
from tests.network import assert_alike
from tests.syncthing import replicated, until


@pytest.mark.skipif(not shutil.which("syncthing"), reason="Syncthing is not installed.")
def test_a_payment_reaches_the_other_counter_and_is_confirmed(wsc, net, tmp_path):
    other, watch, others_watch = net.add("B"), Watch(), Watch()
    with replicated(tmp_path) as folders:
        for office, folder in zip((wsc, other), folders, strict=True):
            choose_folder(office, folder, watched=True)
        receipt = pay(wsc, apply(wsc))
        assert watch.look(wsc) == (False, "2 changes not yet confirmed")
        until(lambda: others_watch.look(other) == (True, ""))
        assert other.store.find(Receipt) == [receipt]
        until(lambda: watch.look(wsc) == (False, ""))
    assert roster.unconfirmed(wsc) == []
    assert_alike(wsc, other)
