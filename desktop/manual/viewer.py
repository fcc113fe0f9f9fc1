"""The manual's window: the list of pages, Find, and the page being read."""

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import QApplication, QLineEdit, QListWidget, QWidget

from desktop.manual.pages import TASK_PAGES, Section, find_file, section_at
from desktop.manual.reader import Reader
from desktop.manual.sections import section_for
from desktop.theme import WIDE
from desktop.widgets.basics import Banner, Button, Label
from desktop.widgets.layout import column, row

_PAGES = list(TASK_PAGES)
_LARGEST = QSize(1000, 820)
_FRAME_AND_TASK_BAR = QSize(24, 70)


def open_manual(window: QWidget, screen: QWidget | None) -> "Manual":
    """At the section for the dialog in front, or else for the screen."""
    owner = QApplication.activeModalWidget() or window
    places: list[QWidget] = []
    place: QWidget | None = owner
    while place is not None and place is not window:
        places += [place] if place.isWindow() else []
        place = place.parentWidget()
    sections = filter(None, map(section_for, [*places, screen or window]))
    # A modal dialog blocks every window but its own children, so the manual is made anew.
    for before in window.findChildren(Manual):
        before.close()
    manual = Manual(owner)
    manual.show()
    manual.go(next(sections, Section(_PAGES[0])))
    manual.activateWindow()
    manual.reader.setFocus()
    return manual


class Manual(QWidget):
    def __init__(self, owner: QWidget) -> None:
        super().__init__(owner, Qt.WindowType.Window)
        self.setWindowTitle("Tapbook manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._trail: list[tuple[str, int]] = []
        self.reader, self.banner = Reader(), Banner()
        self.search = QLineEdit(placeholderText="Find (Ctrl+F)")
        self.search.setAccessibleName("Find in the manual")
        self.pages = QListWidget()
        self.pages.setAccessibleName("Pages")
        self.pages.ensurePolished()  # or its rows are measured without the theme's padding
        self.pages.addItems(list(TASK_PAGES.values()))
        self.back = Button("Back (Alt+Left)", self._go_back)
        self.back.setEnabled(False)
        self._lay_out()
        self.pages.currentRowChanged.connect(self._choose_page)
        self.pages.itemActivated.connect(lambda: self.reader.setFocus())
        self.reader.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence("Ctrl+F"), self, self._begin_finding)
        QShortcut(QKeySequence("F3"), self, self._find)
        QShortcut(QKeySequence("Alt+Left"), self, self._go_back)
        QShortcut(QKeySequence("Esc"), self, self.close)
        self.resize((self.screen().availableSize() - _FRAME_AND_TASK_BAR).boundedTo(_LARGEST))
        spare = (self.screen().availableSize() - self.size()) / 2
        corner = self.screen().availableGeometry().topLeft()
        self.setGeometry(
            corner.x() + spare.width(), corner.y() + spare.height(), self.width(), self.height()
        )

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(190)
        close = Button("Close (Esc)", self.close)
        column(Label("Manual", "title"), self.search, (self.pages, 1), self.back, close, on=side)
        row(side, (column((self.reader, 1), self.banner), 1), gap=WIDE, margin=WIDE, on=self)

    def go(self, section: Section) -> None:
        if self.reader.page:
            self._trail.append((self.reader.page, self.reader.top))
        self._show(section)

    def _show(self, section: Section) -> None:
        self.banner.say("")
        self.reader.show_section(section)
        self.pages.setCurrentRow(_PAGES.index(section.page) if section.page in _PAGES else -1)
        self.back.setEnabled(bool(self._trail))

    def _return_to(self, page: str, position: int) -> None:
        self._show(Section(page))
        self.reader.scroll_to(position)

    def _go_back(self) -> None:
        if self._trail:
            self._return_to(*self._trail.pop())
            self.reader.setFocus()

    def _choose_page(self, number: int) -> None:
        if number >= 0 and _PAGES[number] != self.reader.page:
            self.go(Section(_PAGES[number]))

    def _follow(self, link: QUrl) -> None:
        section = section_at(link.toString(), self.reader.page)
        if section.page.endswith(".md") and find_file(section.page):
            self.go(section)
        else:
            self.banner.say(f"{link.toString()} is not part of this manual.", "info")

    def _begin_finding(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find(self) -> None:
        """The next match on this page, or else on the first page after it that has one."""
        self.banner.say("")
        words = " ".join(self.search.text().split())
        if not words or self.reader.find(words):
            return
        here = self.reader.page
        after = _PAGES.index(here) + 1 if here in _PAGES else 0
        for page in (*_PAGES[after:], *_PAGES[:after], here):
            if _mentions(page, words):
                if page != here:
                    self.go(Section(page))
                self.reader.moveCursor(QTextCursor.MoveOperation.Start)
                self.reader.find(words)
                return
        self.banner.say(f"“{words}” is not in the manual.", "info")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            page, top = self.reader.page, self.reader.top
            QTimer.singleShot(0, self, lambda: self._return_to(page, top))


def _mentions(page: str, words: str) -> bool:
    document, path = QTextDocument(), find_file(page)
    document.setMarkdown(path.read_text(encoding="utf-8") if path else "")
    return not document.find(words).isNull()
