"""Fields that are picked from: a tick, a row of buttons, a list, a file."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QCompleter,
    QFileDialog,
    QRadioButton,
    QStyledItemDelegate,
    QWidget,
)

from desktop.theme import TIGHT
from desktop.widgets.basics import Button, Label, link_about, without_shortcut
from desktop.widgets.field import Field
from desktop.widgets.layout import column, row
from rules.core.errors import BadInput
from rules.core.text import as_it_looks, is_blank


class _TickLabel(Label):
    """A check box's own text cannot wrap."""

    def __init__(self, text: str, box: QCheckBox) -> None:
        super().__init__(text)
        self._box = box

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._box.setFocus()
            self._box.click()


class TickField(Field):
    blank = False

    def __init__(self, text: str, *, hint: str = "") -> None:
        self.box = QCheckBox()
        self.words = _TickLabel(text, self.box)
        body = row(self.box, (self.words, 1), gap=2 * TIGHT)
        body.setAlignment(self.box, Qt.AlignmentFlag.AlignTop)
        super().__init__("", self.box, body, hint)
        self.box.setAccessibleName(text)
        self.box.toggled.connect(self.changed)

    @cached_property
    def hint(self) -> Label:
        label = super().hint
        label.setIndent(28)
        return label

    def set_caption(self, caption: str) -> None:
        self.words.setText(caption)
        self.box.setAccessibleName(caption)

    def typed(self) -> bool:
        return self.box.isChecked()

    def set_typed(self, typed: bool) -> None:
        self.box.setChecked(bool(typed))


class TicksField(Field):
    """Any number of several."""

    blank = ()

    def __init__(self, caption: str, options: Mapping[Any, str]) -> None:
        self.ticks = {key: TickField(text) for key, text in options.items()}
        holder = QWidget()
        column(*self.ticks.values(), gap=TIGHT, on=holder)
        super().__init__(caption, holder)
        for tick in self.ticks.values():
            tick.changed.connect(self.changed)

    def value(self) -> tuple[Any, ...]:
        return tuple(self.typed())

    def typed(self) -> list[Any]:
        return [key for key, tick in self.ticks.items() if tick.value()]

    def set_typed(self, typed: Iterable[Any]) -> None:
        for key, tick in self.ticks.items():
            tick.set_value(key in typed)

    def focus(self) -> None:
        for tick in list(self.ticks.values())[:1]:
            tick.focus()


class ButtonsField(Field):
    """One of a few, all in view. The first is picked unless the field is `required`."""

    def __init__(self, caption: str, options: Mapping[Any, str], *, required: str = "") -> None:
        self.buttons = {key: QRadioButton(without_shortcut(text)) for key, text in options.items()}
        holder = QWidget()
        row(*self.buttons.values(), None, gap=TIGHT, on=holder)
        super().__init__(caption, holder)
        self._required = required
        self._group = QButtonGroup(self)
        for key, button in self.buttons.items():
            self._group.addButton(button)
            asked = caption if caption.endswith("?") or not caption else f"{caption}:"
            button.setAccessibleName(f"{asked} {options[key]}".strip())
        if not required:
            self.blank = next(iter(options))
            self.set_typed(self.blank)
        self._group.buttonToggled.connect(self._toggled)

    def _toggled(self, _: object, on: bool) -> None:
        if on:
            self.changed.emit()

    def value(self) -> Any:
        if self._required and self._group.checkedButton() is None:
            raise BadInput(self._required)
        return self.typed()

    def typed(self) -> Any:
        return next((key for key, button in self.buttons.items() if button.isChecked()), None)

    def set_typed(self, typed: Any) -> None:
        if typed in self.buttons:
            self.buttons[typed].setChecked(True)

    def focus(self) -> None:
        (self._group.checkedButton() or self._group.buttons()[0]).setFocus()


class _Combo(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(14)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the page must never change a meter size."""
        event.ignore()


def or_none(words: str, options: Mapping[Any, str]) -> dict[Any, str]:
    """The options, after a first one that stands for no answer."""
    return {None: words, **options}


class ListField(Field):
    """One of many, from a drop-down list."""

    def __init__(
        self, caption: str, options: Mapping[Any, str], *, hint: str = "", required: str = ""
    ) -> None:
        self.combo = _Combo()
        super().__init__(caption, self.combo, hint=hint)
        self._required = required
        self._options: dict[Any, str] = {}
        self.set_options(options)
        self.blank = self.typed()
        self.combo.currentIndexChanged.connect(self.changed)

    def set_options(self, options: Mapping[Any, str]) -> None:
        """Keeps the choice if it is still there, and does not count as a change."""
        if list(options.items()) != list(self._options.items()):
            chosen, self._options = self.typed(), dict(options)
            self.combo.blockSignals(True)
            self.combo.clear()
            self.combo.addItems(list(options.values()))
            self.set_typed(chosen)
            self.combo.blockSignals(False)

    def value(self) -> Any:
        if self._required and not self.typed():
            raise BadInput(self._required)
        return self.typed()

    def typed(self) -> Any:
        return list(self._options)[self.combo.currentIndex()] if self._options else None

    def set_typed(self, typed: Any) -> None:
        if typed in self._options:
            self.combo.setCurrentIndex(list(self._options).index(typed))


class LookupField(Field):
    """One of hundreds: type any part of its name."""

    blank = ""

    def __init__(self, caption: str, names: list[str], parse: Callable[[str], str]) -> None:
        self.combo = _Combo()
        super().__init__(caption, self.combo)
        self._parse = parse
        self.combo.setEditable(True)
        self.combo.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.combo.addItems(names)
        self.combo.setCurrentIndex(-1)
        completer, line = self.combo.completer(), self.combo.lineEdit()
        assert completer and line
        completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        line.setPlaceholderText("Type any part of the name")
        line.editingFinished.connect(self._complete)
        self._names = names
        self.combo.editTextChanged.connect(self.changed)

    def _complete(self) -> None:
        """Leaving the field takes the only name that fits."""
        typed = as_it_looks(self.typed()).strip().casefold()
        fitting = [name for name in self._names if typed and typed in name.casefold()]
        if len(fitting) == 1:
            self.set_typed(fitting[0])
        self.check()

    def value(self) -> str:
        return "" if is_blank(self.typed()) else self._parse(as_it_looks(self.typed()))

    def typed(self) -> str:
        return self.combo.currentText()

    def set_typed(self, typed: str) -> None:
        self.combo.setEditText(typed)


class FileField(Field):
    def __init__(self, caption: str, kinds: str, *, hint: str = "") -> None:
        """`kinds` is a file dialog's filter."""
        self._kinds = kinds
        self._path: Path | None = None
        self._name = Label("", "muted")
        self.choose = Button("Choose file…", self._choose)
        self._remove = link_about("Remove", "the file", lambda: self.set_typed(""))
        super().__init__(
            caption, self.choose, row(self.choose, (self._name, 1), self._remove), hint
        )
        self.set_typed("")

    def _choose(self) -> None:
        if name := QFileDialog.getOpenFileName(self, self.caption.text(), "", self._kinds)[0]:
            self.set_typed(name)

    def value(self) -> Path | None:
        return self._path

    def typed(self) -> str:
        return str(self._path or "")

    def set_typed(self, typed: str) -> None:
        self._path = Path(typed) if typed else None
        self._name.setText(self._path.name if self._path else "None chosen")
        self._remove.setVisible(bool(typed))
        self.changed.emit()


class FolderField(FileField):
    def __init__(self, caption: str) -> None:
        super().__init__(caption, "")
        self.choose.setText("Choose folder…")

    def _choose(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, self.caption.text(), self.typed()):
            self.set_typed(name)

    def set_typed(self, typed: str) -> None:
        super().set_typed(typed)
        self._name.setText(typed or "None chosen")
        self._remove.hide()
