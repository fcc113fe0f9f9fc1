"""Rows, columns, cards and scrolling pages."""

from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from desktop.theme import GAP, TIGHT, WIDE
from desktop.widgets.basics import Figure, Label
from desktop.widgets.tab_order import reveal, tab_stops

# None is empty space that stretches. A pair is a widget and its share of the room.
LayoutItem = QWidget | QLayout | None | tuple[QWidget | QLayout, int]
AnyBoxLayout = TypeVar("AnyBoxLayout", bound=QBoxLayout)


def add(box: AnyBoxLayout, *parts: LayoutItem) -> AnyBoxLayout:
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item, stretch)
        else:
            box.addWidget(item, stretch)
    return box


def _box(
    box: AnyBoxLayout, parts: Sequence[LayoutItem], gap: int, margin: int, on: QWidget | None
) -> AnyBoxLayout:
    box.setSpacing(gap)
    box.setContentsMargins(margin, margin, margin, margin)
    if on is not None:
        on.setLayout(box)
    return add(box, *parts)


def row(
    *parts: LayoutItem, gap: int = GAP, margin: int = 0, on: QWidget | None = None
) -> QHBoxLayout:
    return _box(QHBoxLayout(), parts, gap, margin, on)


def column(
    *parts: LayoutItem, gap: int = GAP, margin: int = 0, on: QWidget | None = None
) -> QVBoxLayout:
    return _box(QVBoxLayout(), parts, gap, margin, on)


def page_head(*parts: LayoutItem, gap: int = GAP) -> QVBoxLayout:
    """What stays in view above a page that scrolls."""
    head = column(*parts, gap=gap)
    head.setContentsMargins(WIDE, WIDE, WIDE, TIGHT)
    return head


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)
            inner.deleteLater()


class Card(QFrame):
    def __init__(self, title: str, *parts: LayoutItem) -> None:
        super().__init__()
        self.setProperty("role", "card")
        heading = [Label(title, "heading")] if title else []
        self.body = column(*heading, *parts, margin=WIDE, on=self)


class Panel(QFrame):
    """What stays in view beside a form. It gives up some width in a narrow window."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setMinimumWidth(330)
        self.setMaximumWidth(356)

    def beside(self, head: QLayout, page: QWidget, on: QWidget) -> None:
        row((column(head, (page, 1), gap=0), 10), (self, 7), gap=0, on=on)


class Scroll(QScrollArea):
    """A column that scrolls up and down, and never sideways."""

    def __init__(self, *parts: LayoutItem, margin: int = WIDE, gap: int = GAP) -> None:
        super().__init__()
        sheet = QWidget()
        sheet.setObjectName("sheet")
        self.body = column(gap=gap)
        column(self.body, None, margin=margin, on=sheet)
        self.setWidget(sheet)
        add(self.body, *parts)  # last, or Qt would style them all twice
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter goes on to the next answer. In a dialog it is left to press the blue button."""
        enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if enter and not isinstance(self.window(), QDialog):
            if not event.isAutoRepeat():
                self._go_to_next_answer()
        else:
            super().keyPressEvent(event)

    def _go_to_next_answer(self) -> None:
        """It passes over a box that is filled in already, and never lands on a button."""
        stops, here = tab_stops(self), self.window().focusWidget()
        for stop in stops[stops.index(here) + 1 :] if here in stops else ():
            if not (isinstance(stop, QPushButton) or (isinstance(stop, QLineEdit) and stop.text())):
                stop.setFocus(Qt.FocusReason.TabFocusReason)
                return reveal(stop)


def grid(
    headings: Sequence[str], rows: Sequence[Sequence[str | QWidget]], wide: int = 0
) -> QGridLayout:
    """A short table. A heading that starts with > is over figures. Column `wide` stretches."""
    table = QGridLayout()
    table.setHorizontalSpacing(WIDE + TIGHT)
    table.setVerticalSpacing(TIGHT + 2)
    table.setColumnStretch(wide, 1)
    for down, cells in enumerate([[heading.lstrip(">") for heading in headings], *rows]):
        for across, cell in enumerate(cells):
            role = "" if down else "caption"
            if isinstance(cell, str):
                figures = headings[across].startswith(">")
                cell = Figure(cell, role) if figures else Label(cell, role, wrap=across == wide)
            table.addWidget(cell, down, across, Qt.AlignmentFlag.AlignVCenter)
    return table
