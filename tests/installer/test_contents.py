import click
import pytest

from installer import SetupError, product
from installer.building.contents import require_pinned, without_unused_qt


def kept(links, data=(), symlinks=()):
    entries = [(place, place, "BINARY") for place in links]
    entries += [(place, place, "DATA") for place in data]
    entries += [(place, place, "SYMLINK") for place in symlinks]
    return {place for place, _, _ in without_unused_qt(entries, links.__getitem__)}


def test_linux_keeps_the_qt_libraries_that_a_module_or_a_listed_plugin_reaches():
    used = {
        "PySide6/QtPdf.abi3.so": ["libQt6Pdf.so.6", "libc.so.6"],
        "PySide6/Qt/lib/libQt6Pdf.so.6": ["libQt6Network.so.6"],
        "PySide6/Qt/lib/libQt6Network.so.6": [],
        "PySide6/Qt/plugins/iconengines/libqsvgicon.so": ["libQt6Svg.so.6"],
        "PySide6/Qt/lib/libQt6Svg.so.6": [],
    }
    unused = {
        "PySide6/Qt/plugins/platforms/libqeglfs.so": ["libQt6OpenGL.so.6"],
        "PySide6/Qt/lib/libQt6OpenGL.so.6": ["libQt6Network.so.6"],
    }
    data = ["PySide6/Qt/translations/qt_de.qm", "resources/theme.qss"]
    assert kept(used | unused, data, ["libQt6OpenGL.so.6", "libQt6Pdf.so.6"]) == {
        *used,
        "resources/theme.qss",
        "libQt6Pdf.so.6",
    }


def test_windows_names_are_matched_whatever_their_case():
    used = {
        r"PySide6\plugins\platforms\qwindows.dll": ["QT6GUI.DLL"],
        r"PySide6\Qt6Gui.dll": [],
        r"PySide6\MSVCP140.dll": [],
    }
    unused = {r"PySide6\opengl32sw.dll": [], r"PySide6\plugins\imageformats\qtiff.dll": []}
    assert kept(used | unused) == set(used)


def test_a_package_with_no_notice_is_not_carried():
    require_pinned([click.__file__, product.__file__])
    with pytest.raises(SetupError, match=r"exclude them: pytest$"):
        require_pinned([click.__file__, pytest.__file__])


def test_every_module_and_the_manual_are_listed():
    assert {"desktop", "desktop.cli", "db.stations.keys"} <= set(product.module_names())
    files = product.data_files()
    assert files["resources/manual/counter.md"] == product.CHECKOUT / "docs/counter.md"
    assert "resources/theme.qss" in files
    assert any(place.startswith("resources/manual/images/") for place in files)
