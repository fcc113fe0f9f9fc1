"""The file's columns, each with an example and a list of what it may hold."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.layout import clear, column, grid
from rules.importing.columns import DETAILS, recognize
from rules.importing.grid import Grid

_ADVICE = "Check what each column holds. A name and a service address are needed."
_LONGEST_HEADING = 32


class Matching(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._body = column(on=self)
        self._headings: list[str] = []
        self._fields: list[ListField] = []

    def show_columns(self, table: Grid) -> None:
        """The clerk's choices stay when a corrected file has the same headings."""
        same = table.headings == self._headings
        matches = self.matches() if same else recognize(table.headings)
        clear(self._body)
        self._headings, self._fields = table.headings, []
        rows: list[list[str | QWidget]] = []
        for place, heading in enumerate(table.headings):
            field = ListField("", or_none("Do not import", DETAILS))
            field.combo.setAccessibleName(heading)
            field.setFixedWidth(230)
            field.set_value(matches[place])
            self._fields.append(field)
            name = Label(heading[:_LONGEST_HEADING], "strong", wrap=False)
            rows.append([name, Label(table.example(place), "muted"), field])
        self._body.addWidget(Label(_ADVICE))
        self._body.addLayout(grid(("Column in the file", "Example", "Import as"), rows, wide=1))

    def matches(self) -> list[str | None]:
        return [field.value() for field in self._fields]
