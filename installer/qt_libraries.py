"""The Linux system libraries that PySide6's wheels link to but do not carry.

Without them Qt aborts with a message that names no package, or the wrong one.
`python -m installer.qt_libraries` prints the Debian package of every one.
"""

import ctypes
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from installer import SetupError


class Library(NamedTuple):
    file: str
    debian: str
    fedora: str


OFFSCREEN = (
    Library("libbrotlicommon.so.1", "libbrotli1", "libbrotli"),
    Library("libbrotlidec.so.1", "libbrotli1", "libbrotli"),
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus-libs"),
    Library("libEGL.so.1", "libegl1", "libglvnd-egl"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libfreetype.so.6", "libfreetype6", "freetype"),
    Library("libGL.so.1", "libgl1", "libglvnd-glx"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libgssapi_krb5.so.2", "libgssapi-krb5-2", "krb5-libs"),
    Library("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libstdc++.so.6", "libstdc++6", "libstdc++"),
    Library("libX11.so.6", "libx11-6", "libX11"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Library("libz.so.1", "zlib1g", "zlib"),
    Library("libzstd.so.1", "libzstd1", "libzstd"),
)
X11 = (
    Library("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb"),
    Library("libxcb.so.1", "libxcb1", "libxcb"),
    Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
    Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
    Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
    Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
    Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
)
WAYLAND = (
    Library("libwayland-client.so.0", "libwayland-client0", "libwayland-client"),
    Library("libwayland-cursor.so.0", "libwayland-cursor0", "libwayland-cursor"),
)
PRINTING = (Library("libcups.so.2", "libcups2", "cups-libs"),)
EVERY_LIBRARY = OFFSCREEN + X11 + WAYLAND + PRINTING


def check_window(variables: Mapping[str, str]) -> None:
    require(needed_by_window(variables))
    if absent := missing(PRINTING):
        print(f"Tapbook can save PDFs, but will find no printer. {advice(absent)}", file=sys.stderr)


def needed_by_window(variables: Mapping[str, str]) -> tuple[Library, ...]:
    default = "wayland" if variables.get("WAYLAND_DISPLAY") else "xcb"
    platform = variables.get("QT_QPA_PLATFORM") or default
    if platform.startswith("xcb"):
        return OFFSCREEN + X11
    if platform.startswith("wayland"):
        return OFFSCREEN + WAYLAND
    return OFFSCREEN


def require(libraries: Iterable[Library]) -> None:
    if absent := missing(libraries):
        raise SetupError(advice(absent))


def missing(libraries: Iterable[Library]) -> list[Library]:
    return [library for library in libraries if not _loads(library)]


def advice(absent: Sequence[Library]) -> str:
    return (
        f"This computer lacks {', '.join(library.file for library in absent)}. To install:\n"
        f"  Debian, Ubuntu:  sudo apt install {_names(library.debian for library in absent)}\n"
        f"  Fedora:          sudo dnf install {_names(library.fedora for library in absent)}"
    )


def _loads(library: Library) -> bool:
    try:
        ctypes.CDLL(library.file)
    except OSError:
        return False
    return True


def _names(packages: Iterable[str]) -> str:
    return " ".join(sorted(set(packages)))


if __name__ == "__main__":
    print(_names(library.debian for library in EVERY_LIBRARY))
