"""Making the Tab key follow the page, whenever its widgets were made."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QMainWindow, QRadioButton, QScrollArea, QWidget

_ROOM_AROUND = 60  # for a caption above and a message below


def tab_to_next(window: QWidget, forward: bool) -> bool:
    """For a window's `focusNextPrevChild`. Qt's own order is that in which widgets were made."""
    here = window.focusWidget()
    stops = tab_stops(window)[:: 1 if forward else -1]
    if not stops:
        return False
    stop = stops[(stops.index(here) + 1) % len(stops) if here in stops else 0]
    stop.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)
    reveal(stop)
    return True


def tab_stops(root: QWidget) -> list[QWidget]:
    """In reading order. A row of choices is one stop, and the arrow keys move within it."""
    here = root.window().focusWidget()
    return [
        widget
        for widget in _controls(root, here)
        if widget is here
        or (widget.isVisible() and widget.isEnabled() and not _passed_over(widget, here))
    ]


def reveal(widget: QWidget) -> None:
    page = widget.parentWidget()
    while page:
        if isinstance(page, QScrollArea) and (sheet := page.widget()):
            middle = widget.mapTo(sheet, widget.rect().center())
            room = min(widget.height() // 2 + _ROOM_AROUND, page.viewport().height() // 2)
            page.ensureVisible(middle.x(), middle.y(), 0, room)
        page = page.parentWidget()


def _passed_over(widget: QWidget, here: QWidget | None) -> bool:
    if not (isinstance(widget, QRadioButton) and (group := widget.group())):
        return False
    choices = group.buttons()
    return here in choices or widget is not (group.checkedButton() or choices[0])


def _controls(widget: QWidget, here: QWidget | None) -> Iterator[QWidget]:
    """What has the focus keeps its place, even once it is hidden."""
    if widget.isHidden() and not (here and widget.isAncestorOf(here)):
        return
    if isinstance(widget, QScrollArea) and (sheet := widget.widget()):
        yield from _controls(sheet, here)
    elif isinstance(widget, QMainWindow) and (body := widget.centralWidget()):
        yield from _controls(body, here)
    elif widget.focusPolicy() & Qt.FocusPolicy.TabFocus or isinstance(widget, QRadioButton):
        yield widget
    elif layout := widget.layout():
        for child in _widgets_in(layout):
            yield from _controls(child, here)


def _widgets_in(layout: QLayout) -> Iterator[QWidget]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        if widget := item.widget():
            yield widget
        elif inner := item.layout():
            yield from _widgets_in(inner)
