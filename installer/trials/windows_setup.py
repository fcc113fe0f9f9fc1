"""The Windows installer's whole life: install, refuse, upgrade, uninstall."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from installer.building.tools import files_in, run
from installer.product import LIBRARIES, NAME, NOTICES, VERSION
from installer.trials import expect
from installer.trials.smoke import frozen_in, smoke_test

_APPS_ENTRY = rf"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\{NAME}"
_STILL_OPEN = 2


def try_installer(setup: Path) -> None:
    local = Path(os.environ["LOCALAPPDATA"])
    home, records = local / "Programs" / NAME, local / NAME
    shortcut = Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs", f"{NAME}.lnk")
    expect(not home.exists() and not records.exists(), "it needs a user who has never had Tapbook")
    tapbook = frozen_in(home)

    run([setup, "/S"])
    expect(shortcut.exists(), "there is no Start menu entry")
    expect(VERSION in _apps_entry(), "it is not among the installed apps")
    expect((home / NOTICES / "Qt" / "LGPL-3.txt").exists(), "the notices are missing")
    smoke_test(tapbook)

    run([*tapbook.command_line, "init", "--tariff", "439-wsc", "--sample", "5"])
    left_over = home / LIBRARIES / "from-an-older-version.txt"
    left_over.touch()
    with subprocess.Popen(tapbook.window) as window:
        try:
            status = subprocess.run([setup, "/S"], timeout=300).returncode
        finally:
            window.kill()
    expect(status == _STILL_OPEN and left_over.exists(), "it installed over an open Tapbook")

    run([*tapbook.command_line, "check"])
    before = _contents(records)
    run([setup, "/S"])
    expect(not left_over.exists(), "an upgrade left an older version's file")
    expect(before and _contents(records) == before, "an upgrade changed the records")

    run([home / "Uninstall.exe", "/S"])  # It starts a copy of itself, and returns at once.
    expect(_soon(lambda: not _apps_entry()), "it is still among the installed apps")
    expect(not home.exists() and not shortcut.exists(), "uninstalling left the program")
    expect(_contents(records) == before, "uninstalling changed the records")
    print(f"Installed, upgraded and uninstalled. Made-up records are left in {records}.")


def _apps_entry() -> str:
    query = ["reg", "query", _APPS_ENTRY, "/v", "DisplayVersion"]
    return subprocess.run(query, capture_output=True, text=True, errors="replace").stdout.strip()


def _contents(folder: Path) -> dict[Path, bytes]:
    return {file: file.read_bytes() for file in files_in(folder)}


def _soon(holds: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + 120
    while not holds() and time.monotonic() < deadline:
        time.sleep(1)
    return holds()
