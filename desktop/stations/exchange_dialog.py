"""The Exchange button's dialog: a folder, and then what came and went."""

from datetime import datetime

from PySide6.QtWidgets import QWidget

from desktop.moments import moment
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FolderField, TickField
from desktop.widgets.table import Column, Table
from desktop.widgets.working import WorkingDialog
from office.core import roster
from office.core.open_office import Office
from office.core.progress import Progress
from office.stations import watching
from office.stations.exchange import exchange
from office.stations.outcome import Exchanged
from rules.core.errors import FieldProblems
from rules.core.text import counted

_REFUSALS_NAMED = 5
_COLUMNS: list[Column[roster.Unconfirmed]] = [
    Column("When", lambda each: moment(datetime.fromisoformat(each.at).astimezone()), 185),
    Column("What", lambda each: each.what),
    Column("Who", lambda each: each.person, 140),
]


class ExchangeDialog(WorkingDialog):
    manual = "computers.md#exchanging"
    holds_the_exchange = False
    if_stopped = "Stopped. The next exchange goes on from there."

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Exchange records", "Exchange", 680)
        self._office, form = office, self.form
        self.anything_came = False
        form.add("folder", FolderField("A USB stick, or a folder that the computers share"))
        hint = "For a shared folder. Tapbook then exchanges by itself, every few seconds."
        form.add("watched", TickField("Keep watching this folder", hint=hint))
        form.set_values(
            {
                "folder": str(watching.exchange_folder(office) or ""),
                "watched": watching.watched_folder(office) is not None,
            }
        )
        self._standing = Label("", "strong")
        self._table = Table("Not yet confirmed", _COLUMNS, None)
        self._table.setFixedHeight(190)
        self.add(form["folder"], form["watched"], self._standing, self._table)
        self.cancel.setText("Close")
        self._show_unconfirmed()

    def enter(self) -> None:
        (self.go if self.form.get("folder") else self.form["folder"].editor).setFocus()

    def _show_unconfirmed(self) -> None:
        office = self._office
        waiting, whom = (
            roster.unconfirmed(office),
            "The office" if office.in_the_field else "No other",
        )
        if not any(other.kind == "office" for other in roster.others(office)):
            text = "\n".join(
                f"{o.title}: {roster.standing(office, o)}" for o in roster.others(office)
            )
        elif waiting:
            has = "has not yet" if office.in_the_field else "office computer has yet"
            text = f"{whom} {has} confirmed {counted(len(waiting), 'change')} made here."
        else:
            text = "Everything done here is confirmed at the office."
        self._standing.say(text)
        self._table.setVisible(bool(waiting))
        self._table.load(lambda at, limit: roster.described(office, waiting[at : at + limit]), "")

    def act(self) -> None:
        if (folder := self.form.get("folder")) is None:
            raise FieldProblems({"folder": "Choose the stick or the folder."})
        watching.choose_folder(self._office, folder, watched=self.form.get("watched"))

        def run(own: Office, progress: Progress) -> Exchanged:
            progress.begin("Exchanging")
            return exchange(own, folder, progress)

        self.anything_came = True  # even one that fails halfway may have taken some in
        self.work_in(self._office, run, self._done)

    def _done(self, done: Exchanged) -> None:
        refused = [f"Refused: {sentence}" for sentence in done.refused[:_REFUSALS_NAMED]]
        more = len(done.refused) - len(refused)
        lines = [*done.lines, *refused, *([f"And {more} more."] if more else [])]
        self.banner.say("\n".join(lines), "warn" if refused or done.waiting else "good")
        self.mark_as_saved()
        self._show_unconfirmed()
        self._grow_to_fit()
        self.cancel.setFocus()
