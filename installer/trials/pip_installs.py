"""Tapbook as pip installs it: from a wheel, and from a git URL."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.building.tools import run
from installer.environment import Environment
from installer.launch import APP_PINS, CHECKOUT
from installer.product import BUILD, DIST, RECIPES, VERSION, program_in
from installer.trials import expect
from installer.trials.smoke import Installed, smoke_test


def try_wheel_and_git_url() -> None:
    changes = run(["git", "status", "--porcelain"], folder=CHECKOUT)
    expect(not changes, "a git URL gives only what is committed, so commit your changes first")
    commit = run(["git", "rev-parse", "HEAD"], folder=CHECKOUT).strip()
    for source in (str(_build_wheel()), f"git+{CHECKOUT.as_uri()}@{commit}"):
        print(f"Installing {source}", flush=True)
        with TemporaryDirectory(prefix="tapbook-pip-") as scratch:
            smoke_test(_install(source, Environment(Path(scratch, "venv"))))


def _build_wheel() -> Path:
    shutil.rmtree(BUILD / "lib", ignore_errors=True)  # setuptools would ship what is left there.
    run([sys.executable, "-I", "-m", "pip", "wheel", "--no-deps", "--wheel-dir", DIST, CHECKOUT])
    return DIST / f"tapbook-{VERSION}-py3-none-any.whl"


def _install(source: str, environment: Environment) -> Installed:
    """pip works out what is needed from the package alone. The pins only choose the versions."""
    python = environment.python
    run([sys.executable, "-I", "-m", "venv", environment.folder])
    run([python, "-I", "-m", "pip", "install", "--constraint", APP_PINS, source])
    command = [program_in(python.parent, "tapbook")]
    return Installed(environment.folder, command, command, [python, "-I", RECIPES / "self_test.py"])
