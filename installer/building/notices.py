"""The license notices of all that the frozen folder carries, from the packages' own files."""

import json
import platform
import re
import shutil
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import Distribution, PackagePath, distribution
from pathlib import Path
from string import Template
from typing import Any

from PySide6.QtCore import qVersion

from installer import SetupError
from installer.environment import read_pins
from installer.launch import APP_PINS
from installer.product import RECIPES, VERSION

_KEPT = RECIPES / "licenses"
_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_QT = ("pyside6", "shiboken6")


def write_notices(folder: Path) -> None:
    packages = [distribution(name) for name in read_pins(APP_PINS)]
    for package in (*packages, distribution("pyinstaller")):
        write_package_notices(package, folder / package.name)
    shutil.copytree(_KEPT, folder / "Qt", ignore=shutil.ignore_patterns("README.txt"))
    for file in _notice_files(distribution("pypdfium2")):
        if "BUILD_LICENSES" in file.parts:
            inner = file.parts[file.parts.index("BUILD_LICENSES") + 1 :]
            _copy(Path(file.locate()), folder.joinpath("PDFium", *inner))
    _copy(_python_license(), folder / "Python" / "LICENSE.txt")
    rows = [("Python", platform.python_version(), "see its folder")]
    rows += [(package.name, package.version, _license_of(package)) for package in packages]
    index = Template((_KEPT / "README.txt").read_text("utf-8")).substitute(
        version=VERSION,
        qt=qVersion(),
        packages="\n".join(f"  {name:22}{version:12}{license}" for name, version, license in rows),
    )
    (folder / "README.txt").write_text(index, "utf-8")


def write_package_notices(package: Distribution, folder: Path) -> None:
    if package.name.lower().startswith(_QT):
        _write(folder / "LICENSE.txt", "Used under the LGPL, version 3. See ../README.txt.\n")
        return
    files = _notice_files(package)
    if not files:
        raise SetupError(f"{package.name} holds no license text, so it cannot be shipped.")
    for file in files:
        inner = [part for part in file.parts[1:] if part != "licenses"]
        _copy(Path(file.locate()), folder.joinpath(*inner))
    if components := sorted(set(_components(package))):
        _write(folder / "components.txt", "".join(f"{line}\n" for line in components))


def _notice_files(package: Distribution) -> list[PackagePath]:
    """Those in its metadata, or failing that, among its files."""
    files = [
        file
        for file in package.files or ()
        if _NOTICE.search(file.as_posix()) and file.suffix not in {".py", ".pyc"}
    ]
    return [file for file in files if file.parts[0].endswith(".dist-info")] or files


def _license_of(package: Distribution) -> str:
    stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License")
    return stated[0] if stated and len(stated[0]) < 60 else "see its folder"


def _components(package: Distribution) -> Iterator[str]:
    """What a compiled package's CycloneDX bill of materials lists, such as Rust crates."""
    if "none-any" in (package.read_text("WHEEL") or ""):
        return
    for file in package.files or ():
        if file.parent.name == "sboms" and file.suffix == ".json":
            for part in json.loads(file.read_text("utf-8")).get("components", ()):
                licenses = " AND ".join(map(_license_name, part.get("licenses", ())))
                about = (part["name"], part.get("version"), licenses, part.get("author"))
                yield ", ".join(filter(None, about))


def _license_name(entry: dict[str, Any]) -> str:
    named = entry.get("license", {})
    return str(entry.get("expression") or named.get("id") or named.get("name", ""))


def _python_license() -> Path:
    """On Windows it also covers the libraries that Python brings, such as OpenSSL."""
    for folder in (sys.base_prefix, sysconfig.get_path("stdlib")):
        if (file := Path(folder, "LICENSE.txt")).is_file():
            return file
    raise SetupError("This Python has no LICENSE.txt, so it cannot be shipped.")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def _write(target: Path, text: str) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(text, "utf-8")
