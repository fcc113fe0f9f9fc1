"""The real window, from an event to the screen painted."""

import gc
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import partial
from statistics import median, quantiles

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from benchmarks.figures import Figure, in_turns, milliseconds
from benchmarks.offices import Sample
from desktop.applications.screen import ApplicationScreen
from desktop.theme import apply_theme
from desktop.widgets.choice_fields import ButtonsField
from desktop.window import Window
from office.core.open_office import open_office
from office.customers.case_files import application_files
from rules.applications.records import Lead

_MOST = 1.5
_WORDS = ("wade sample", "Nguyen", "1234 specimen loop", "zq")
_NUMBERS = ("555-0142", "A-002345", "SM001234", "4321")
_LISTS = (
    ("Today", None),
    ("Applications", "waiting"),
    ("Applications", "all"),
    ("Applications", "quotes"),
    ("Customers", None),
    ("Field work", "open"),
    ("Field work", "done"),
    ("Field work", "backflow"),
    ("Field work", "people"),
    ("Money", "drawer"),
    ("Money", "receipts"),
)


def _settle() -> None:
    """A new widget is shown, then laid out, and then painted."""
    for _ in range(3):
        QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _painted(act: Callable[[], object]) -> float:
    _settle()

    def whole() -> None:
        act()
        _settle()

    return milliseconds(whole)


def _key(widget: QWidget, letter: str) -> float:
    event = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
    return _painted(partial(QApplication.sendEvent, widget, event))


def _search(windows: list[Window], searches: tuple[str, ...]) -> list[list[float]]:
    times: list[list[float]] = [[] for _ in windows]
    for typed in ("e", *searches * 3):
        for window, own in zip(windows, times, strict=True):
            window.search.clear()
            own += [_key(window.search, letter) for letter in typed]
    return [own[1:] for own in times]  # the first key of all makes the list


def _open_customer(window: Window, ids: list[str], turn: int) -> float:
    return _painted(lambda: window.routes.customer.emit(ids[turn]))


def _start_application(window: Window, _turn: int) -> float:
    window.go("Today")
    return _painted(lambda: window.routes.new_application.emit(Lead()))


def _application(window: Window) -> ApplicationScreen:
    assert isinstance(window.current, ApplicationScreen)
    return window.current


def _requote(window: Window, turn: int) -> float:
    meter = _application(window).form["meter"]
    return _painted(lambda: meter.set_value(("1", "5/8")[turn % 2]))


def _type_a_name(window: Window, turn: int) -> float:
    return _key(_application(window).form["name"].editor, "Wade Example and Rosa Sample"[turn])


def _first_page(window: Window, place: str, view: str | None, _turn: int) -> float:
    """A place's first list comes with the place. Its others are chosen there."""
    opened = _painted(lambda: window.go(place))
    chooser = getattr(window.current, "view", None)
    if isinstance(chooser, ButtonsField) and chooser.value() != view:
        return _painted(lambda: chooser.set_value(view))
    return opened


def measure(small: Sample, large: Sample) -> Iterator[Figure]:
    app = QApplication.instance() or QApplication(["Tapbook"])
    apply_theme("light")

    def figure(work: str, both: list[float]) -> Figure:
        return Figure(work, both[1], both[0], small.name, _MOST)

    with ExitStack() as held:
        windows = [
            Window(held.enter_context(closing(open_office(s.folder)))) for s in (small, large)
        ]
        for window in windows:
            window.resize(1024, 720)
            window.show()
            held.callback(window.close)
        gc.freeze()  # as the app does once its screens are loaded
        keys = _search(windows, _WORDS + _NUMBERS)
        yield figure("Keystroke to search results", [median(own) for own in keys])
        yield figure("The same, 95th percentile", [quantiles(own, n=20)[-1] for own in keys])
        yield figure("The same, numbers only", [median(own) for own in _search(windows, _NUMBERS)])
        files = [application_files(window.office, False, 500, 25) for window in windows]
        ids = [[file.account.customer_id for file in own] for own in files]
        sides = [partial(_open_customer, *pair) for pair in zip(windows, ids, strict=True)]
        yield figure("Opening a customer", in_turns(25, sides))
        yield figure(
            "Starting an application",
            in_turns(7, [partial(_start_application, w) for w in windows]),
        )
        yield figure("Quote refresh", in_turns(25, [partial(_requote, w) for w in windows]))
        yield figure(
            "Keystroke in an application", in_turns(25, [partial(_type_a_name, w) for w in windows])
        )
        for place, view in _LISTS:
            name = f"First page: {place}" + (f", {view}" if view else "")
            yield figure(
                name, in_turns(11, [partial(_first_page, w, place, view) for w in windows])
            )
    app.processEvents()
