"""The names and places that the recipes share."""

import sys
import tomllib
from pathlib import Path

from installer.launch import CHECKOUT

_PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]

NAME = "Tapbook"
VERSION: str = _PROJECT["version"]
SUMMARY: str = _PROJECT["description"]
PACKAGES = ("desktop", "office", "db", "forms", "rules", "resources")

# Windows ignores case, so the command line cannot be tapbook.exe beside Tapbook.exe.
WINDOW_PROGRAM = NAME
COMMAND_PROGRAM = "tapbook-cli"
LIBRARIES = "_internal"
NOTICES = "licenses"

RECIPES = CHECKOUT / "installer"
BUILD_PINS = RECIPES / "requirements-build.txt"
BUILD = CHECKOUT / "build"
DIST = CHECKOUT / "dist"
FROZEN = DIST / NAME
SETUP = DIST / f"{NAME}-{VERSION}-setup.exe"
ICON = CHECKOUT / "resources" / "icons" / "tapbook.svg"


def program_in(folder: Path, name: str) -> Path:
    return folder / (f"{name}.exe" if sys.platform == "win32" else name)


def module_names() -> list[str]:
    """Every module of the app, since many are imported late, and some only by name."""
    files = (file for package in PACKAGES for file in (CHECKOUT / package).rglob("*.py"))
    names = (".".join(file.relative_to(CHECKOUT).with_suffix("").parts) for file in files)
    return sorted(name.removesuffix(".__init__") for name in names if "__main__" not in name)


def data_files() -> dict[str, Path]:
    """Each data file's source, by its place in an installed copy."""
    own = (
        file
        for file in (CHECKOUT / "resources").rglob("*")
        if file.is_file() and file.suffix not in {".py", ".pyc"} and file.name[0] != "."
    )
    return {file.relative_to(CHECKOUT).as_posix(): file for file in own} | manual_files()


def manual_files() -> dict[str, Path]:
    docs = CHECKOUT / "docs"
    files = sorted([*docs.glob("*.md"), *docs.glob("images/*.png")])
    return {f"resources/manual/{file.relative_to(docs).as_posix()}": file for file in files}
