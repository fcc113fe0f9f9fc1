"""Running an installed Tapbook as a computer with no Python and no network would."""

import os
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

from installer.building.tools import Command, run

_KEPT_VARIABLES = (
    *("DISPLAY", "XAUTHORITY", "QT_QPA_PLATFORM"),
    *("APPDATA", "LOCALAPPDATA", "SYSTEMDRIVE", "SYSTEMROOT", "USERNAME", "USERPROFILE", "WINDIR"),
)
_SECONDS = 180


def run_bare(command: Command, scratch: Path) -> str:
    return run(
        [*without_network(), *command],
        folder=scratch,
        variables=bare_variables(scratch),
        seconds=_SECONDS,
    )


def bare_variables(scratch: Path) -> dict[str, str]:
    variables = {name: os.environ[name] for name in _KEPT_VARIABLES if name in os.environ}
    if sys.platform == "linux" and "DISPLAY" not in variables:
        variables["QT_QPA_PLATFORM"] = "offscreen"
    return variables | {
        **dict.fromkeys(("PATH", "HOME", "TMPDIR", "TEMP", "TMP"), str(scratch)),
        "CUPS_SERVER": str(scratch / "no-print-server"),
        "LANG": "C.UTF-8",
        "TAPBOOK_PASSPHRASE": "a passphrase for made-up records",
    }


@cache
def without_network() -> tuple[str, ...]:
    """The start of a command that runs in an empty network namespace, where that is allowed."""
    if unshare := shutil.which("unshare"):
        start = (unshare, "--net", "--map-root-user")
        if subprocess.run([*start, "true"], capture_output=True).returncode == 0:
            return start
    return ()
