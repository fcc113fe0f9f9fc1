from datetime import datetime, timedelta

import pytest

from desktop.cli import run
from office.core.open_office import check_records
from office.safety import backups
from office.safety.restoring import restore_backup
from rules.core.errors import BadInput, StorageError
from rules.money.entries import Receipt
from rules.safety.backups import worth_keeping
from tests.counter import apply, pay

NOW = datetime(2026, 3, 2, 9)


def nobody(_):
    pass


def test_a_backup_is_made_only_when_something_has_changed(wsc, tmp_path):
    (tmp_path / "usb").mkdir()
    backups.choose_second_folder(wsc, tmp_path / "usb")
    assert len(backups.backup_warnings(wsc, NOW)) == 2
    for hour in range(3):
        backups.back_up(wsc, NOW + timedelta(hours=hour))
        if hour == 1:
            apply(wsc)
    assert (
        len(backups.backups_in(wsc.folder / "backups")) == len(list(tmp_path.glob("usb/*/*"))) == 2
    )
    assert backups.backup_warnings(wsc, NOW + timedelta(30)) == []
    apply(wsc, street="9 Other Road")
    assert len(backups.backup_warnings(wsc, NOW + timedelta(30))) == 2


def test_a_missing_drive_does_not_stop_the_first_copy(wsc, tmp_path):
    backups.choose_second_folder(wsc, tmp_path / "unplugged")
    with pytest.raises(StorageError, match="unplugged"):
        backups.back_up(wsc, NOW)
    assert ["unplugged" in warning for warning in backups.backup_warnings(wsc, NOW)] == [True]


def test_thinning_keeps_some_of_every_age():
    made = [NOW - timedelta(hours=n) for n in range(24 * 365 * 4)]
    kept = worth_keeping(made, NOW)
    assert set(made[:48]) <= kept
    assert len(kept) < 110
    assert {when.year for when in kept} == {when.year for when in made}


def test_restoring_keeps_the_old_file_and_reuses_no_number(wsc, tmp_path):
    file = apply(wsc)
    pay(wsc, file, "1")
    assert run(["backup", str(tmp_path / "b.sqlite"), "--data", str(wsc.folder)]) == 0
    pay(wsc, file, "2")
    restored = restore_backup(wsc.folder, tmp_path / "b.sqlite", nobody)
    assert (len(wsc.store.find(Receipt)), pay(wsc, file, "3").number) == (1, "A-000003")
    assert check_records(wsc) == []
    restore_backup(wsc.folder, restored.kept, nobody)
    assert [receipt.amount for receipt in wsc.store.find(Receipt)] == [1, 2]


@pytest.mark.parametrize(
    "spoil",
    [lambda b: b[: len(b) // 2], lambda b: b"", lambda b: b.replace(b"Ada Ex", b"Eve Ex", 1)],
)
def test_a_spoiled_backup_changes_nothing(wsc, tmp_path, spoil):
    apply(wsc)
    backups.write_backup(wsc, path := tmp_path / "b.sqlite")
    path.write_bytes(spoil(path.read_bytes()))
    before = wsc.store.connection.path.read_bytes()
    with pytest.raises(BadInput, match="nothing was changed"):
        restore_backup(wsc.folder, path, nobody)
    assert wsc.store.connection.path.read_bytes() == before


def test_another_offices_backup_is_refused(wsc, monarch, tmp_path):
    backups.write_backup(monarch, tmp_path / "b.sqlite")
    apply(wsc)
    with pytest.raises(BadInput, match="Monarch"):
        restore_backup(wsc.folder, tmp_path / "b.sqlite", nobody)


def test_a_backup_replaces_records_that_were_only_just_set_up(wsc, monarch, tmp_path):
    backups.write_backup(monarch, tmp_path / "b.sqlite")
    restore_backup(wsc.folder, tmp_path / "b.sqlite", nobody)
    assert wsc.profile.id == monarch.profile.id


@pytest.mark.parametrize("damaged", [True, False])
def test_restoring_over_a_damaged_file_or_onto_a_new_computer(wsc, tmp_path, damaged, capsys):
    pay(wsc, apply(wsc))
    backups.write_backup(wsc, tmp_path / "b.sqlite")
    folder = tmp_path / "elsewhere"
    if damaged:
        folder.mkdir()
        (folder / "tapbook.sqlite").write_bytes(b"garbage" * 999)
    assert (
        run(["restore", str(tmp_path / "b.sqlite"), "--next-receipt", "40", "--data", str(folder)])
        == 0
    )
    assert "A-000040" in capsys.readouterr().out
    assert [path.read_bytes()[:7] for path in folder.glob("replaced-*")] == [b"garbage"] * damaged
    assert run(["check", "--data", str(folder)]) == 0


def test_a_backup_that_was_cut_short_is_cleared_away(wsc):
    backups.back_up(wsc, datetime.now())
    (left := backups.own_folder(wsc.folder) / "tapbook-20260101-090000.sqlite.partial").touch()
    backups.back_up(wsc, datetime.now() + timedelta(3), always=True)
    assert not left.exists()


def test_a_copy_that_comes_out_damaged_does_not_condemn_the_records(wsc, monkeypatch):
    def spoil(source, target):
        source.backup(target)
        [path] = backups.own_folder(wsc.folder).glob("*.partial")
        with path.open("r+b") as file:
            file.seek(8192)
            file.write(b"\xff" * 40_000)

    monkeypatch.setattr("db.copying._copy_in_steps", spoil)
    with pytest.raises(StorageError, match="No backup could be made"):
        backups.back_up(wsc, datetime.now())
    assert "damaged" not in " ".join(backups.backup_warnings(wsc, datetime.now()))
