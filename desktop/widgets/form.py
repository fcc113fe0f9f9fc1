"""A set of named fields that is read, filled and checked as one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QLayout

from desktop.widgets.field import Field
from desktop.widgets.layout import column, row
from desktop.widgets.tab_order import reveal
from desktop.widgets.typed_fields import TextField
from rules.core.contact import parse_state, parse_zip
from rules.core.errors import BadInput, FieldProblems

F = TypeVar("F", bound=Field)


class Form(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.fields: dict[str, Field] = {}
        self._quiet = 0

    def add(self, name: str, field: F) -> F:
        self.fields[name] = field
        field.setObjectName(name)
        field.changed.connect(self._field_changed)
        return field

    def __getitem__(self, name: str) -> Field:
        return self.fields[name]

    @property
    def is_quiet(self) -> bool:
        return self._quiet > 0

    def _field_changed(self) -> None:
        if not self.is_quiet:
            self.changed.emit()

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """For changes that the program makes, which are not the clerk's edits."""
        self._quiet += 1
        try:
            yield
        finally:
            self._quiet -= 1

    def row(self, *names: str | tuple[str, int]) -> QHBoxLayout:
        """Fields side by side. A pair is a name and its share of the width."""
        shares = [name if isinstance(name, tuple) else (name, 1) for name in names]
        return row(*((self[name], share) for name, share in shares))

    def add_address(self, name: str, caption: str) -> QLayout:
        self.add(f"{name}.street", TextField(caption))
        self.add(f"{name}.city", TextField("City"))
        self.add(f"{name}.state", TextField("State", parse_state)).set_value("TX")
        self.add(f"{name}.zip", TextField("ZIP code", parse_zip))
        last_line = self.row((f"{name}.city", 4), (f"{name}.state", 1), (f"{name}.zip", 2))
        return column(self[f"{name}.street"], last_line)

    def set_applies(self, applies: object, *names: str) -> None:
        """A name also stands for its parts: `mailing` for `mailing.street`."""
        for name, field in self.fields.items():
            if name in names or name.partition(".")[0] in names:
                field.set_applies(bool(applies))

    def get(self, name: str) -> Any:
        """The field's value, or blank if it does not apply or cannot be read yet."""
        field = self[name]
        try:
            return field.value() if field.applies else field.blank
        except BadInput:
            return field.blank

    def group(self, name: str) -> dict[str, Any]:
        """The values of `name.street`, `name.city` and so on, by their last names."""
        prefix = f"{name}."
        return {n.removeprefix(prefix): self.get(n) for n in self.fields if n.startswith(prefix)}

    def problems(self) -> dict[str, str]:
        found = {}
        for name, field in self.fields.items():
            try:
                if field.applies:
                    field.value()
            except BadInput as error:
                found[name] = str(error)
        return found

    def values(self) -> dict[str, Any]:
        if problems := self.problems():
            raise FieldProblems(problems)
        return {name: self.get(name) for name in self.fields}

    def set_values(self, values: Mapping[str, Any], prefix: str = "") -> None:
        """Values with no field are passed over. A nested model fills `name.part` fields."""
        with self.quietly():
            for name, value in values.items():
                if prefix + name in self.fields:
                    self[prefix + name].set_value(value)
                elif hasattr(value, "model_dump"):
                    self.set_values(dict(value), f"{prefix}{name}.")

    def typed(self) -> dict[str, Any]:
        return {name: field.typed() for name, field in self.fields.items()}

    def set_typed(self, typed: Mapping[str, Any]) -> None:
        with self.quietly():
            for name in self.fields.keys() & typed.keys():
                self[name].set_typed(typed[name])

    def show_problems(self, problems: Mapping[str, str]) -> str:
        """Put each beside its field and go to the first. Returns those with no field in view."""
        shown = [f for name, f in self.fields.items() if name in problems and f.applies]
        for name, field in self.fields.items():
            field.show_problem(problems[name] if field in shown else "")
        if shown:
            go_to(min(shown, key=lambda f: f.mapTo(f.window(), f.rect().topLeft()).y()))
        return " ".join(text for n, text in problems.items() if self.fields.get(n) not in shown)


def go_to(field: Field) -> None:
    field.focus()
    # The page has to be laid out with the field's message before it can scroll to it.
    QTimer.singleShot(0, field, lambda: reveal(field.focusWidget() or field))
