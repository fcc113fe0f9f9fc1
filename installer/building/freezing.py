"""The folder that runs with no Python."""

import os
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
        ],
        variables=_variables(),
    )
    write_notices(FROZEN / NOTICES)


def _variables() -> dict[str, str]:
    """On Windows, PyInstaller would take DLLs from any other program that is on the PATH."""
    variables = dict(os.environ)
    if sys.platform == "win32":
        windows = variables["SYSTEMROOT"]
        variables["PATH"] = rf"{windows}\System32;{windows}"
    return variables
