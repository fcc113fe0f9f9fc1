"""What is wrong with whatever is in front: clipped text, nameless controls, a stray Tab key."""

from collections import Counter

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QPushButton,
    QRadioButton,
    QScrollArea,
    QTableView,
    QWidget,
)

_CELL_PADDING = 22


def shown(front, kind):
    return [w for w in front.findChildren(kind) if w.isVisible() and w.window() is front]


def name_of(widget):
    """What a screen reader says."""
    return widget.accessibleName() or QAccessible.queryAccessibleInterface(widget).text(
        QAccessible.Text.Name
    )


def controls(front):
    return [
        widget
        for widget in shown(front, QWidget)
        if widget.isEnabled()
        and isinstance(widget, QAbstractButton | QComboBox | QLineEdit | QAbstractScrollArea)
        and not isinstance(widget, QScrollArea)
        and not isinstance(widget.parent(), QComboBox | QTableView)
    ]


def clipped(front, room):
    if front.width() > room.width() or front.height() > room.height():
        yield f"it is {front.width()} by {front.height()}"
    for area in shown(front, QScrollArea) + shown(front, QTableView):
        if area.horizontalScrollBar().maximum():
            yield "it scrolls sideways"
    for widget in shown(front, QLabel) + shown(front, QAbstractButton):
        needs = widget.sizeHint()
        if isinstance(widget, QLabel) and widget.wordWrap():
            needs = widget.minimumSizeHint()
            needs.setHeight(widget.heightForWidth(widget.width()))
        too_small = needs.width() > widget.width() or needs.height() > widget.height()
        if widget.text() and (too_small or not _within_its_parents(widget)):
            yield f"“{widget.text()}” is cut off"
    for view in shown(front, QTableView):
        yield from _clipped_cells(view)


def _within_its_parents(widget):
    """As far up as the page that scrolls."""
    parent = widget.parentWidget()
    if not parent.rect().contains(widget.geometry()):
        return False
    return parent.isWindow() or parent.objectName() == "sheet" or _within_its_parents(parent)


def _clipped_cells(view):
    model, header = view.model(), view.horizontalHeader()
    for across in range(model.columnCount()):
        if header.sectionSizeHint(across) > view.columnWidth(across):
            yield f"heading “{model.headerData(across, Qt.Orientation.Horizontal)}” is cut off"
        for down in range(model.rowCount()):
            text = model.index(down, across).data()
            cell = QRect(0, 0, view.columnWidth(across) - _CELL_PADDING, view.rowHeight(down))
            needs = view.fontMetrics().boundingRect(cell, Qt.TextFlag.TextWordWrap, text)
            if text and not cell.contains(needs):
                yield f"cell “{text}” is cut off"


def nameless(front):
    for widget in controls(front):
        if not name_of(widget).strip():
            yield f"a {type(widget).__name__} has no name"
    said = Counter(
        (name_of(widget), widget.accessibleDescription())
        for widget in controls(front)
        if isinstance(widget, QPushButton)
    )
    yield from (f"{count} buttons are “{name}”" for (name, _), count in said.items() if count > 1)


def hard_to_tab(front, marked):
    """Tab once round. `marked` holds the kinds of control whose focus mark has been seen."""
    front.activateWindow()
    QApplication.processEvents()
    start, everything = front.focusWidget(), controls(front)
    if start not in everything:
        yield "the cursor is nowhere"
        return
    scrolled = {area: area.verticalScrollBar().value() for area in shown(front, QScrollArea)}
    stops = []
    while front.focusWidget() not in stops:
        stops.append(here := front.focusWidget())
        kind = type(here), here.property("role"), here.property("invalid"), _is_chosen(here)
        focused = None if kind in marked else _border(here)
        QTest.keyClick(here, Qt.Key.Key_Tab)
        if focused and focused == _border(here) and len(everything) > 1:
            yield f"“{name_of(here)}” does not show that it has the focus"
        marked.add(kind)
        if front.focusWidget().visibleRegion().isEmpty():
            yield f"Tab goes to “{name_of(front.focusWidget())}”, out of sight"
    for widget in everything:
        choices = widget.group().buttons() if isinstance(widget, QRadioButton) else [widget]
        if sum(choice in stops for choice in choices) != 1:
            yield f"Tab does not stop once at “{name_of(widget)}”"
    for area in scrolled:
        area.verticalScrollBar().setValue(0)
    steps = zip(stops, stops[1:] + stops[:1], strict=True)
    back = [f"“{name_of(a)}” to “{name_of(b)}”" for a, b in steps if _goes_back(a, b)]
    if len(back) > 1:  # once, from the last to the first
        yield f"Tab goes backward from {', '.join(back)}"
    start.setFocus()
    for area, value in scrolled.items():
        area.verticalScrollBar().setValue(value)


def _is_chosen(widget):
    return isinstance(widget, QAbstractButton) and widget.isChecked()


def _border(widget):
    """Its left edge, where neither a text cursor nor a selection can stand in for a mark."""
    return widget.grab(QRect(0, 0, 3, widget.height())).toImage()


def _goes_back(first, second):
    """Whether the second is neither below the first nor to its right, in what holds them both."""
    while not first.parentWidget().isAncestorOf(second):
        first = first.parentWidget()
    while second.parentWidget() is not first.parentWidget():
        second = second.parentWidget()
    before, after = (QRect(w.mapToParent(QPoint()), w.size()) for w in (first, second))
    return after.top() < before.bottom() and after.left() < before.right()
