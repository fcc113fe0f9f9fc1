"""A dialog that does one thing: fields that scroll, and buttons that stay in view."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QDialog, QLayout, QWidget

from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Banner, Button, Command, Label, on_ctrl_enter
from desktop.widgets.form import Form
from desktop.widgets.layout import LayoutItem, Scroll, add, column, row
from desktop.widgets.tab_order import tab_to_next
from desktop.widgets.typed_fields import TextField

_TITLE_BAR_AND_TASK_BAR = 70


class ActionDialog(QDialog):
    """Subclasses add fields and write `act`. It closes only once `act` has worked."""

    holds_the_exchange = True  # so that what it read is not out of date when it saves
    guards_typing = True  # Esc and the window's X ask before they throw it away

    def __init__(self, parent: QWidget | None, title: str, verb: str, width: int = 520) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.form = Form(self)
        self.banner = Banner()
        self.page = Scroll(margin=0, gap=WIDE - 4)
        self.go = Button(verb, self.submit, "primary")
        self.go.setDefault(True)
        self.cancel = Button("Cancel", self.reject)
        self.footer = row(None, self.cancel, self.go)
        heading = Label(title, "title")
        self._frame = column(heading, (self.page, 1), self.banner, self.footer, margin=20, on=self)
        self.resize(min(width, self.screen().availableGeometry().width() - 2 * WIDE), 160)
        on_ctrl_enter(self, self.go.click)
        self.answered, self._is_asking = "", False  # the question that was answered with a yes
        self._as_opened: dict[str, Any] | None = None
        self._sheet = self.page.widget() or self
        self._sheet.installEventFilter(self)

    def add(self, *parts: LayoutItem) -> None:
        add(self.page.body, *parts)

    def keep_in_view(self, outcome: QLayout) -> None:
        """Over the buttons, so that on a short screen it does not scroll away."""
        self._frame.insertLayout(self._frame.indexOf(self.banner), outcome)

    def act(self) -> None:
        raise NotImplementedError

    def submit(self) -> None:
        if self.result() == QDialog.DialogCode.Accepted:
            return
        if attempt(self._ask_or_act, self.banner, self.form) and not self._is_asking:
            self.accept()
        else:
            self._grow_to_fit()

    def question(self) -> str:
        """What to ask before acting, if anything typed is unlikely."""
        return ""

    def _ask_or_act(self) -> None:
        """Enter only asks again, since a barcode reader presses it too."""
        question = "" if self.form.problems() else self.question()
        self._is_asking = question not in ("", self.answered)
        if not self._is_asking:
            self.act()
            return
        answers: list[Command] = [
            ("No", lambda: self.banner.say("")),
            ("Yes", lambda: self._answer(question)),
        ]
        self.banner.say(question, "warn", answers)

    def _answer(self, question: str) -> None:
        self.answered = question
        self.submit()

    def start(self, then: Callable[[], object] | None = None) -> None:
        """Open it, and call `then` after it has done its work."""
        if then:
            # Qt holds a bound method weakly, and its object may have no other owner.
            self.accepted.connect(lambda: then())
        self.mark_as_saved()
        self._grow_to_fit()
        self.open()
        self.enter()

    def enter(self) -> None:
        """Put the cursor where work starts."""
        self.go.setFocus()
        for field in [field for field in self.form.fields.values() if field.applies][:1]:
            field.focus()

    def mark_as_saved(self) -> None:
        """What the fields hold now would be no loss."""
        self._as_opened = self.form.typed()

    def _has_typing(self) -> bool:
        before = self._as_opened
        if not self.guards_typing or before is None or self.result() == QDialog.DialogCode.Accepted:
            return False
        return any(typed != before.get(name, "") for name, typed in self.form.typed().items())

    def _ask_before_closing(self) -> None:
        answers: list[Command] = [
            ("Keep it", lambda: self.banner.say("")),
            ("Discard it", self.reject),
        ]
        self.banner.say("What you typed here is not saved.", "warn", answers)
        self._grow_to_fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._has_typing():
            self._ask_before_closing()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if event.spontaneous() and self._has_typing():
            event.ignore()
            self._ask_before_closing()
        else:
            super().closeEvent(event)

    def focusNextPrevChild(self, next: bool) -> bool:
        return tab_to_next(self, next)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._grow_to_fit()
        return False

    def _grow_to_fit(self) -> None:
        self.ensurePolished()
        inner = self.width() - 40
        around = self._frame.totalHeightForWidth(self.width()) - self.page.sizeHint().height()
        sheet = max(self._sheet.heightForWidth(inner), self._sheet.minimumSizeHint().height())
        room = self.screen().availableGeometry()
        tallest = room.height() - _TITLE_BAR_AND_TASK_BAR
        self.resize(self.width(), max(self.height(), min(around + sheet + WIDE, tallest)))
        if self.isVisible() and (below := self.frameGeometry().bottom() - room.bottom()) > 0:
            self.move(self.x(), max(self.y() - below, room.top()))


class Confirm(ActionDialog):
    def __init__(
        self, parent: QWidget, title: str, text: str, verb: str, act: Callable[[], object]
    ) -> None:
        super().__init__(parent, title, verb, 460)
        self._act = act
        self.add(Label(text))

    def act(self) -> None:
        self._act()


class ReasonDialog(ActionDialog):
    """For taking something back, which always needs a reason."""

    def __init__(
        self, parent: QWidget, title: str, text: str, verb: str, act: Callable[[str], object]
    ) -> None:
        super().__init__(parent, title, verb)
        self._act = act
        self.add(Label(text), self.form.add("reason", TextField("Reason")))

    def act(self) -> None:
        self._act(self.form.values()["reason"])
