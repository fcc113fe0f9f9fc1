"""Drives the real window by what a clerk sees: captions, button labels and text on the screen."""

from PySide6.QtCore import QEvent, QPoint, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QFileDialog,
    QLabel,
    QLineEdit,
    QMainWindow,
    QPlainTextEdit,
    QTableView,
    QWidget,
)

from desktop.widgets.field import Field
from desktop.widgets.signature_field import Pad
from desktop.window import Window
from tests.counter import pdf_text

_FRAME = QSize(8, 40)


class Clerk:
    def __init__(self, qtbot, monkeypatch, folder):
        self.qtbot, self._monkeypatch, self._folder = qtbot, monkeypatch, folder
        self.window = None
        self.room = QSize(1024, 728)  # a 1024x768 screen, less its task bar

    def open(self, office):
        self.window = Window(office)
        self.fit()
        self.window.show()
        return self

    def fit(self):
        self.window.resize(self.room - _FRAME)

    def put_away(self):
        for widget in QApplication.topLevelWidgets():
            if isinstance(widget, QMainWindow | QDialog):
                widget.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    @property
    def front(self):
        """The topmost dialog, or else the window."""
        for _ in range(3):  # a new widget is shown, then laid out, then its page is resized
            QApplication.processEvents()
        dialogs = [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]
        return dialogs[-1] if dialogs else self.window

    def _visible(self, kind):
        front = self.front
        return [w for w in front.findChildren(kind) if w.isVisible() and w.window() is front]

    def _named(self, kind, name, nth):
        found = [widget for widget in self._visible(kind) if widget.accessibleName() == name]
        assert found, f"No “{name}” among {[w.accessibleName() for w in self._visible(kind)]}"
        assert found[nth].isEnabled(), f"“{name}” is greyed out"
        return found[nth]

    def asks(self, caption):
        return any(widget.accessibleName() == caption for widget in self._visible(QWidget))

    def type(self, caption, text, nth=0):
        editor = self._named(QWidget, caption, nth)
        editor = editor.lineEdit() if isinstance(editor, QComboBox) else editor
        assert isinstance(editor, QLineEdit | QPlainTextEdit)
        editor.setFocus()
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        # keyClicks() can only send ASCII.
        keys = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, text)
        QApplication.sendEvent(editor, keys)
        if isinstance(editor, QLineEdit):
            editor.editingFinished.emit()

    def fill(self, typed):
        for caption, text in typed.items():
            self.type(caption, text)

    def typed(self, caption, nth=0):
        editor = self._named(QWidget, caption, nth)
        return editor.currentText() if isinstance(editor, QComboBox) else editor.text()

    def options(self, caption, nth=0):
        combo = self._named(QComboBox, caption, nth)
        return [combo.itemText(n) for n in range(combo.count())]

    def choose(self, caption, option, nth=0):
        combo, options = self._named(QComboBox, caption, nth), self.options(caption, nth)
        fitting = [n for n, text in enumerate(options) if text.startswith(option)]
        assert fitting, f"No “{option}” among {options}"
        combo.setCurrentIndex(options.index(option) if option in options else fitting[0])

    def tick(self, text, nth=0):
        self._named(QCheckBox, text, nth).click()

    def buttons(self):
        return self._visible(QAbstractButton)

    def button(self, label, nth=0):
        buttons = self.buttons()
        found = [b for b in buttons if label in (b.text().strip("☐ "), b.accessibleName())]
        assert found, f"No button “{label}” among {[b.text() for b in buttons if b.text()]}"
        return found[nth]

    def press(self, label, nth=0):
        button = self.button(label, nth)
        assert button.isEnabled(), f"“{label}” is greyed out"
        assert button.height() > 10, f"“{label}” is squeezed flat"
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton, pos=button.rect().center())

    def more(self, label, menu="More"):
        menu = self.button(menu).menu()
        menu.aboutToShow.emit()
        [action] = [action for action in menu.actions() if action.text() == label]
        action.trigger()

    def changed(self, what):
        self.more(what, menu="Something changed")

    def sees(self):
        words = [label.text() for label in self._visible(QLabel)]
        words += [button.text() for button in self._visible(QAbstractButton)]
        return "\n".join(words + [" ".join(row) for row in self.rows()])

    def rows(self):
        return [
            [str(model.index(down, n).data()) for n in range(model.columnCount())]
            for model in (view.model() for view in self._visible(QTableView))
            for down in range(model.rowCount())
        ]

    def open_row(self, text):
        for view in self._visible(QTableView):
            model = view.model()
            for down in range(model.rowCount()):
                if any(
                    text in str(model.index(down, n).data()) for n in range(model.columnCount())
                ):
                    view.scrollTo(model.index(down, 0))
                    spot = view.visualRect(model.index(down, 0)).center()
                    return self.qtbot.mouseClick(
                        view.viewport(), Qt.MouseButton.LeftButton, pos=spot
                    )
        raise AssertionError(f"No row has “{text}”: {self.rows()}")

    def problem_beside(self, caption, nth=0):
        widget = self._named(QWidget, caption, nth)
        while not isinstance(widget, Field):
            widget = widget.parentWidget()
        return widget.problem.text()

    def total(self):
        return self.window.current.panel.total.text()

    def will_pick(self, path):
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def will_pick_all(self, *paths):
        self._monkeypatch.setattr(
            QFileDialog, "getOpenFileNames", lambda *_: (list(map(str, paths)), "")
        )

    def scribble(self, nth=0):
        pad = self._visible(Pad)[nth]
        self.qtbot.mousePress(pad, Qt.MouseButton.LeftButton, pos=QPoint(40, 80))
        for step in range(1, 12):
            self.qtbot.mouseMove(pad, QPoint(40 + 20 * step, 30 + 55 * (step % 2)))
        self.qtbot.mouseRelease(pad, Qt.MouseButton.LeftButton, pos=QPoint(300, 60))

    def saved_pdf(self):
        """Save what the preview shows, close it, and read the file back."""
        path = self._folder / "saved.pdf"
        self.will_pick(path)
        self.press("Save as PDF…")
        assert path.read_bytes() == self.front.pdf
        self.press("Close")
        return pdf_text(path.read_bytes())

    def start_application(self, name="Ada Example", street="12 Example Road"):
        self.press("New application")
        self.fill({"Name of applicant or business": name, "Service address": street})
        self.fill({"City": "Belton", "ZIP code": "76513"})

    def pay_by_check(self, number="1042"):
        self.choose("Paid with", "Check")
        self.type("Check number", number)
        self.qtbot.mouseClick(self.front.go, Qt.MouseButton.LeftButton)
