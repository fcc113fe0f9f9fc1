"""A list of any length, fetched a page at a time as it scrolls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from desktop.theme import Tone, tone_colour
from desktop.widgets.basics import Label
from desktop.widgets.layout import column

T = TypeVar("T")
Index = QModelIndex | QPersistentModelIndex
Fetch = Callable[[int, int], Sequence[T]]  # offset, limit

_PAGE = 40
_ROOT = QModelIndex()


@dataclass(frozen=True)
class Column(Generic[T]):
    heading: str
    text: Callable[[T], str]
    width: int = 0  # 0 shares what is left
    figures: bool = False
    tone: Callable[[T], Tone] | None = None

    @property
    def alignment(self) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.figures else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class PagedModel(QAbstractTableModel, Generic[T]):
    def __init__(self, columns: Sequence[Column[T]], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.columns = columns
        self.rows: list[T] = []
        self._fetch: Fetch[T] | None = None

    def load(self, fetch: Fetch[T]) -> None:
        first = list(fetch(0, _PAGE))
        self.beginResetModel()
        self.rows, self._fetch = first, fetch if len(first) == _PAGE else None
        self.endResetModel()

    def canFetchMore(self, parent: Index) -> bool:
        return not parent.isValid() and self._fetch is not None

    def fetchMore(self, parent: Index) -> None:
        fetch, self._fetch = self._fetch, None
        page = fetch(len(self.rows), _PAGE) if fetch else []
        if page:
            self.beginInsertRows(_ROOT, len(self.rows), len(self.rows) + len(page) - 1)
            self.rows += page
            self.endInsertRows()
        self._fetch = fetch if len(page) == _PAGE else None

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if not index.isValid():
            return None
        spec, record = self.columns[index.column()], self.rows[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return spec.text(record)
        if role == Qt.ItemDataRole.ToolTipRole and not spec.width:
            return f"<p>{escape(spec.text(record))}</p>"  # a tool tip is always read as markup
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return spec.alignment
        if role == Qt.ItemDataRole.ForegroundRole and spec.tone:
            return None if (tone := spec.tone(record)) == "plain" else tone_colour(tone)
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
        self.view = view = _View()
        self.empty = Label("", "muted")
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column((view, 1), (self.empty, 1), on=self)
        view.setModel(self.model)
        view.setAccessibleName(name)
        view.setShowGrid(False)
        view.setWordWrap(False)
        view.setTabKeyNavigation(False)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(38)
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
