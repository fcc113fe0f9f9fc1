"""The virtual environment, and the record of which pins it holds."""

import shutil
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from installer import SetupError
from installer.lock import one_at_a_time

Pins = Mapping[str, str]
"""Requirement lines by package name."""

PIP_INSTALL = (
    *("-m", "pip", "install", "--disable-pip-version-check", "--no-input"),
    # The pins are complete, and nobody at a utility has a compiler.
    *("--no-deps", "--only-binary=:all:"),
)


def read_pins(*files: Path) -> Pins:
    lines = (line.strip() for file in files for line in file.read_text("utf-8").splitlines())
    return {line.partition("==")[0]: line for line in lines if line and not line.startswith("#")}


@dataclass(frozen=True)
class Environment:
    folder: Path

    @property
    def python(self) -> Path:
        return self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")

    @property
    def record(self) -> Path:
        """Absent while pip runs, so that an interrupted installation is never trusted."""
        return self.folder / "installed-pins.txt"

    def provide(self, pins: Pins) -> None:
        """Install the pins that are not there yet. With none to install, no network is used."""
        if pins.items() <= self._installed().items():
            return
        with one_at_a_time(self.folder.with_name(f"{self.folder.name}.lock")):
            installed = self._installed()
            if not installed:
                self._create()
            if lacking := [line for name, line in pins.items() if installed.get(name) != line]:
                self.record.unlink(missing_ok=True)
                succeeded = self._install(lacking)
                # The old record goes back, so that a failed download of the test tools does
                # not cost an offline computer its working app.
                self._write_record({**installed, **pins} if succeeded else installed)
                if not succeeded:
                    raise SetupError(
                        "pip could not install the libraries; its reason is above. Setting up "
                        "needs an internet connection, a 64-bit Python and about 1 GB of free "
                        "disk space. Run this again when that is mended."
                    )

    def _installed(self) -> Pins:
        return read_pins(self.record) if self.record.exists() and self._runs() else {}

    def _runs(self) -> bool:
        """False once the Python it was made from is gone or replaced, as on another computer."""
        try:
            probe = subprocess.run([self.python, "-I", "-c", "import pip"], capture_output=True)
        except OSError:
            return False
        return probe.returncode == 0

    def _create(self) -> None:
        print(f"Setting up Tapbook in {self.folder}. This happens once.", file=sys.stderr)
        if self.folder.exists():
            shutil.rmtree(self.folder)
        made = subprocess.run(
            [_base_python(), "-I", "-m", "venv", self.folder],
            capture_output=True,
            text=True,
            errors="replace",
        )
        if made.returncode != 0:
            raise SetupError(_why_venv_failed(made.stdout + made.stderr))

    def _install(self, lines: list[str]) -> bool:
        print("Installing libraries. This can take a few minutes.", file=sys.stderr)
        # Standard output belongs to the app, whose --json and CSV a script may be reading.
        pip = subprocess.run(
            [self.python, "-I", *PIP_INSTALL, *lines], stdin=subprocess.DEVNULL, stdout=sys.stderr
        )
        return pip.returncode == 0

    def _write_record(self, pins: Pins) -> None:
        self.record.write_text("".join(f"{line}\n" for line in pins.values()), "utf-8")


def _base_python() -> str:
    """Not sys.executable, which is the environment being replaced if the user has activated it."""
    return getattr(sys, "_base_executable", sys.executable)


def _why_venv_failed(output: str) -> str:
    if "ensurepip is not" in output or "No module named" in output:
        package = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
        return (
            "This Python lacks its venv module. On Debian or Ubuntu, install it with:\n"
            f"  sudo apt install {package}"
        )
    return f"Python could not make an environment:\n{output.strip()}"
