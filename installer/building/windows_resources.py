"""The pictures and the version information that Windows shows for a program."""

import re
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from installer.product import ICON, NAME, VERSION

_ICON_SIZES = (16, 20, 24, 32, 40, 48, 64, 256)


def write(program: str, folder: Path) -> dict[str, str]:
    """Returns the arguments that give them to PyInstaller's EXE."""
    version = folder / f"{program}-version.txt"
    version.write_text(_version_information(program), "utf-8")
    return {"icon": str(write_icon(folder)), "version": str(version)}


def write_icon(folder: Path) -> Path:
    *smaller, largest = map(_drawn, _ICON_SIZES)
    path = folder / "tapbook.ico"
    largest.save(path, sizes=[(size, size) for size in _ICON_SIZES], append_images=smaller)
    return path


def write_side_picture(folder: Path) -> Path:
    """For the installer's first and last pages, at twice their size so that it scales well."""
    picture, icon = Image.new("RGB", (328, 628), "#e8f1fa"), _drawn(192)
    picture.paste(icon, (68, 80), icon)
    path = folder / "side.bmp"
    picture.save(path)
    return path


def _drawn(size: int) -> Image.Image:
    image = QImage(size, size, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    return Image.frombytes("RGBA", (size, size), bytes(image.constBits()))


def four_numbers(version: str) -> tuple[int, ...]:
    """The only form of a version that Windows takes: 1.2rc1 is 1.2.0.0."""
    release = re.split(r"\.?[^\d.]", version)[0]
    return (*map(int, release.split(".")), 0, 0, 0)[:4]


def _version_information(program: str) -> str:
    strings = {
        "FileDescription": NAME,  # The task bar and Task Manager show this as the program's name.
        "FileVersion": VERSION,
        "InternalName": program,
        "OriginalFilename": f"{program}.exe",
        "ProductName": NAME,
        "ProductVersion": VERSION,
    }
    table = ", ".join(f"StringStruct({key!r}, {value!r})" for key, value in strings.items())
    numbers = four_numbers(VERSION)
    # Both 040904B0 and [1033, 1200] mean US English in Unicode.
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{table}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
    )
