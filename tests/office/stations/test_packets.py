import gzip
import shutil
from contextlib import closing

import pytest

from db import log
from db.format import FORMAT
from db.local import own_station
from db.stations import keys, packets, sending
from db.stations.contents import packed
from office.core import roster
from office.core.open_office import open_office
from office.customers.details import save_customer
from office.ledger.receipt_numbers import confirm_next_receipt
from office.safety import backups
from office.safety.restoring import restore_backup
from office.stations.exchange import exchange, header_of
from office.stations.joining import add_station, join
from rules.core.errors import BadInput
from rules.core.record import Part
from rules.customers.records import Customer
from rules.money.entries import Receipt
from rules.stations.records import Station
from tests.counter import apply, connect, pay
from tests.network import PASSPHRASE, assert_alike, contents, on_today


def test_a_joined_station_has_everything_and_numbers_of_its_own(wsc, net):
    connect(wsc)
    b = net.add("B")
    assert_alike(wsc, b)
    file = apply(b, "Ben Example", "3 Sample Lane")
    assert (file.application.number, pay(b, file).number) == ("B-000001", "B-000001")
    assert len(roster.unconfirmed(b)) == 2
    assert exchange(b, net.stick).lines == [
        "Nothing new came.",
        "Went out: 1 saved application and 1 payment.",
    ]
    assert len(roster.unconfirmed(b)) == 2
    assert exchange(wsc, net.stick).lines[0] == "Came from B: 1 saved application and 1 payment."
    exchange(b, net.stick)
    assert roster.unconfirmed(b) == []
    assert_alike(wsc, b)


def test_an_exchange_with_nothing_to_say_writes_nothing(wsc, net):
    b, c = net.add("B"), net.add("C", "field")
    connect(b)
    net.meet(wsc, b, c, wsc)
    before = {path: path.read_bytes() for path in net.stick.iterdir()}
    net.meet(wsc, b, c)
    assert {path: path.read_bytes() for path in net.stick.iterdir()} == before


def test_a_packet_that_comes_early_is_kept_until_the_one_before_it_comes(wsc, net):
    b = net.add("B")
    file = apply(wsc)
    exchange(wsc, net.stick)
    pay(wsc, file)
    exchange(wsc, net.stick)
    first, second = sorted(net.stick.iterdir())
    assert net.deliver(b, second).waiting == [second.name]
    assert b.store.find(Customer) == []
    assert len(net.deliver(b, first).came) == 2
    assert net.deliver(b, first, second).came == []
    assert_alike(wsc, b)


def test_work_arrives_by_way_of_a_third_station(wsc, net):
    b, c = net.add("B"), net.add("C")
    net.meet(wsc, b, c)
    connect(c)
    net.deliver(b, *net.packets_of(c))
    net.deliver(wsc, *net.packets_of(b))
    assert_alike(wsc, b, c)


def flipped(data, place):
    return data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]


@pytest.mark.parametrize(
    ("spoil", "why"),
    [
        (lambda data: b"", "damaged"),
        (lambda data: data[:60], "damaged"),
        (lambda data: data[:-1], "cut short"),
        (lambda data: flipped(data, len(data) - 30), "damaged"),
        (lambda data: data.replace(b'"number":1', b'"number":2'), "damaged"),
        (lambda data: data.replace(b"packet %d" % FORMAT, b"packet 99", 1), "newer Tapbook"),
    ],
)
def test_a_spoiled_packet_is_refused_by_name_and_changes_nothing(wsc, net, spoil, why):
    b = net.add("B")
    connect(wsc)
    exchange(wsc, net.stick)
    [packet] = net.stick.iterdir()
    packet.write_bytes(spoil(packet.read_bytes()))
    before = contents(b)
    [refusal] = exchange(b, net.stick).refused
    assert refusal.startswith(packet.name) and why in refusal
    assert contents(b) == before
    net.meet(wsc, b)  # the sender writes it again
    assert_alike(wsc, b)


def test_another_utilitys_packet_is_refused(wsc, net, make_network, monarch):
    net.add("B")
    other = make_network(monarch)
    other.add("B")
    [packet] = other.packets_of(monarch)
    assert net.deliver(wsc, packet).refused == [f"{packet.name} is another utility’s."]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text.replace(b'"name":"Ada Example"', b'"name":7'),
        lambda text: text.replace(b'"co_applicant"', b'"name) --"'),
        lambda text: text.replace(b'"customers"', b'"station"'),
        lambda text: b"\n".join(text.split(b"\n")[:-2]),
        lambda text: b"[]\n",
    ],
)
def test_a_well_signed_packet_of_nonsense_changes_nothing(wsc, net, spoil):
    b = net.add("B")
    apply(wsc)
    news = log.beyond(wsc.store.connection, log.heads(b.store.connection), tuple(Part))
    [piece] = packed(wsc.store, news, tuple(Part))
    header = header_of(wsc).but(after=piece.after, through=piece.through)
    data = gzip.compress(spoil(gzip.decompress(piece.data)))
    sealed = packets.sealed(own_station(wsc.store.connection), header, b.store.find(Station), data)
    (net.stick / "odd.tapbook").write_bytes(sealed)
    before = contents(b)
    assert exchange(b, net.stick).refused == ["odd.tapbook is damaged or was cut short."]
    assert contents(b) == before


def test_nothing_on_the_stick_can_be_read_without_a_key(wsc, net):
    connect(wsc)
    net.add("B")
    connect(wsc, "Ben Example", "3 Sample Lane")
    [packet] = net.packets_of(wsc)
    [joining] = net.folder.glob("*/joining")
    assert b"Example" not in packet.read_bytes() + joining.read_bytes()
    stranger = keys.with_new_keys(own_station(wsc.store.connection))
    with pytest.raises(packets.Damaged):
        packets.read_packet(packet).contents(stranger)


def test_large_work_goes_in_several_packets(wsc, net, monkeypatch):
    b = net.add("B")
    monkeypatch.setattr("db.stations.contents._ENOUGH", 11)
    connect(wsc)
    monkeypatch.setattr(
        "gzip.GzipFile.writelines", lambda f, lines: [(f.write(n), f.flush()) for n in lines]
    )
    pieces = net.packets_of(wsc)
    assert len(pieces) > 3
    for piece in reversed(pieces):
        net.deliver(b, piece)
    assert_alike(wsc, b)
    c = net.add("C")
    assert_alike(wsc, c)


def test_old_packets_go_only_once_every_reader_has_them(wsc, net, monkeypatch):
    monkeypatch.setattr(sending, "_ALWAYS_KEPT", 1)
    b, customer = net.add("B"), apply(wsc).form.customer
    for n in range(4):
        save_customer(wsc, customer.but(email=f"{n}@example.com"))
        exchange(wsc, net.stick)
    assert len(list(net.stick.glob("A-*"))) == 4
    net.meet(b, wsc)
    assert len(list(net.stick.glob("A-*"))) == 1
    assert_alike(wsc, b)


def test_joining_needs_the_whole_file_and_its_passphrase(wsc, net, tmp_path):
    file, folder = tmp_path / "b", tmp_path / "new"
    add_station(wsc, "b", "office", file, PASSPHRASE)
    with pytest.raises(BadInput, match="not this file’s passphrase"):
        join(folder, file, "another passphrase")
    whole = file.read_bytes()
    for cut in (b"", whole[:99], whole[: whole.index(b"tapbook-packet")], whole[:-1]):
        file.write_bytes(cut)
        with pytest.raises(BadInput, match="b is damaged"):
            join(folder, file, PASSPHRASE)
    assert not (folder / "tapbook.sqlite").exists()
    file.write_bytes(whole)
    with pytest.raises(BadInput, match="already holds"):
        join(wsc.folder, file, PASSPHRASE)


@pytest.mark.parametrize(
    ("letter", "passphrase", "why"),
    [("A", PASSPHRASE, "has been used"), ("BC", PASSPHRASE, "one letter"), ("B", "short", "8 to")],
)
def test_a_station_that_cannot_be_added_leaves_nothing(wsc, net, letter, passphrase, why):
    with pytest.raises(BadInput, match=why):
        add_station(wsc, letter, "office", net.stick / "file", passphrase)
    assert (roster.stations(wsc), list(net.stick.iterdir())) == ([], [])


def numbers(office):
    return sorted(receipt.number for receipt in office.store.find(Receipt))


def test_a_restored_station_gets_its_work_back_and_reuses_no_number(wsc, net, tmp_path):
    b, file = net.add("B"), apply(wsc)
    backups.write_backup(wsc, tmp_path / "old.sqlite")
    pay(wsc, file, "1")
    net.meet(wsc, b)
    with wsc.set_aside():
        restore_backup(wsc.folder, tmp_path / "old.sqlite", lambda _: None)
    pay(wsc, file, "2")
    net.stick = net.new_folder()
    net.meet(b, wsc, b)
    assert numbers(wsc) == ["A-000001", "A-000002"]
    assert_alike(wsc, b)


def test_a_station_restored_to_less_than_it_had_confirmed_is_sent_the_rest(wsc, net, tmp_path):
    b, c = net.add("B"), net.add("C")
    net.meet(wsc, b, c)
    for office in (wsc, b):
        connect(office, street=f"1 {office.store.station} Street")
    net.meet(wsc, b)
    backups.write_backup(wsc, tmp_path / "a.sqlite")
    backups.write_backup(b, tmp_path / "b.sqlite")
    connect(wsc, street="2 A Street")
    net.meet(wsc, b)
    with b.set_aside():
        restore_backup(b.folder, tmp_path / "b.sqlite", lambda _: None)
    connect(b, street="2 B Street")
    net.stick = net.new_folder()
    net.meet(wsc, b, wsc, b)
    assert len(numbers(b)) == 4
    assert_alike(wsc, b)


def test_a_file_put_back_by_hand_reuses_no_number(wsc, net, tmp_path):
    b, file, path = net.add("B"), apply(wsc), wsc.store.connection.path
    old = path.read_bytes()
    pay(wsc, file, "1")
    net.meet(wsc, b)
    with wsc.set_aside():
        path.write_bytes(old)
    assert pay(wsc, file, "2").number == "A-000002"
    net.meet(wsc, b)
    assert on_today(wsc, "Restored or copied?")
    assert_alike(wsc, b)


def test_a_copy_takes_no_payment_unasked_and_a_number_used_twice_is_noticed(wsc, net, tmp_path):
    b, file = net.add("B"), apply(wsc)
    shutil.copytree(wsc.folder, tmp_path / "copy")
    with closing(open_office(tmp_path / "copy", wsc.today)) as copy:
        with pytest.raises(BadInput, match="copied or restored"):
            pay(copy, file, "2")
        confirm_next_receipt(copy, 1)
        pay(wsc, file, "1")
        pay(copy, file, "2")
        net.meet(wsc, copy, b)
        assert numbers(b) == ["A-000001", "A-000001"]
        for office in (wsc, copy, b):
            assert "A-000001" in on_today(office, "Receipt number used twice")[0].detail
        assert_alike(wsc, copy, b)


def test_one_stations_backup_is_not_restored_at_another(wsc, net, tmp_path):
    b = net.add("B")
    backups.write_backup(wsc, tmp_path / "a.sqlite")
    with pytest.raises(BadInput, match="backup of computer A, and this is computer B"):
        restore_backup(b.folder, tmp_path / "a.sqlite", lambda _: None)
