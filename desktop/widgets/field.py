"""What every field is: a caption, an editor, and room to explain a mistake."""

from functools import cached_property
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLayout, QWidget

from desktop.widgets.basics import Label, restyle
from desktop.widgets.layout import column
from rules.core.errors import BadInput


class Field(QWidget):
    """`typed` is what is on the screen, right or wrong. `value` is what it means."""

    changed = Signal()
    blank: Any = None  # the value while the field does not apply

    def __init__(
        self, caption: str, editor: QWidget, body: QLayout | None = None, hint: str = ""
    ) -> None:
        super().__init__()
        self.editor = editor
        self.applies = True
        self._box = column(body or editor, gap=3, on=self)
        self._box.addStretch()
        if caption:
            self.caption.say(caption)
        if hint:
            self.hint.say(hint)
        editor.setAccessibleName(caption)
        self.changed.connect(self.clear_problem)

    # Most of these labels are never shown, and Qt styles every widget each time its page is
    # nested in another, so each is made on first use.
    @cached_property
    def caption(self) -> Label:
        return self._label("caption", 0)

    @cached_property
    def problem(self) -> Label:
        return self._label("problem", 1 + ("caption" in vars(self)))

    @cached_property
    def hint(self) -> Label:
        return self._label("muted", self._box.count() - 1)

    def _label(self, role: str, place: int) -> Label:
        label = Label("", role)
        label.hide()
        self._box.insertWidget(place, label)
        return label

    def value(self) -> Any:
        """Raises BadInput if what is typed cannot be read."""
        return self.typed()

    def set_value(self, value: Any) -> None:
        self.set_typed(value)

    def typed(self) -> Any:
        raise NotImplementedError

    def set_typed(self, typed: Any) -> None:
        raise NotImplementedError

    def set_caption(self, caption: str) -> None:
        self.caption.say(caption)
        self.editor.setAccessibleName(caption)

    def set_applies(self, applies: bool) -> None:
        """A field that does not apply is hidden and counts as blank, but keeps what was typed."""
        if applies != self.applies:
            self.applies = applies
            self.setVisible(applies)

    def show_problem(self, message: str) -> None:
        self.problem.say(message)
        self.editor.setAccessibleDescription(message)
        restyle(self.editor, "invalid", bool(message))

    def clear_problem(self) -> None:
        if "problem" in vars(self) and self.problem.text():
            self.show_problem("")

    def check(self) -> None:
        try:
            self.value()
        except BadInput as error:
            self.show_problem(str(error))

    def focus(self) -> None:
        self.editor.setFocus()
