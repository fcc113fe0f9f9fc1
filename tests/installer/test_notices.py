import re
from importlib.metadata import PathDistribution, distribution
from pathlib import Path

import pytest

from installer import SetupError
from installer.building.notices import write_package_notices
from installer.building.tools import files_in
from installer.environment import read_pins
from installer.launch import APP_PINS
from installer.product import RECIPES


def notices_of(name, folder):
    write_package_notices(distribution(name), folder / name)
    return "".join(file.read_text("utf-8") for file in files_in(folder / name))


def test_every_pinned_package_has_a_notice(tmp_path):
    for name in read_pins(APP_PINS):
        assert re.search("licen[cs]e|copyright|LGPL", notices_of(name, tmp_path), re.I), name


def test_the_font_brings_its_own_license(tmp_path):
    assert "SIL OPEN FONT LICENSE Version 1.1" in notices_of("font-source-sans-pro", tmp_path)


def test_what_is_compiled_into_a_package_is_listed(tmp_path):
    assert "\nage-core, " in notices_of("pyrage", tmp_path)


def test_a_package_without_a_license_stops_the_build(tmp_path):
    (tmp_path / "METADATA").write_text("Name: bare\nVersion: 1\n")
    with pytest.raises(SetupError, match="bare holds no license"):
        write_package_notices(PathDistribution(tmp_path), tmp_path / "notices")


@pytest.mark.parametrize("name", ["GPL-3", "LGPL-3"])
def test_the_gnu_licenses_are_word_for_word(name):
    original = Path("/usr/share/common-licenses", name)
    if not original.exists():
        pytest.skip("needs Debian's copy")
    assert (RECIPES / "licenses" / f"{name}.txt").read_bytes() == original.read_bytes()
