"""Restoring a backup: from Settings, at first run, or when the records will not open."""

from contextlib import nullcontext
from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop.moments import moment
from desktop.safety.people_dialogs import password_field
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FileField, ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import SerialField, TextField
from office.core.open_office import Office
from office.core.roster import stations
from office.core.settings import LARGEST_RECEIPT_NUMBER
from office.safety import backups, people
from office.safety.restoring import restore_backup
from rules.core.errors import FieldProblems


class RestoreDialog(ActionDialog):
    manual = "safety.md#restoring"

    def __init__(
        self, parent: QWidget | None, folder: Path, office: Office | None, why: str = ""
    ) -> None:
        """`office` is None where there are no records that open."""
        super().__init__(parent, "Restore a backup", "Restore", 620)
        self._folder, self._office, form = folder, office, self.form
        made = backups.backups_in(backups.own_folder(folder))
        options = {str(path): moment(when) for when, path in made.items()}
        if made and (latest := next(iter(made))) != max(made):
            options[str(made[latest])] += " (has the latest work)"
        form.add("own", ListField("Backup", options | {"": "From another folder or drive…"}))
        form.add("file", FileField("Backup file", "Tapbook backups (*.sqlite);;All files (*)"))
        hint = "Look at the last receipt that you gave out, so that no number is used twice."
        form.add(
            "next",
            SerialField(
                "Next receipt number",
                LARGEST_RECEIPT_NUMBER,
                hint=hint,
                required="Enter it, or 1 if there were none.",
            ),
        )
        form.add("name", TextField("Manager’s name"))
        form.add("password", password_field("Password"))
        outcome = (
            "The backup is checked first. Whatever was entered after it was made has to be entered "
            "again. The present file is kept in the data folder."
        )
        if office is None or stations(office):
            outcome += " With several computers, exchange first: what they have comes back."
        self.add(
            *([Label(why, "strong")] if why else []),
            form["own"],
            form["file"],
            form["next"],
            form.row("name", "password"),
            Label(outcome, "muted"),
        )
        form.set_applies(office is None, "next")
        form.set_applies(False, "name", "password")
        form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self.form.set_applies(not self.form.get("own"), "file")

    def _sign_in(self, records: Office) -> None:
        if self._office:
            records.signed_in_id = self._office.signed_in_id
        if records.needs_sign_in and not records.signed_in:
            self.form.set_applies(True, "name", "password")
            if not self.form.get("name"):
                raise FieldProblems(
                    {"name": "These records have sign-in, so a manager has to allow this."}
                )
            people.sign_in(records, self.form.get("name"), self.form.get("password"))

    def act(self) -> None:
        typed = self.form.values()
        if not (typed["own"] or typed["file"]):
            raise FieldProblems({"file": "Choose the file."})
        with self._office.set_aside() if self._office else nullcontext():
            restore_backup(
                self._folder, Path(typed["own"] or typed["file"]), self._sign_in, typed["next"]
            )
