import os
from datetime import datetime
from pathlib import PurePosixPath, PureWindowsPath

import pytest

from db import placement
from db.placement import is_mounted_share, is_windows_share, linux_mounts, mac_mounts
from desktop.cli import run
from office.core.open_office import open_office
from office.core.settings import set_up_office
from office.safety import backups
from office.safety.restoring import restore_backup
from rules.core.errors import StorageError
from rules.tariff.reading import tariff_text

LINUX = r"""overlay / overlay rw,lowerdir=/a:/b 0 0
tmpfs /tmp tmpfs rw 0 0
none /sandbox 9p rw,trans=fd 0 0
host /shared virtiofs rw 0 0
/dev/sdb1 /media/stick fuseblk rw 0 0
server:/home /home nfs4 rw 0 0
/dev/sda2 /home/local ext4 rw 0 0
systemd-1 /mnt/front\040office autofs rw 0 0
//server/office /mnt/front\040office cifs rw 0 0
clerk@server: /mnt/ssh fuse.sshfs rw 0 0
https://dav.example/ /mnt/dav fuse rw 0 0
gvfsd-fuse /run/user/1000/gvfs fuse.gvfsd-fuse rw 0 0
server:/old /mnt/covered nfs rw 0 0
/dev/sda3 /mnt/covered xfs rw 0 0
"""
MAC = """/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
//clerk@server/Office on /Volumes/Office (2) (smbfs, nodev, nosuid, mounted by clerk)
/dev/disk4s1 on /Volumes/Office (msdos, local, nodev)
"""


@pytest.mark.parametrize(
    ("folder", "refused"),
    [
        *[(f, False) for f in ("/data", "/tmp/t", "/sandbox/t", "/shared/t", "/media/stick/t")],
        *[(f, False) for f in ("/home/local/t", "/homestead", "/mnt/covered/t")],
        *[(f, True) for f in ("/home", "/home/clerk/t", "/mnt/front office/t", "/mnt/ssh/t")],
        *[(f, True) for f in ("/mnt/dav/t", "/run/user/1000/gvfs/smb-share:server=s/t")],
    ],
)
def test_linux_shares(folder, refused):
    assert is_mounted_share(PurePosixPath(folder), linux_mounts(LINUX)) == refused


@pytest.mark.parametrize(
    ("folder", "refused"), [("/Volumes/Office (2)/t", True), ("/Volumes/Office/t", False)]
)
def test_mac_shares(folder, refused):
    assert is_mounted_share(PurePosixPath(folder), mac_mounts(MAC)) == refused


@pytest.mark.parametrize(
    ("folder", "refused"),
    [
        *[(f, False) for f in (r"C:\Users\clerk", r"\\?\C:\Tapbook", r"E:\Tapbook")],
        *[(f, True) for f in (r"\\server\office\t", "//server/office", r"\\?\UNC\server\office\t")],
        *[(f, True) for f in (r"z:\Tapbook", r"\\?\Z:\Tapbook")],
    ],
)
def test_windows_shares(folder, refused):
    fixed, removable, remote = 3, 2, 4
    drives = {"C:\\": fixed, "E:\\": removable, "Z:\\": remote}
    assert is_windows_share(PureWindowsPath(folder), drives.__getitem__) == refused


def make(root, *names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).mkdir() if name.endswith("/") else (root / name).touch()


@pytest.mark.parametrize(
    ("folder", "marker", "program"),
    [
        ("shared/a/b", "shared/.stfolder/", "Syncthing"),
        ("data", "data/.stfolder", "Syncthing"),
        ("work/data", "work/.dropbox", "Dropbox"),
        ("work/data", "work/.dropbox.cache/", "Dropbox"),
        ("work/data", "work/.sync_0a1b2c3d4e5f.db", "Nextcloud"),
        ("work/data", "work/.tmp.drivedownload/", "Google Drive"),
        ("Users/clerk/OneDrive - Example WSC/Documents", None, "OneDrive"),
        ("home/clerk/Dropbox (Personal)/data", None, "Dropbox"),
        ("My Drive/data", None, "Google Drive"),
        ("Users/clerk/iCloudDrive/data", None, "iCloud"),
        ("Users/clerk/Library/Mobile Documents/com~apple~CloudDocs/data", None, "iCloud"),
        ("Users/clerk/Library/CloudStorage/Box-Box/data", None, "Box"),
        ("renamed/data", None, "OneDrive"),
    ],
)
def test_no_records_are_made_in_a_synced_folder(tmp_path, monkeypatch, folder, marker, program):
    monkeypatch.setenv("OneDriveCommercial", str(tmp_path / "renamed"))
    make(tmp_path, *filter(None, [marker]))
    before = set(tmp_path.rglob("*"))
    with pytest.raises(StorageError, match=f"{program} syncs .* not synced"):
        set_up_office(tmp_path / folder, tariff_text("439-wsc"))
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize(
    ("folder", "beside"),
    [
        ("home/dropbox/data", "home/dropbox/.profile"),
        ("Users/Dropbox/data", "Users/Dropbox/.profile"),
        ("home/clerk/data", "home/clerk/.dropbox/"),
        ("home/clerk/data", "home/clerk/Sync/.stfolder/"),
        ("data", "data/exchange/.stfolder/"),
        ("Night dropbox payments/data", "OneDrive/"),
    ],
)
def test_an_ordinary_folder_is_allowed(tmp_path, folder, beside):
    make(tmp_path, beside)
    assert run(["init", "--tariff", "439-wsc", "--data", str(tmp_path / folder)]) == 0


@pytest.mark.skipif(os.name == "nt", reason="Making a link takes a privilege there.")
@pytest.mark.parametrize("linked", ["", "tapbook.sqlite"])
def test_a_link_is_followed(wsc, tmp_path, linked):
    make(wsc.folder, ".stfolder/")
    link = tmp_path / "plain" / linked
    link.parent.mkdir(exist_ok=True)
    link.symlink_to(wsc.folder / linked)
    with pytest.raises(StorageError, match="Syncthing"):
        open_office(tmp_path / "plain")


def test_records_on_a_share_are_not_opened(wsc, monkeypatch, capsys):
    monkeypatch.setattr(placement, "_is_on_a_share", lambda folder: folder == wsc.folder)
    assert run(["check", "--data", str(wsc.folder)]) == 1
    assert "network drive" in capsys.readouterr().err


def test_backups_may_go_to_a_synced_folder_but_are_not_restored_into_one(wsc, tmp_path):
    make(tmp_path, "Dropbox/")
    backups.choose_second_folder(wsc, tmp_path / "Dropbox")
    backups.back_up(wsc, datetime(2026, 3, 2, 9))
    [backup] = tmp_path.glob("Dropbox/*/*.sqlite")
    with pytest.raises(StorageError, match="Dropbox"):
        restore_backup(tmp_path / "Dropbox" / "data", backup, lambda _: None)
    assert not (tmp_path / "Dropbox" / "data").exists()
    assert restore_backup(wsc.folder, backup, lambda _: None).kept
