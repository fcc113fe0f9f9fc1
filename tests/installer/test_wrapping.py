"""The two installers, around a stand-in for the frozen folder."""

import shutil

import pytest
from PIL import Image

from installer import product
from installer.building.deb import build_deb
from installer.building.nsis import build_setup
from installer.building.tools import run
from installer.building.windows_resources import four_numbers, write_icon


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}")


@pytest.fixture
def frozen(tmp_path):
    folder = tmp_path / "frozen folder"
    (folder / product.LIBRARIES).mkdir(parents=True)
    (folder / product.NOTICES).mkdir()
    (folder / product.NOTICES / "README.txt").write_text("The notices")
    return folder


@needs("makensis")
def test_the_windows_installer_compiles_and_asks_for_no_administrator(frozen, tmp_path):
    setup = build_setup(frozen, tmp_path / product.SETUP.name).read_bytes()
    assert b'level="asInvoker"' in setup
    assert product.VERSION.encode("utf-16-le") in setup


def test_the_windows_installer_removes_whole_only_the_folders_that_the_build_makes():
    lines = [line.strip() for line in (product.RECIPES / "tapbook.nsi").read_text().splitlines()]
    assert [line for line in lines if line.startswith("RMDir /r")] == [
        rf'RMDir /r "$INSTDIR\{folder}"' for folder in (product.LIBRARIES, product.NOTICES)
    ]
    for program in (product.WINDOW_PROGRAM, product.COMMAND_PROGRAM):
        assert f'!insertmacro RequireClosed "{program}.exe"' in lines


@needs("dpkg-shlibdeps")
def test_the_deb_has_a_command_a_menu_entry_notices_and_what_it_links_to(frozen, tmp_path):
    shutil.copy(shutil.which("true"), frozen / product.COMMAND_PROGRAM)
    deb, root = build_deb(frozen, tmp_path), tmp_path / "root"
    run(["dpkg-deb", "--extract", deb, root])
    assert run(["dpkg-deb", "--field", deb, "Depends"]).startswith("libc6 (>= ")
    assert run([root / "usr/bin/tapbook"]) == ""
    assert "\nExec=tapbook\n" in (root / "usr/share/applications/tapbook.desktop").read_text()
    assert (root / "usr/share/icons/hicolor/scalable/apps/tapbook.svg").exists()
    assert (root / "usr/share/doc/tapbook/licenses/README.txt").read_text() == "The notices"


def test_the_icon_is_drawn_at_each_size(tmp_path):
    with Image.open(write_icon(tmp_path)) as icon:
        assert {(16, 16), (32, 32), (256, 256)} <= icon.info["sizes"]
        assert icon.getpixel((0, 0))[3] == 0
        assert icon.getpixel((128, 10))[3] == 255


@pytest.mark.parametrize(
    ("version", "numbers"),
    [("0.1.0", (0, 1, 0, 0)), ("1.2rc1", (1, 2, 0, 0)), ("2.10.3.dev4", (2, 10, 3, 0))],
)
def test_a_version_as_windows_takes_it(version, numbers):
    assert four_numbers(version) == numbers
