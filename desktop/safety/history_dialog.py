"""Who changed what, and when."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QTimer

from desktop.moments import moment
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button
from desktop.widgets.choice_fields import ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.table import Column, Table
from desktop.widgets.typed_fields import DateField, TextField
from office.safety.history import HistoryRow
from office.safety.history_filter import HistoryFilter, filtered, history_printout
from office.safety.office_history import office_history, people_and_kinds
from rules.core.errors import BadInput

_COLUMNS: list[Column[HistoryRow]] = [
    Column("When and who", lambda each: f"{moment(each.at)}\n{each.person}", 200),
    Column("What", lambda each: f"{each.what}\n{each.occasion}"),
    Column("Old", lambda each: each.old),
    Column("New", lambda each: each.new),
]
_AROUND = 310  # the title bar, the heading, the filters and the buttons
_PAUSE_MS = 250


def _options(everything: str, names: Iterable[str]) -> dict[str, str]:
    return {"": everything} | {name: name for name in sorted(set(names)) if name}


class HistoryDialog(ActionDialog):
    manual = "safety.md#history"
    holds_the_exchange = False
    guards_typing = False

    def __init__(self, parent: Screen, history: list[HistoryRow] | None = None) -> None:
        """With no `history`, it reads the whole office's."""
        office, rows = parent.office, history or []
        people, kinds = (
            people_and_kinds(office)
            if history is None
            else ([each.name for each in rows], [each.action for each in rows])
        )
        super().__init__(parent, "Office history" if history is None else "History", "Close", 940)
        self._office, self._rows, self._is_office_wide = office, rows, history is None
        self._read_for: HistoryFilter | None = None
        self._cut_short = ""
        form = self.form
        form.add("person", ListField("Person", _options("Anyone", people)))
        form.add("kind", ListField("Kind", _options("Everything", kinds)))
        form.add("first", DateField("From", office.today, past=True))
        form.add("last", DateField("Through", office.today))
        form.add("words", TextField("Words"))
        self._table = table = Table("History", _COLUMNS, None)
        table.setMinimumHeight(min(410, self.screen().availableGeometry().height() - _AROUND))
        self.add(form.row(("person", 4), ("kind", 6), ("first", 3), ("last", 3), ("words", 4)))
        self.add(table)
        self.cancel.hide()
        printing = Button("Preview and print", lambda: attempt(self._print, self.banner, form))
        printing.setAutoDefault(False)
        self.footer.insertWidget(self.footer.indexOf(self.go), printing)
        typing = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        typing.timeout.connect(self._narrow)
        for name in ("first", "last", "words"):
            form[name].changed.connect(typing.start)
        for name in ("person", "kind"):
            form[name].changed.connect(self._narrow)
        self._narrow()

    def _wanted(self) -> HistoryFilter:
        return HistoryFilter(**self.form.values())

    def _matching(self, wanted: HistoryFilter) -> list[HistoryRow]:
        if self._is_office_wide and self._read_for != replace(wanted, words=""):
            found = office_history(self._office, wanted)
            self._rows, self._read_for = found.rows, replace(wanted, words="")
            self._cut_short = (
                ""
                if found.is_whole
                else f"This covers only the latest {len(found.rows):,} changes. "
                "For earlier ones, choose a person, a kind or dates."
            )
        return filtered(self._rows, wanted)

    def _narrow(self) -> None:
        """A date that is half typed is explained in the list's place, and the cursor stays."""
        try:
            wanted = self._wanted()
            rows = self._matching(wanted)
            empty = "Nothing matches." if str(wanted) else "Nothing has changed."
        except BadInput as error:
            rows, empty = [], str(error)
        self._table.load(lambda offset, limit: rows[offset : offset + limit], empty)
        self.banner.say(self._cut_short, "info")

    def _print(self) -> None:
        from desktop.printing.preview import Preview  # Qt's PDF library is slow to load

        wanted = self._wanted()
        printout = history_printout(self._office, self._matching(wanted), wanted, self._cut_short)
        Preview(self, self._office, printout.title, [printout]).open()

    def enter(self) -> None:
        (self._table.view if self._table.model.rows else self.go).setFocus()

    def act(self) -> None:
        """There is nothing to save."""
