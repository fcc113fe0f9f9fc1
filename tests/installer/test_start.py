"""start.py with the real venv and pip, on a stand-in app and wheels made here."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from installer import SetupError
from installer.environment import Environment
from installer.launch import CHECKOUT
from installer.lock import one_at_a_time

STAND_IN_APP = """
import json, os, sys, washer
print(json.dumps({"arguments": sys.argv[1:], "cwd": os.getcwd(), "washer": washer.VERSION}))
sys.exit(3 if "--fail" in sys.argv else 0)
"""


def make_wheel(folder: Path, name: str, version: str, source: str) -> None:
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", source)
        wheel.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}"
        )
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr(f"{info}/RECORD", "")


@dataclass
class Checkout:
    folder: Path

    @property
    def environment(self) -> Environment:
        return Environment(self.folder / ".venv")

    def pin(self, line: str, file: str = "requirements.txt") -> None:
        (self.folder / "installer" / file).write_text(line)

    def begin(self, *arguments: str) -> subprocess.Popen[str]:
        offline = {
            "PIP_CONFIG_FILE": os.devnull,
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": (self.folder / "wheels").as_uri(),
        }
        return subprocess.Popen(
            [sys.executable, self.folder / "installer" / "start.py", *arguments],
            cwd=self.folder.parent,
            env=os.environ | offline,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def start(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        with self.begin(*arguments) as process:
            output, errors = process.communicate()
        return subprocess.CompletedProcess(arguments, process.returncode, output, errors)


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    checkout = Checkout(tmp_path_factory.mktemp("first") / "Tap book")
    shutil.copytree(CHECKOUT / "installer", checkout.folder / "installer")
    (checkout.folder / "desktop").mkdir()
    (checkout.folder / "desktop" / "__main__.py").write_text(STAND_IN_APP)
    wheels = checkout.folder / "wheels"
    wheels.mkdir()
    make_wheel(wheels, "washer", "1", "VERSION = 1")
    make_wheel(wheels, "washer", "2", "VERSION = 2")
    make_wheel(wheels, "pytest", "1", "import os, sys; print(os.getcwd(), *sys.argv[1:])")
    checkout.pin("washer==1")
    checkout.pin("pytest==1", "requirements-dev.txt")
    return checkout, checkout.start("quote", "two words", "--fail")


@pytest.fixture
def checkout(first_start, tmp_path):
    """Already set up, and moved since."""
    return Checkout(shutil.copytree(first_start[0].folder, tmp_path / "moved", symlinks=True))


def test_the_app_gets_the_arguments_the_folder_and_standard_output(first_start):
    checkout, result = first_start
    assert json.loads(result.stdout) == {
        "arguments": ["quote", "two words", "--fail"],
        "cwd": str(checkout.folder.parent),
        "washer": 1,
    }
    assert result.returncode == 3
    assert "Setting up Tapbook" in result.stderr


def test_a_later_start_is_silent_and_downloads_nothing(checkout):
    shutil.rmtree(checkout.folder / "wheels")
    result = checkout.start("check")
    assert (result.returncode, result.stderr) == (0, "")


def test_a_file_in_the_callers_folder_is_not_imported(checkout):
    (checkout.folder.parent / "washer.py").write_text("VERSION = 99")
    assert json.loads(checkout.start("check").stdout)["washer"] == 1


def test_a_changed_pin_is_installed(checkout):
    checkout.pin("washer==2")
    assert json.loads(checkout.start("check").stdout)["washer"] == 2


def test_the_test_command_runs_pytest_in_the_checkout(checkout):
    assert checkout.start("test", "-k", "money").stdout == f"{checkout.folder} -k money\n"


def test_a_failed_download_is_explained_and_the_app_still_starts(checkout):
    shutil.rmtree(checkout.folder / "wheels")
    result = checkout.start("test")
    assert (result.returncode, result.stdout) == (1, "")
    assert "pip could not install" in result.stderr
    assert checkout.start("check").returncode == 0


@pytest.mark.parametrize("lost", ["record", "python"])
def test_a_half_made_or_broken_environment_is_made_again(checkout, lost):
    getattr(checkout.environment, lost).unlink()
    result = checkout.start("check")
    assert result.returncode == 0
    assert "Setting up Tapbook" in result.stderr


def test_a_second_start_waits_for_the_first_to_install(checkout):
    checkout.pin("washer==2")
    with one_at_a_time(checkout.folder / ".venv.lock"):
        second = checkout.begin("check")
        assert "Waiting" in second.stderr.readline()
    assert json.loads(second.communicate()[0])["washer"] == 2


def test_a_python_without_venv_is_told_what_to_install(monkeypatch, tmp_path):
    debian = "The virtual environment was not created successfully because ensurepip is not\n"
    refusal = subprocess.CompletedProcess([], 1, debian, "")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: refusal)
    with pytest.raises(SetupError, match=r"sudo apt install python3\.\d+-venv"):
        Environment(tmp_path / ".venv").provide({"washer": "washer==1"})


@pytest.mark.parametrize(("minor", "verdict"), [(10, "too old"), (16, "too new")])
def test_an_unsupported_python_is_refused(minor, verdict):
    pretend = f"import runpy, sys; sys.version_info = (3, {minor}, 0)\n"
    pretend += "runpy.run_path(sys.argv[1], run_name='__main__')"
    start = CHECKOUT / "installer" / "start.py"
    result = subprocess.run([sys.executable, "-c", pretend, start], capture_output=True, text=True)
    assert result.returncode == 1
    assert verdict in result.stderr
