import importlib
import pkgutil

import pytest
from PySide6.QtCore import QRect
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QDialog, QMainWindow

import desktop
from desktop.screen import Screen
from tests.desktop import faults
from tests.desktop.tour import WALKS, Tour

# What a task bar leaves of the screen.
SCREENS = {"1024x768": QRect(0, 0, 1024, 728), "1366x768 at 150%": QRect(0, 0, 910, 472)}


def kinds_of(base):
    """Those that are only a base for others are left out."""
    for module in pkgutil.walk_packages(desktop.__path__, "desktop."):
        if module.name != "desktop.__main__":
            importlib.import_module(module.name)
    for kind in base.__subclasses__():
        if kind.__module__.startswith("desktop."):
            yield from kinds_of(kind) if kind.__subclasses__() else [kind]


@pytest.mark.parametrize("size", SCREENS)
def test_nothing_is_clipped_nameless_or_out_of_the_tab_order(
    size, clerk, make_office, make_network, tmp_path, monkeypatch
):
    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: SCREENS[size])
    monkeypatch.setattr(QScreen, "availableSize", lambda _: SCREENS[size].size())
    clerk.room = SCREENS[size].size()
    found, seen, marked = [], set(), set()

    def look(name, front):
        seen.add(type(front.current if isinstance(front, QMainWindow) else front))
        problems = [*faults.clipped(front, clerk.room)]
        if size == "1024x768":
            problems += [*faults.nameless(front), *faults.hard_to_tab(front, marked)]
        found.extend(f"{walk.__name__}, {name}: {problem}" for problem in problems)

    for walk in WALKS:
        walk(Tour(clerk, look, make_office, make_network, tmp_path))
        clerk.put_away()
    assert not found, "\n".join(found)
    assert {*kinds_of(Screen), *kinds_of(QDialog)} - seen == set()
