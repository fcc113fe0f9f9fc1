"""Labels, buttons and banners. Text is always shown as text, never read as markup."""

import re
from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QMenu, QPushButton, QSizePolicy, QWidget

from desktop.theme import GAP, TIGHT, Tone

Command = tuple[str, Callable[[], object]]

_LONG_RUN = re.compile(r"\S{22}(?=\S{6})")
_MAY_BREAK = "\u200b"


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the theme selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


class Label(QLabel):
    def __init__(self, text: str = "", role: str = "", *, wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.setProperty("role", role)
        self.setText(text)

    def setText(self, text: str) -> None:
        """A long word may break, so that it is never cut off."""
        super().setText(_LONG_RUN.sub(rf"\g<0>{_MAY_BREAK}", text))

    def text(self) -> str:
        return super().text().replace(_MAY_BREAK, "")

    def say(self, text: str) -> None:
        """Show the text, or take up no room if there is none."""
        self.setText(text)
        self.setHidden(not text)


class Figure(Label):
    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(text, role, wrap=False)
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop)


class Pill(Label):
    """A status, in words and in colour."""

    def __init__(self, text: str = "", tone: Tone = "plain") -> None:
        super().__init__(text, "pill", wrap=False)
        self.setProperty("tone", tone)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def show_status(self, text: str, tone: Tone) -> None:
        self.say(text)
        restyle(self, "tone", tone)


def without_shortcut(text: str) -> str:
    """On a button or a menu, a single & would vanish and underline the next letter."""
    return text.replace("&", "&&")


class Button(QPushButton):
    def __init__(self, text: str, act: Callable[[], object] | None = None, role: str = "") -> None:
        super().__init__(without_shortcut(text))
        self.setProperty("role", role)
        self.setAutoDefault(False)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        if role == "link":
            self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        if act:
            self.clicked.connect(lambda: act())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus, in a dialog or not."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not event.isAutoRepeat():
            self.click()
        else:
            super().keyPressEvent(event)


def link_about(text: str, what: str, act: Callable[[], object]) -> Button:
    """One of several links with the same words. A screen reader says which it is."""
    link = Button(text, act, "link")
    link.setAccessibleName(f"{text.rstrip('…')} {what}")
    return link


def on_ctrl_enter(widget: QWidget, act: Callable[[], object]) -> None:
    """Ctrl+Enter does what the blue button does, wherever the cursor is."""
    keys = QShortcut(widget)
    keys.setKeys([QKeySequence("Ctrl+Return"), QKeySequence("Ctrl+Enter")])
    keys.setAutoRepeat(False)
    keys.activated.connect(act)


class MenuButton(Button):
    """Its menu is made as it opens, from what can then be done."""

    def __init__(self, text: str, actions: Callable[[], Sequence[Command]]) -> None:
        super().__init__(text, role="menu")
        self._actions, self._menu = actions, QMenu(self)
        self._menu.aboutToShow.connect(self._fill)
        self.setMenu(self._menu)

    def _fill(self) -> None:
        self._menu.clear()
        for label, act in self._actions():
            self._menu.addAction(label).triggered.connect(lambda _=False, act=act: act())


def frame(role: str) -> QFrame:
    widget = QFrame()
    widget.setProperty("role", role)
    return widget


class Banner(QFrame):
    """A notice in the flow of a page, with what can be done about it. Hidden while it is empty."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setProperty("role", "banner")
        self.message = Label()
        self._buttons: list[Button] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(GAP, 2 * TIGHT, GAP, 2 * TIGHT)
        self._row.addWidget(self.message, 1)
        self.hide()

    def say(self, text: str, tone: Tone = "bad", actions: Sequence[Command] = ()) -> None:
        self.message.setText(text)
        restyle(self, "tone", tone)
        for button in self._buttons:
            button.hide()
            button.deleteLater()
        self._buttons = [Button(label, act, "link") for label, act in actions]
        for button in self._buttons:
            self._row.addWidget(button)
        self.setHidden(not text)
