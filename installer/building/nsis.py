"""Wrapping the frozen folder as the Windows installer."""

import os
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from installer import SetupError
from installer.building.tools import run, size_of
from installer.building.windows_resources import four_numbers, write_icon, write_side_picture
from installer.product import RECIPES, SUMMARY, VERSION


def build_setup(folder: Path, output: Path, version: str = VERSION) -> Path:
    with TemporaryDirectory() as scratch:
        defined = {
            "FOLDER": folder,
            "ICON": write_icon(Path(scratch)),
            "PICTURE": write_side_picture(Path(scratch)),
            "OUTPUT": output,
            "VERSION": version,
            "FILE_VERSION": ".".join(map(str, four_numbers(version))),
            "SUMMARY": SUMMARY,
            "KILOBYTES": size_of(folder) // 1024,
        }
        definitions = (f"-D{name}={value}" for name, value in defined.items())
        run([_makensis(), "-V2", "-WX", *definitions, RECIPES / "tapbook.nsi"])
    return output


def _makensis() -> str:
    # NSIS's own installer does not put it on the PATH.
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise SetupError("The Windows installer is made by NSIS 3. Install it, and run this again.")
