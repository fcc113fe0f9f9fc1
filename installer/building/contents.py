"""What is left out of the frozen folder, of all that PyInstaller finds."""

import re
from collections.abc import Callable, Iterable, Sequence
from importlib import metadata
from pathlib import Path, PurePosixPath

from installer import SetupError
from installer.environment import read_pins
from installer.launch import APP_PINS

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its place in the folder, its source and its kind."""

UNUSED_MODULES = (
    *("_distutils_hack", "packaging", "pip", "pkg_resources", "setuptools"),
    *("_curses", "readline", "tkinter"),
    *("PIL._avif", "PIL._imagingtk", "PySide6.QtDBus", "PySide6.QtNetwork"),
)

# By folder. Pillow reads the pictures that people choose, so Qt is only given JPEG and PNG.
_QT_PLUGINS = {
    "iconengines": {"qsvgicon"},
    "imageformats": {"qjpeg", "qsvg"},
    "platforminputcontexts": {
        "composeplatforminputcontextplugin",
        "ibusplatforminputcontextplugin",
    },
    "platforms": {"qoffscreen", "qwayland", "qwindows", "qxcb"},
    "platformthemes": {"qxdgdesktopportal"},
    "printsupport": {"cupsprintersupport"},
    "wayland-decoration-client": {"adwaita", "bradient"},
    "wayland-shell-integration": {"xdg-shell"},
}
_QT_LIBRARY = re.compile(r"(lib)?qt6.*|opengl32sw\.dll")


def without_unused_qt(
    entries: Sequence[Entry], links_of: Callable[[str], Iterable[str]]
) -> list[Entry]:
    """Drops translations and unlisted plugins, then each Qt library that nothing left links to."""
    wanted = [entry for entry in entries if _is_wanted(_place(entry))]
    binaries = [entry for entry in wanted if entry[2] in {"BINARY", "EXTENSION"}]
    unreached = {_name(entry): entry for entry in binaries if _is_qt_library(entry)}
    waiting = [entry for entry in binaries if not _is_qt_library(entry)]
    while waiting:
        links = {Path(link).name.lower() for link in links_of(waiting.pop()[1])}
        waiting += [unreached.pop(name) for name in links & unreached.keys()]
    return [entry for entry in wanted if _name(entry) not in unreached]


def _is_wanted(place: PurePosixPath) -> bool:
    if place.parts[0] != "PySide6":
        return True
    if "plugins" in place.parts:
        return place.stem.removeprefix("lib") in _QT_PLUGINS.get(place.parent.name, ())
    return "translations" not in place.parts


def _place(entry: Entry) -> PurePosixPath:
    return PurePosixPath(entry[0].replace("\\", "/"))


def _name(entry: Entry) -> str:
    return _place(entry).name.lower()


def _is_qt_library(entry: Entry) -> bool:
    return bool(_QT_LIBRARY.fullmatch(_name(entry)))


def require_pinned(sources: Iterable[str]) -> None:
    """The notices are those of the app's pins, so no other package may be carried."""
    pinned = {metadata.distribution(name).name for name in read_pins(APP_PINS)}
    carried = set(map(Path, sources))
    strangers = [
        package.name
        for package in metadata.distributions()
        if package.name not in {*pinned, "tapbook", "pyinstaller", "pyinstaller-hooks-contrib"}
        and any(Path(file.locate()) in carried for file in package.files or ())
    ]
    if strangers:
        raise SetupError(f"Pin these in {APP_PINS.name}, or exclude them: {', '.join(strangers)}")
