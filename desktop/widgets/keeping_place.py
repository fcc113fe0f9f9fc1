"""Filling a screen again under someone's hands, without moving what they are looking at."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QLineEdit,
    QPlainTextEdit,
    QTableView,
    QWidget,
)


def _name(widget: QWidget) -> tuple[type, str]:
    label = widget.text() if isinstance(widget, QAbstractButton) else ""
    return type(widget), widget.accessibleName() or label


def _areas(screen: QWidget) -> list[QAbstractScrollArea]:
    return [area for area in screen.findChildren(QAbstractScrollArea) if area.isVisibleTo(screen)]


@contextmanager
def keeping_place(screen: QWidget) -> Iterator[None]:
    """Widgets may be made anew, so they are found again by their order or their name."""
    places = [
        (
            area.verticalScrollBar().value(),
            area.currentIndex().row() if isinstance(area, QTableView) else -1,
        )
        for area in _areas(screen)
    ]
    had = screen.window().focusWidget()
    focus = had if had and screen.isAncestorOf(had) else None
    name, cursor = _name(focus) if focus else None, _cursor(focus)
    yield
    for _ in range(3):  # new widgets are shown, then laid out, and then their page is resized
        QCoreApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    for area, (scrolled, row) in zip(_areas(screen), places, strict=False):
        if isinstance(area, QTableView):
            _fetch_through(area, max(row, scrolled + 20), row)
        area.verticalScrollBar().setValue(scrolled)
    if focus and screen.window().focusWidget() is not focus:
        alike = (w for w in screen.findChildren(QWidget) if w.isVisible() and _name(w) == name)
        if focus := next(alike, None):
            focus.setFocus()
    if cursor != _cursor(focus):
        _put_cursor(focus, cursor)


def _fetch_through(view: QTableView, last: int, selected: int) -> None:
    model, root = view.model(), view.rootIndex()
    while model.rowCount() <= last and model.canFetchMore(root):
        model.fetchMore(root)
    if selected >= 0:
        view.selectRow(min(selected, model.rowCount() - 1))
    view.doItemsLayout()


def _cursor(widget: QWidget | None) -> int:
    if isinstance(widget, QLineEdit):
        return widget.cursorPosition()
    return widget.textCursor().position() if isinstance(widget, QPlainTextEdit) else 0


def _put_cursor(widget: QWidget | None, position: int) -> None:
    if isinstance(widget, QLineEdit):
        widget.setCursorPosition(position)
    elif isinstance(widget, QPlainTextEdit):
        cursor = widget.textCursor()
        cursor.setPosition(min(position, len(widget.toPlainText())))
        widget.setTextCursor(cursor)
