"""Fields that are typed into. Each reads its text with one strict parser from `rules`."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from desktop.widgets.field import Field
from rules.core.contact import parse_last_four
from rules.core.dates import parse_date, short_date
from rules.core.errors import BadInput
from rules.core.money import figure, parse_count, parse_money, parse_number, parse_percent
from rules.core.text import as_it_looks, parse_line, parse_note

_MOST_LINES = 12
_AROUND_THE_LINES = 24


class TextField(Field):
    blank: Any = ""

    def __init__(
        self,
        caption: str,
        parse: Callable[[str], Any] = parse_line,
        *,
        hint: str = "",
        example: str = "",
        required: str = "",
    ) -> None:
        """`required` is what to say if it is left blank."""
        self.line = QLineEdit()
        super().__init__(caption, self.line, hint=hint)
        self._parse = parse
        self.required = required
        self.line.setPlaceholderText(example)
        self.line.setMinimumWidth(48)
        self.line.textChanged.connect(self.changed)
        self.line.editingFinished.connect(self._tidy)

    def value(self) -> Any:
        text = self.line.text()
        if self.line.echoMode() == QLineEdit.EchoMode.Normal:  # a password is taken exactly
            text = as_it_looks(text)
        if text.strip():
            return self._parse(text)
        if self.required:
            raise BadInput(self.required)
        return self.blank

    def set_value(self, value: Any) -> None:
        self.set_typed("" if value is None else self.written(value))

    def written(self, value: Any) -> str:
        return str(value)

    def typed(self) -> str:
        return self.line.text()

    def set_typed(self, typed: str) -> None:
        if typed != self.line.text():
            self.line.setText(typed)
            self.line.setCursorPosition(0)

    def focus(self) -> None:
        """Typing replaces what it holds, as it does after Tab."""
        super().focus()
        self.line.selectAll()

    def _tidy(self) -> None:
        """Show how the text was read, or why it could not be."""
        if self.line.text().strip():
            try:
                self.set_value(self.value())
            except BadInput as error:
                self.show_problem(str(error))


class LastFourField(TextField):
    def __init__(self, caption: str) -> None:
        super().__init__(caption, parse_last_four)

    def typed(self) -> str:
        """More than four digits never reach a draft."""
        text = self.line.text()
        return text if sum(map(str.isdigit, text)) <= 4 else ""


class MoneyField(TextField):
    blank = None

    def __init__(self, caption: str, **options: str) -> None:
        super().__init__(caption, parse_money, **{"example": "$"} | options)
        self.line.setAlignment(Qt.AlignmentFlag.AlignRight)

    def written(self, value: Decimal) -> str:
        return f"{value:,.2f}"


class NumberField(TextField):
    blank = None

    def __init__(self, caption: str, **options: str) -> None:
        super().__init__(caption, parse_number, **options)

    def written(self, value: Decimal) -> str:
        return figure(value)


class PercentField(TextField):
    blank = None

    def __init__(self, caption: str, most: int = 100, **options: str) -> None:
        def parse(text: str) -> Decimal:
            if (percent := parse_percent(text)) > most:
                raise BadInput(f"The most is {most}%.")
            return percent

        super().__init__(caption, parse, **{"example": "%"} | options)

    def written(self, value: Decimal) -> str:
        return figure(value)


class CountField(TextField):
    blank = None

    def __init__(self, caption: str, most: int = 999_999_999, **options: str) -> None:
        def parse(text: str) -> int:
            if (count := parse_count(text)) > most:
                raise BadInput(f"The most is {most:,}.")
            return count

        super().__init__(caption, parse, **options)

    def written(self, value: int) -> str:
        return f"{value:,}"


class SerialField(CountField):
    """A number that names something, like a receipt's, so it has no commas."""

    def written(self, value: int) -> str:
        return str(value)


class DateField(TextField):
    blank = None

    def __init__(
        self, caption: str, today: Callable[[], date], *, past: bool = False, **options: str
    ) -> None:
        def parse(text: str) -> date:
            return parse_date(text, today(), past=past)

        super().__init__(caption, parse, **{"example": "mm/dd/yyyy"} | options)

    def written(self, value: date | str) -> str:
        return short_date(date.fromisoformat(value) if isinstance(value, str) else value)


class NoteField(Field):
    blank: Any = ""

    def __init__(
        self,
        caption: str,
        parse: Callable[[str], str] = parse_note,
        *,
        lines: int = 3,
        hint: str = "",
    ) -> None:
        self.box = QPlainTextEdit()
        super().__init__(caption, self.box, hint=hint)
        self._parse = parse
        self.box.setTabChangesFocus(True)
        self._least_lines = lines
        self.box.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.box.textChanged.connect(self.changed)
        self._fit()

    def _fit(self) -> None:
        """It grows with its text. A plain text document's height is counted in lines."""
        written = min(int(self.box.document().size().height()), _MOST_LINES)
        line = self.box.fontMetrics().lineSpacing()
        self.box.setFixedHeight(max(written, self._least_lines) * line + _AROUND_THE_LINES)

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def value(self) -> str:
        return self._parse(self.typed())

    def typed(self) -> str:
        return self.box.toPlainText()

    def set_typed(self, typed: str) -> None:
        self.box.setPlainText(typed)


class LinesField(NoteField):
    """A list, one entry to a line."""

    blank: Any = ()

    def __init__(self, caption: str, *, lines: int = 2, hint: str = "") -> None:
        super().__init__(caption, lines=lines, hint=hint)

    def value(self) -> Any:
        return [parse_line(line) for line in self.typed().splitlines() if line.strip()]

    def set_value(self, value: Any) -> None:
        self.set_typed("\n".join(value))
