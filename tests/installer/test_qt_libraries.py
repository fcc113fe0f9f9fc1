import re
import shutil
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from installer import SetupError, launch, qt_libraries
from installer.qt_libraries import EVERY_LIBRARY, OFFSCREEN, WAYLAND, X11, Library

ABSENT = Library("libabsent.so.0", "libabsent0", "absent-libs")
MODULES = ["Core", "Gui", "Widgets", "PrintSupport", "Svg", "Pdf", "PdfWidgets", "Test"]
NEEDED_BY_PYTHON_TOO = re.compile(r"ld-linux|lib(c|dl|m|pthread|resolv|rt|gcc_s)\.so")

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="other systems need no libraries")


def test_a_missing_library_is_named_by_its_package_once():
    with pytest.raises(SetupError) as refusal:
        qt_libraries.require([ABSENT, ABSENT._replace(file="libabsent-too.so.0")])
    assert "sudo apt install libabsent0\n" in str(refusal.value)
    assert str(refusal.value).endswith("sudo dnf install absent-libs")


@pytest.mark.parametrize(
    ("variables", "needed"),
    [
        ({"DISPLAY": ":0"}, OFFSCREEN + X11),
        ({"WAYLAND_DISPLAY": "wayland-0"}, OFFSCREEN + WAYLAND),
        ({"WAYLAND_DISPLAY": "wayland-0", "QT_QPA_PLATFORM": "xcb"}, OFFSCREEN + X11),
        ({"QT_QPA_PLATFORM": "offscreen"}, OFFSCREEN),
    ],
)
def test_only_the_display_in_use_is_checked(variables, needed):
    assert qt_libraries.needed_by_window(variables) == needed


@linux_only
def test_the_window_opens_without_the_printing_library(monkeypatch, capsys):
    monkeypatch.setattr(qt_libraries, "PRINTING", (ABSENT,))
    qt_libraries.check_window({"QT_QPA_PLATFORM": "offscreen"})
    assert "libabsent0" in capsys.readouterr().err


@pytest.mark.parametrize("line", ["", "--demo --quit-when-ready", "--data quote", "--data=books"])
def test_no_subcommand_means_the_window(line):
    assert launch.opens_window(line.split())


@pytest.mark.parametrize("line", ["quote --json", "--data books check", "--data=x check", "--help"])
def test_a_subcommand_needs_no_qt(line):
    assert not launch.opens_window(line.split())


def system_libraries(binaries: list[Path], bundled: dict[str, Path]) -> set[str]:
    needed: set[str] = set()
    while binaries:
        dynamic = subprocess.check_output(["readelf", "-d", binaries.pop()], text=True)
        names = set(re.findall(r"\(NEEDED\).*\[(.+)\]", dynamic))
        binaries += [bundled[name] for name in names - needed if name in bundled]
        needed |= names
    return {name for name in needed - set(bundled) if not NEEDED_BY_PYTHON_TOO.match(name)}


@linux_only
@pytest.mark.skipif(not shutil.which("readelf"), reason="needs binutils")
def test_the_list_holds_everything_that_the_pinned_qt_links_to():
    pyside = Path(PySide6.__file__).parent
    plugins = pyside / "Qt" / "plugins"
    folders = [pyside, pyside / "Qt" / "lib", pyside.with_name("shiboken6")]
    bundled = {file.name: file for folder in folders for file in folder.glob("lib*.so*")}
    binaries = [pyside / f"Qt{module}.abi3.so" for module in MODULES]
    binaries += [plugins / f"platforms/libq{name}.so" for name in ("offscreen", "xcb", "wayland")]
    binaries += plugins.glob("printsupport/*.so")
    assert system_libraries(binaries, bundled) <= {library.file for library in EVERY_LIBRARY}
