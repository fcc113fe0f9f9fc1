"""Running the programs that a build needs, and measuring what they make."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from installer import SetupError

Command = Sequence[str | Path]


def run(
    command: Command,
    *,
    folder: Path | None = None,
    variables: Mapping[str, str] | None = None,
    seconds: int = 1800,
) -> str:
    """Its standard output. A failure is a SetupError that holds all it printed."""
    shown = " ".join(map(str, command))
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=variables,
            timeout=seconds,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    except FileNotFoundError:
        raise SetupError(f"{command[0]} is needed, and was not found.") from None
    except subprocess.TimeoutExpired:
        raise SetupError(f"{shown} did not end in {seconds} seconds.") from None
    if done.returncode != 0:
        raise SetupError(f"{done.stdout}{done.stderr}{shown} ended with status {done.returncode}.")
    return done.stdout


def files_in(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.is_file() and not file.is_symlink())


def size_of(path: Path) -> int:
    return sum(file.stat().st_size for file in (files_in(path) if path.is_dir() else [path]))
