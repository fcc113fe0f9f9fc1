"""Check what this command needs, install it, and hand over to the app or to pytest."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from installer import SetupError, qt_libraries
from installer.environment import Environment, read_pins

CHECKOUT = Path(__file__).resolve().parent.parent
APP_PINS = CHECKOUT / "installer" / "requirements.txt"
DEV_PINS = CHECKOUT / "installer" / "requirements-dev.txt"
INTERRUPTED = 130


def main(arguments: Sequence[str]) -> int:
    environment = Environment(CHECKOUT / ".venv")
    try:
        if arguments and arguments[0] == "test":
            return run_tests(environment, arguments[1:])
        return run_app(environment, arguments)
    except (SetupError, OSError) as error:
        print(f"Tapbook cannot start. {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED


def run_app(environment: Environment, arguments: Sequence[str]) -> int:
    if sys.platform == "linux" and opens_window(arguments):
        qt_libraries.check_window(os.environ)
    environment.provide(read_pins(APP_PINS))
    return hand_over(environment, "desktop", arguments)


def run_tests(environment: Environment, arguments: Sequence[str]) -> int:
    if sys.platform == "linux":
        qt_libraries.require(qt_libraries.OFFSCREEN)
    environment.provide(read_pins(APP_PINS, DEV_PINS))
    # From any other folder, pytest would collect whatever tests it found there.
    os.chdir(CHECKOUT)
    return hand_over(environment, "pytest", arguments)


def opens_window(arguments: Sequence[str]) -> bool:
    """True when there is nothing but the window's own options, so no subcommand and no --help."""
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--data":
            next(remaining, None)
        elif argument.partition("=")[0] not in {"--data", "--demo", "--quit-when-ready"}:
            return False
    return True


def hand_over(environment: Environment, module: str, arguments: Sequence[str]) -> int:
    # Without -P, a db.py or forms.py in the caller's folder would be imported in place of ours.
    command = [str(environment.python), "-P", "-m", module, *arguments]
    variables = {**os.environ, "PYTHONPATH": str(CHECKOUT)}
    if sys.platform == "win32":
        # exec on Windows returns to the prompt at once and loses the exit status.
        return subprocess.call(command, env=variables)
    else:
        os.execve(command[0], command, variables)
