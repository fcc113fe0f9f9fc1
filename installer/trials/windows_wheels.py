"""Whether Windows can install every pin with no compiler."""

import sys
from collections.abc import Iterable
from tempfile import TemporaryDirectory

from packaging.requirements import Requirement

from installer import SetupError
from installer.building.tools import run
from installer.environment import read_pins
from installer.launch import APP_PINS, DEV_PINS
from installer.product import BUILD_PINS
from installer.start import NEWEST_PYTHON, OLDEST_PYTHON
from installer.trials import expect


def require_wheels() -> None:
    pins = windows_pins(read_pins(APP_PINS, DEV_PINS, BUILD_PINS).values())
    failed = []
    with TemporaryDirectory() as folder:
        for minor in range(OLDEST_PYTHON[1], NEWEST_PYTHON[1] + 1):
            python = f"3.{minor}"
            try:
                _download(pins, python, folder)
                print(f"Python {python}: all {len(pins)} pins have a Windows wheel.", flush=True)
            except SetupError as error:
                print(f"Python {python}:\n{error}", flush=True)
                failed.append(python)
    expect(not failed, f"pip could not get every wheel for Python {', '.join(failed)}")


def windows_pins(lines: Iterable[str]) -> list[str]:
    """Without their markers, which pip would test against this computer despite --platform."""
    return [
        f"{pin.name}{pin.specifier}"
        for pin in map(Requirement, lines)
        if not pin.marker or pin.marker.evaluate({"sys_platform": "win32"})
    ]


def _download(pins: list[str], python: str, folder: str) -> None:
    run(
        [
            *(sys.executable, "-I", "-m", "pip", "download", "--quiet", "--no-deps"),
            *("--only-binary=:all:", "--platform=win_amd64", f"--python-version={python}"),
            *("--dest", folder, *pins),
        ]
    )
