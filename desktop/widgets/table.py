"""A list of any length, fetched a page at a time as it scrolls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QFocusEvent, QFont, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from desktop.theme import Tone, tone_colour
from desktop.widgets.basics import Label
from desktop.widgets.layout import column

T = TypeVar("T")
Index = QModelIndex | QPersistentModelIndex
Fetch = Callable[[int, int], Sequence[T]]  # offset, limit

_PAGE = 40
_ROOT = QModelIndex()
_SIDE_PADDING = 22  # the theme's, and Qt's own, on both sides together
_END_PADDING = 18
_MOST_LINES = 8  # beyond these, the tool tip has the rest
# A cell is asked for every role each time it is painted, and Qt's enums are slow to look up.
_TEXT, _TIP, _ALIGNMENT, _COLOUR, _FONT = (
    Qt.ItemDataRole.DisplayRole.value,
    Qt.ItemDataRole.ToolTipRole.value,
    Qt.ItemDataRole.TextAlignmentRole.value,
    Qt.ItemDataRole.ForegroundRole.value,
    Qt.ItemDataRole.FontRole.value,
)
_WRAP = Qt.TextFlag.TextWordWrap.value


@dataclass(frozen=True)
class Column(Generic[T]):
    heading: str
    text: Callable[[T], str]
    width: int = 0  # 0 shares what is left
    figures: bool = False
    tone: Callable[[T], Tone] | None = None

    @cached_property
    def alignment(self) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.figures else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class PagedModel(QAbstractTableModel, Generic[T]):
    def __init__(self, columns: Sequence[Column[T]], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.columns = columns
        self.rows: list[T] = []
        self.texts: list[list[str]] = []
        self.total: T | None = None  # the row to show in bold
        self._fetch: Fetch[T] | None = None

    def load(self, fetch: Fetch[T]) -> None:
        first = list(fetch(0, _PAGE))
        texts = self._texts_of(first)
        self.beginResetModel()
        self.texts = texts
        self.rows, self._fetch = first, fetch if len(first) == _PAGE else None
        self.endResetModel()

    def _texts_of(self, records: Sequence[T]) -> list[list[str]]:
        return [[spec.text(record) for spec in self.columns] for record in records]

    def canFetchMore(self, parent: Index) -> bool:
        return not parent.isValid() and self._fetch is not None

    def fetchMore(self, parent: Index) -> None:
        fetch, self._fetch = self._fetch, None
        page = fetch(len(self.rows), _PAGE) if fetch else []
        if texts := self._texts_of(page):
            self.beginInsertRows(_ROOT, len(self.rows), len(self.rows) + len(page) - 1)
            self.rows += page
            self.texts += texts
            self.endInsertRows()
        self._fetch = fetch if len(page) == _PAGE else None

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = _TEXT) -> Any:
        if role not in (_TEXT, _TIP, _ALIGNMENT, _COLOUR, _FONT) or not index.isValid():
            return None
        down, across = index.row(), index.column()
        spec = self.columns[across]
        if role == _TEXT:
            return self.texts[down][across]
        if role == _ALIGNMENT:
            return spec.alignment
        if role == _TIP and not spec.width:
            return f"<p>{escape(self.texts[down][across])}</p>"  # a tool tip is read as markup
        if role == _COLOUR and spec.tone:
            return None if (tone := spec.tone(self.rows[down])) == "plain" else tone_colour(tone)
        if role == _FONT and self.rows[down] is self.total:
            bold = QFont()
            bold.setWeight(QFont.Weight.DemiBold)
            return bold
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and 0 <= section < len(self.columns):
            if role == Qt.ItemDataRole.DisplayRole:
                return self.columns[section].heading
            if role == Qt.ItemDataRole.TextAlignmentRole:
                return self.columns[section].alignment
        return None


class _View(QTableView):
    """Text wraps, and each row is as tall as its text needs."""

    def __init__(self, model: PagedModel[Any]) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        model.modelReset.connect(self._fit_rows)
        model.rowsInserted.connect(self._fit_new_rows)

    def _fit_new_rows(self, _parent: Index, first: int) -> None:
        self._fit_rows(first)

    def _fit_rows(self, first: int = 0) -> None:
        """Qt's own measuring asks the model a dozen questions about each cell."""
        if not self.isVisible():
            return
        metrics = self.fontMetrics()
        line = metrics.lineSpacing()
        widths = [self.columnWidth(n) - _SIDE_PADDING for n in range(len(self._model.columns))]
        for down, texts in enumerate(self._model.texts[first:], first):
            tallest = line
            for text, width in zip(texts, widths, strict=True):
                if "\n" in text or metrics.horizontalAdvance(text) > width:
                    tallest = max(
                        tallest, metrics.boundingRect(0, 0, width, 0, _WRAP, text).height()
                    )
            self.setRowHeight(down, min(tallest, _MOST_LINES * line) + _END_PADDING)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_rows()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit_rows()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Whoever comes by the keyboard sees which row Enter would open."""
        super().focusInEvent(event)
        by_mouse = event.reason() == Qt.FocusReason.MouseFocusReason
        if not by_mouse and not self.selectionModel().hasSelection():
            self.selectRow(max(self.currentIndex().row(), self.rowAt(0)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.clicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)


class Table(QWidget, Generic[T]):
    """One click, or Enter, opens a row. With no rows it says what to do."""

    def __init__(
        self, name: str, columns: Sequence[Column[T]], open_row: Callable[[T], object] | None
    ) -> None:
        super().__init__()
        self.model = PagedModel(columns, self)
        self.view = view = _View(self.model)
        self.empty = Label("", "muted")
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column((view, 1), (self.empty, 1), on=self)
        view.setAccessibleName(name)
        view.setShowGrid(False)
        view.setTabKeyNavigation(False)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.verticalHeader().hide()
        header = view.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        for place, spec in enumerate(columns):
            if spec.width:
                header.resizeSection(place, spec.width)
            else:
                header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
        header.setStretchLastSection(all(spec.width for spec in columns))
        if open_row:
            view.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
            view.clicked.connect(lambda index: open_row(self.model.rows[index.row()]))

    def load(self, fetch: Fetch[T], if_empty: str) -> None:
        self.model.load(fetch)
        self.view.setVisible(bool(self.model.rows))
        self.empty.say("" if self.model.rows else if_empty)
