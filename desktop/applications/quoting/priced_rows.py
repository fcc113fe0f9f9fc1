"""Lines with their amounts. They follow the typing, so their widgets are kept and refilled."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Figure, Label, Pill
from desktop.widgets.layout import column, row
from rules.core.lines import Line, Priced
from rules.core.money import dollars


class Priceline(NamedTuple):
    label: str
    amount: str  # none while it is still needed
    working: str = ""
    warning: str = ""


class _Row(QWidget):
    def __init__(self, parent: QWidget, label_role: str, amount_role: str) -> None:
        super().__init__(parent)
        self._shown: Priceline | None = None
        self._label, self._amount = Label("", label_role), Figure("", amount_role)
        self._needed = Pill("Needed", "warn")
        self._working, self._warning = Label("", "muted"), Label("", "warning")
        first = row((self._label, 1), self._amount, self._needed)
        column(first, self._working, self._warning, gap=0, on=self)

    def show_line(self, line: Priceline | None) -> None:
        if line == self._shown:
            return
        self._shown = line
        if line:
            self._label.setText(line.label)
            self._amount.say(line.amount)
            self._needed.setHidden(bool(line.amount))
            self._working.say(line.working)
            self._warning.say(line.warning)
        self.setVisible(line is not None)


class PricedRows(QWidget):
    def __init__(self, gap: int, label_role: str = "", amount_role: str = "") -> None:
        super().__init__()
        self._roles = label_role, amount_role
        self._rows: list[_Row] = []
        self._column = column(gap=gap, on=self)

    def show_lines(self, lines: Sequence[Priceline]) -> None:
        while len(self._rows) < len(lines):
            self._rows.append(_Row(self, *self._roles))
            self._column.addWidget(self._rows[-1])
        for widget, line in zip_longest(self._rows, lines):
            widget.show_line(line)

    def show_priced(self, priced: Priced | None) -> None:
        self.show_lines(pricelines(priced) if priced else ())


def pricelines(priced: Priced) -> list[Priceline]:
    needs = (Priceline(need.label, "", warning=need.what) for need in priced.needs)
    return [*map(_priceline, priced.lines), *needs]


def _priceline(line: Line) -> Priceline:
    facts = (line.working, line.source, "refundable" if line.refundable and line.amount else "")
    warnings = (
        f"The fee changed, so this no longer applies: {line.lapsed}" if line.lapsed else "",
        "Inferred: the manager should confirm it." if line.inferred else "",
    )
    working, warning = " · ".join(filter(None, facts)), "\n".join(filter(None, warnings))
    return Priceline(line.label, dollars(line.amount), working, warning)
