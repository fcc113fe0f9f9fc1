"""Making the Tab key follow the page."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QMainWindow, QScrollArea, QWidget


def tab_in_reading_order(root: QWidget) -> None:
    """Widgets that are added late would otherwise come last."""
    for first, second in pairwise(_focusable(root)):
        QWidget.setTabOrder(first, second)


def _focusable(widget: QWidget) -> Iterator[QWidget]:
    if isinstance(widget, QScrollArea) and (sheet := widget.widget()):
        yield from _focusable(sheet)
    elif isinstance(widget, QMainWindow) and (body := widget.centralWidget()):
        yield from _focusable(body)
    elif layout := widget.layout():
        for child in _widgets_in(layout):
            yield from _focusable(child)
    elif widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield widget


def _widgets_in(layout: QLayout) -> Iterator[QWidget]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        if widget := item.widget():
            yield widget
        elif inner := item.layout():
            yield from _widgets_in(inner)
