"""Refusing to keep the records on a network share or in a synced folder.

A share does not keep SQLite's locks or its order of writes. A sync program copies the file without
its journal, and may put an older copy in its place. Backups and packets are finished files, and may
go to either.
"""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePath

from rules.core.errors import StorageError

_SHARE = (
    "it is on a network drive, where a dropped connection or a second computer can damage them. "
    "Have the folder moved to this computer’s own disk."
)
_SYNCED = (
    "{program} syncs {root}, and can damage them by copying them in the middle of a payment. "
    "Have Tapbook’s folder moved to a place that is not synced."
)

# 9p, virtiofs and their like are left out: they are how a sandbox sees its own computer's disk.
_NETWORK_KINDS = re.compile(
    r"nfs4?|cifs|smb3|smbfs|afpfs|ncpfs|afs|coda|ceph|lustre|davfs|webdav|ftp"
    r"|fuse\.(sshfs|gvfsd-fuse|gvfs-fuse-daemon|kio-fuse|rclone|glusterfs|ceph-fuse|s3fs|gcsfuse"
    r"|smbnetfs|curlftpfs|onedriver|google-drive-ocamlfuse)"
)
_DRIVE_REMOTE = 4

_FOLDER_NAMES = {
    "OneDrive": re.compile(r"OneDrive( ?-.+)?"),
    "Dropbox": re.compile(r"Dropbox( \(.+\))?"),
    "Google Drive": re.compile(r"Google Drive|GoogleDrive-.+|My Drive( \(.+\))?|Shared drives"),
    "iCloud": re.compile(r"iCloud ?Drive|Mobile Documents"),
    "Nextcloud": re.compile(r"Nextcloud"),
}
_ONEDRIVE_VARIABLES = ("OneDrive", "OneDriveConsumer", "OneDriveCommercial")
_NEXTCLOUD_FILE = re.compile(r"\._?sync_[0-9a-f]+\.db|\.(next|own)cloudsync\.log")

Mount = tuple[str, str]  # where, and the kind of file system


def require_own_disk(records: Path) -> None:
    """`records` is the file, which need not exist yet. It may itself be a link."""
    folder = Path(os.path.realpath(records)).parent
    if why := _SHARE if _is_on_a_share(folder) else _why_synced(folder):
        raise StorageError(
            f"Tapbook cannot keep its records in {folder}: {why} Nothing was changed. "
            "To work on two computers, use Exchange."
        )


def _is_on_a_share(folder: Path) -> bool:
    if sys.platform == "win32":
        import ctypes

        return is_windows_share(folder, ctypes.windll.kernel32.GetDriveTypeW)
    else:
        return is_mounted_share(folder, _mounts(folder))


def is_windows_share(folder: PurePath, drive_type: Callable[[str], int]) -> bool:
    drive = folder.drive.upper()
    if drive.startswith(("\\\\?\\", "\\\\.\\")):  # the long way to write either kind
        drive = drive[4:]
    return drive.startswith(("\\\\", "UNC")) or drive_type(f"{drive}\\") == _DRIVE_REMOTE


def is_mounted_share(folder: PurePath, mounts: Iterable[Mount]) -> bool:
    """The deepest mount decides, and of two in one place the later."""
    kinds = dict(mounts)
    kind = next((kinds[str(p)] for p in (folder, *folder.parents) if str(p) in kinds), "")
    return bool(_NETWORK_KINDS.fullmatch(kind))


def _mounts(folder: Path) -> list[Mount]:
    """A table that cannot be read must not lock an office out of its records."""
    with suppress(OSError):
        if sys.platform != "darwin":
            return list(linux_mounts(os.fsdecode(Path("/proc/self/mounts").read_bytes())))
        if not folder.is_relative_to("/Users"):  # spares the usual place a process at each open
            import subprocess

            listing = subprocess.run(["/sbin/mount"], capture_output=True, check=False).stdout
            return mac_mounts(os.fsdecode(listing))
    return []


def linux_mounts(table: str) -> Iterator[Mount]:
    for source, place, kind in re.findall(r"^([^ \n]*) ([^ ]+) ([^ ]+) ", table, re.MULTILINE):
        is_dav = kind == "fuse" and source.startswith(("http://", "https://"))
        unescaped = re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), place)
        yield unescaped, "davfs" if is_dav else kind


def mac_mounts(listing: str) -> list[Mount]:
    return re.findall(r" on (/.*) \((\w+)[^(\n]*\)$", listing, re.MULTILINE)


def _why_synced(folder: Path) -> str | None:
    for root in (folder, *folder.parents):
        if program := _known_by_name(root) or _known_by_marker(root):
            return _SYNCED.format(program=program, root=root)
    return None


def _known_by_name(root: Path) -> str | None:
    if any(root == Path(os.environ[name]) for name in _ONEDRIVE_VARIABLES if os.environ.get(name)):
        return "OneDrive"
    if root.parent.parts[-2:] == ("Library", "CloudStorage"):
        return root.name.partition("-")[0]
    if root.parent.name in ("home", "Users"):  # a person may have any name
        return None
    return next((name for name, own in _FOLDER_NAMES.items() if own.fullmatch(root.name)), None)


def _known_by_marker(root: Path) -> str | None:
    with suppress(OSError):
        if (root / ".stfolder").exists():
            return "Syncthing"
        # A .dropbox that is a folder holds the program's settings, in a home that is not synced.
        if (root / ".dropbox").is_file() or (root / ".dropbox.cache").exists():
            return "Dropbox"
        if (root / ".tmp.drivedownload").exists():
            return "Google Drive"
        with os.scandir(root) as entries:
            if any(_NEXTCLOUD_FILE.fullmatch(entry.name) for entry in entries):
                return "Nextcloud"
    return None
