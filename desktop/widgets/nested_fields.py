"""Fields made of fields: a group, rows of groups, and a list whose entries open one at a time."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFrame, QLayout, QWidget

from desktop.theme import GAP, TIGHT
from desktop.widgets.basics import Button, Label, frame, link_about
from desktop.widgets.field import Field
from desktop.widgets.form import Form, go_to
from desktop.widgets.layout import LayoutItem, add, clear, column, row
from rules.core.errors import BadInput, FieldProblems

Plain = dict[str, Any]


class Group(Field):
    """Its value is a dict. Settings that it has no field for pass through unchanged."""

    def __init__(self, caption: str = "", hint: str = "") -> None:
        holder = QWidget()
        self.body = column(on=holder)
        super().__init__(caption, holder, hint=hint)
        self.form = Form(self)
        self.rest: Plain = {}
        self.form.changed.connect(self._edited)

    def put(self, *parts: LayoutItem) -> None:
        add(self.body, *parts)

    def put_row(self, **fields: Field) -> None:
        for name, field in fields.items():
            self.form.add(name, field)
        self.put(self.form.row(*fields))

    def ask(self) -> None:
        """Show the fields that now apply."""

    def _edited(self) -> None:
        self.ask()
        self.changed.emit()

    def value(self) -> Any:
        """A blank setting is left out, so that it takes its default."""
        return {k: v for k, v in (self.rest | self.form.values()).items() if v is not None}

    def set_value(self, value: Any) -> None:
        self.rest = {k: v for k, v in (value or {}).items() if k not in self.form.fields}
        self.form.set_values(value or {})
        self.ask()

    def typed(self) -> Any:
        return {"rest": self.rest, "fields": self.form.typed()}

    def set_typed(self, typed: Any) -> None:
        self.rest = typed["rest"]
        self.form.set_typed(typed["fields"])
        self.ask()

    def show_problem(self, message: str) -> None:
        """A mistake in one of its fields is shown there. Any other is shown under the group."""
        problems = self.form.problems() if message else {}
        if problems:
            self.form.show_problems(problems)
        self.problem.say("" if problems else message)

    def focus(self) -> None:
        for field in [field for field in self.form.fields.values() if field.applies][:1]:
            field.focus()


class Rows(Field):
    """A short table. `make` gives the fields of one row."""

    blank: Any = ()
    fewest = 0
    most: int | None = None

    def __init__(
        self, caption: str, make: Callable[[], Group], add_label: str, hint: str = ""
    ) -> None:
        self.groups: list[Group] = []
        self._removers: list[Button] = []
        self._thing = add_label.split(maxsplit=2)[-1]  # of "Add a tier"
        self._make, self._lines = make, column(gap=TIGHT + 2)
        self.add_button = Button(add_label, self._add_and_focus, "link")
        holder = QWidget()
        column(self._lines, self.add_button, gap=TIGHT, on=holder)
        super().__init__(caption, holder, hint=hint)

    def _add(self) -> Group:
        group, line = self._make(), QWidget()
        remove = Button("Remove", lambda: self._remove(group, line), "link")
        row((group, 1), column(None, remove, margin=TIGHT), gap=TIGHT, on=line)
        self._lines.addWidget(line)
        line.show()
        self.groups.append(group)
        self._removers.append(remove)
        self._number_rows()
        group.changed.connect(self.changed)
        return group

    def _number_rows(self) -> None:
        for number, remove in enumerate(self._removers, 1):
            remove.setAccessibleName(f"Remove {self._thing} {number}")
            remove.setVisible(len(self.groups) > self.fewest)
        self.add_button.setEnabled(self.most is None or len(self.groups) < self.most)

    def _add_and_focus(self) -> None:
        go_to(self._add())
        self.changed.emit()

    def _remove(self, group: Group, line: QWidget) -> None:
        del self._removers[self.groups.index(group)]
        self.groups.remove(group)
        self._number_rows()
        self.add_button.setFocus()
        line.hide()
        line.deleteLater()
        self.changed.emit()

    def focus(self) -> None:
        if self.groups:
            self.groups[0].focus()
        else:
            self.add_button.setFocus()

    def _refill(self, entries: Sequence[Any], fill: Callable[[Group, Any], None]) -> None:
        clear(self._lines)
        self.groups, self._removers = [], []
        for entry in entries:
            fill(self._add(), entry)

    def value(self) -> Any:
        return [group.value() for group in self.groups]

    def set_value(self, value: Any) -> None:
        self._refill(value or (), lambda group, entry: group.set_value(entry))

    def typed(self) -> Any:
        return [group.typed() for group in self.groups]

    def set_typed(self, typed: Any) -> None:
        self._refill(typed, lambda group, entry: group.set_typed(entry))

    def show_problem(self, message: str) -> None:
        for group in self.groups if message else ():
            try:
                group.value()
            except BadInput as error:
                return group.show_problem(str(error))
        self.problem.say(message)


class Entries(Field):
    """A long list, a line to an entry. The one being edited opens in its place."""

    blank: Any = ()

    def __init__(
        self,
        make: Callable[[], Group],
        summary: Callable[[Plain], tuple[str, str]],
        new_entry: Mapping[str, Any],
        add_label: str,
    ) -> None:
        self.make, self._summary, self._new_entry = make, summary, new_entry
        self._entries: list[Plain] = []
        self._open: tuple[int, Group] | None = None
        self._edit_links: dict[int, Button] = {}
        self._lines = column(gap=TIGHT + 2)
        self._add_button = Button(add_label, self._add, "link")
        holder = QWidget()
        column(self._add_button, self._lines, on=holder)
        super().__init__("", holder)

    def value(self) -> list[Plain]:
        entries = list(self._entries)
        if self._open:
            entries[self._open[0]] = self._open[1].value()
        return entries

    def set_value(self, value: Sequence[Plain]) -> None:
        self._entries = list(value)
        self._show(None)

    def typed(self) -> Plain:
        opened = [self._open[0], self._open[1].typed()] if self._open else None
        return {"entries": list(self._entries), "open": opened}

    def set_typed(self, typed: Plain) -> None:
        self._entries = list(typed["entries"])
        self._show(typed["open"][0] if typed["open"] else None)
        if self._open:
            self._open[1].set_typed(typed["open"][1])

    def show_problem(self, message: str) -> None:
        if self._open:
            self._open[1].show_problem(message)

    def _close(self) -> bool:
        """An entry with a mistake stays open, with the mistake explained."""
        try:
            self._entries = self.value()
        except BadInput as error:
            self.show_problem(str(error))
            if self._open and not isinstance(error, FieldProblems):
                go_to(self._open[1])
            return False
        return True

    def _edit(self, place: int | None) -> None:
        was_open = self._open[0] if self._open else None
        if self._close():
            self._show(place)
            if self._open:
                go_to(self._open[1])
            elif was_open is not None:
                self._edit_links[was_open].setFocus()
            self.changed.emit()

    def _add(self) -> None:
        if self._close():
            self._open = None
            self._entries.append(dict(self._new_entry))
            self._edit(len(self._entries) - 1)

    def _remove(self, place: int) -> None:
        del self._entries[place]
        self._add_button.setFocus()
        self._show(None)
        self.changed.emit()

    def _show(self, opened: int | None) -> None:
        clear(self._lines)
        self._open, self._edit_links = None, {}
        for place, entry in enumerate(self._entries):
            line = self._editor(place, entry) if place == opened else self._line(place, entry)
            add(self._lines, frame("rule"), line)
            if isinstance(line, QFrame):
                line.show()  # now, so that it can take the cursor

    def _line(self, place: int, entry: Plain) -> QLayout:
        title, detail = self._summary(entry)
        edit = self._edit_links[place] = link_about("Edit", title, partial(self._edit, place))
        edit.setAccessibleDescription(detail)
        return row((column(Label(title, "strong"), Label(detail, "muted"), gap=0), 1), edit)

    def _editor(self, place: int, entry: Plain) -> QFrame:
        group, box = self.make(), frame("well")
        group.set_value(entry)
        group.changed.connect(self.changed)
        self._open = place, group
        remove = Button("Remove this", partial(self._remove, place), "link")
        done = Button("Done", partial(self._edit, None))
        column(group, row(remove, None, done), margin=GAP, on=box)
        return box
