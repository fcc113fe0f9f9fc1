import re
import tomllib
from collections.abc import Iterable
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from installer.environment import Pins, read_pins
from installer.launch import APP_PINS, CHECKOUT, DEV_PINS
from installer.product import BUILD_PINS
from installer.start import NEWEST_PYTHON, OLDEST_PYTHON
from installer.trials.windows_wheels import windows_pins

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
APP = PROJECT["dependencies"]
DEV = PROJECT["optional-dependencies"]["dev"]
SYSTEMS = [
    {"sys_platform": "linux", "platform_system": "Linux", "os_name": "posix"},
    {"sys_platform": "darwin", "platform_system": "Darwin", "os_name": "posix"},
    {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"},
]
PYTHONS = [f"3.{minor}" for minor in range(OLDEST_PYTHON[1], NEWEST_PYTHON[1] + 1)]


def applying(lines: Iterable[str], markers: dict[str, str]) -> list[Requirement]:
    requirements = map(Requirement, lines)
    return [each for each in requirements if not each.marker or each.marker.evaluate(markers)]


def needs_of(name: str) -> list[str]:
    try:
        return metadata.requires(name) or []
    except metadata.PackageNotFoundError:  # A pin for another system.
        return []


def assert_exactly_covers(pins: Pins, wanted: list[str], markers: dict[str, str]) -> None:
    versions = {
        canonicalize_name(pin.name): str(pin.specifier).removeprefix("==")
        for pin in applying(pins.values(), markers)
    }
    reached = set()
    waiting = applying(wanted, markers)
    while waiting:
        requirement = waiting.pop()
        name = canonicalize_name(requirement.name)
        if name == "pip":  # venv supplies it.
            continue
        assert name in versions, f"{requirement} is not pinned"
        assert versions[name] in requirement.specifier, f"the pin does not meet {requirement}"
        if name not in reached:
            reached.add(name)
            waiting += applying(needs_of(name), markers)
    assert reached == set(versions), "a pin is needed by nothing"


@pytest.mark.parametrize("system", SYSTEMS, ids=lambda system: system["platform_system"])
def test_the_pins_are_the_dependencies_and_theirs(system):
    for python in PYTHONS:
        markers = {**system, "python_version": python, "python_full_version": f"{python}.0"}
        assert_exactly_covers(read_pins(APP_PINS), APP, markers)
        assert_exactly_covers(read_pins(APP_PINS, DEV_PINS), APP + DEV, markers)


def test_a_pin_is_a_name_and_one_version():
    for line in read_pins(APP_PINS, DEV_PINS, BUILD_PINS).values():
        assert re.fullmatch(r'[\w-]+==[\d.]+(; sys_platform == "\w+")?', line)


def test_start_accepts_the_pythons_that_the_project_declares():
    declared = SpecifierSet(PROJECT["requires-python"])
    assert list(declared.filter(f"3.{minor}" for minor in range(30))) == PYTHONS


def test_a_package_pinned_twice_has_one_version():
    build, others = read_pins(BUILD_PINS), read_pins(APP_PINS, DEV_PINS)
    assert {name: others.get(name, line) for name, line in build.items()} == build


def test_the_windows_wheels_are_checked_for_the_pins_that_windows_needs():
    lines = ["a==1", 'b==2; sys_platform == "win32"', 'c==3; sys_platform == "darwin"']
    assert windows_pins(lines) == ["a==1", "b==2"]
