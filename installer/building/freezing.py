"""The folder that runs with no Python."""

import sys

from installer.building.notices import write_notices
from installer.building.tools import run
from installer.product import BUILD, DIST, FROZEN, NOTICES, RECIPES


def freeze() -> None:
    print("Freezing Tapbook. This takes a few minutes.", flush=True)
    run(
        [
            *(sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=WARN"),
            *("--distpath", DIST, "--workpath", BUILD / "pyinstaller", RECIPES / "tapbook.spec"),
        ]
    )
    write_notices(FROZEN / NOTICES)
