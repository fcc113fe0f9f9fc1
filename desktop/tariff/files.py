"""Importing and exporting the tariff file, and starting again from a template."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FileField, ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.form import Form
from desktop.widgets.layout import LayoutItem
from desktop.widgets.saving import save_as
from office.core.open_office import Clock, Office
from office.tariff import editing
from resources import bundled_tariffs, tariff_templates
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import counted
from rules.tariff.reading import load_tariff, parse_tariff

_FILE = "a file"


class TariffChoice:
    """A template, a bundled tariff or a file: for first run, and for replacing the tariff."""

    def __init__(self, form: Form, today: Clock) -> None:
        self._form, self._today = form, today
        own = {
            k: f"Enter our own: {load_tariff(p).utility.name.lower()}"
            for k, p in reversed(tariff_templates().items())
        }
        bundled = {key: load_tariff(key).utility.name for key in bundled_tariffs()}
        options = {"": "Choose…"} | own | bundled | {_FILE: "From a tariff file…"}
        self.parts: list[LayoutItem] = [
            form.add("tariff", ListField("Tariff", options, required="Choose your tariff.")),
            form.add("file", FileField("Tariff file", "Tariff files (*.toml);;All files (*)")),
        ]
        form["tariff"].changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self._form.set_applies(self._form.get("tariff") == _FILE, "file")

    def ask_for_file(self) -> None:
        self._form["tariff"].set_value(_FILE)

    @property
    def is_template(self) -> bool:
        return self._form.get("tariff") in tariff_templates()

    def text(self) -> str:
        """Raises FieldProblems with the place and cause of a fault in the file."""
        choice, field = self._form.get("tariff"), "tariff"
        if choice == _FILE:
            choice, field = self._form.get("file"), "file"
        try:
            if not choice:
                raise BadInput("Choose the tariff.")
            text = editing.starting_text(str(choice), self._today())
            parse_tariff(text)
        except BadInput as error:
            raise FieldProblems({field: str(error)}) from error
        return text


class ReplaceDialog(ActionDialog):
    manual = "tariff.md#the-file"

    def __init__(self, parent: QWidget, office: Office, *, from_file: bool) -> None:
        super().__init__(
            parent,
            "Import a tariff" if from_file else "Start again from a template",
            "Replace the tariff",
            600,
        )
        self._office = office
        self.choice = TariffChoice(self.form, office.today)
        self._outcome = Label()
        self.add(*self.choice.parts, self._outcome)
        if from_file:
            self.choice.ask_for_file()
        self.form.changed.connect(self._describe)
        self._outcome.hide()

    def enter(self) -> None:
        self.form["file" if self.form["file"].applies else "tariff"].focus()

    def _describe(self) -> None:
        self._outcome.say("")
        try:
            new = parse_tariff(self.choice.text())
        except FieldProblems as error:
            if self.form.get("file"):
                self.form.show_problems(error.problems)
            return
        lost = [version for version in self._office.tariff.versions if version not in new.versions]
        losing = f"It lacks or alters {counted(len(lost), 'version')} of yours. Export first. "
        self._outcome.say(
            f"{new.utility.name}, with {counted(len(new.versions), 'version')}. "
            f"{losing if lost else ''}Quotes and receipts already issued do not change."
        )

    def act(self) -> None:
        editing.replace_tariff(self._office, self.choice.text())


def export_tariff(parent: QWidget, office: Office) -> Path | None:
    text = editing.office_tariff_text(office)
    return save_as(parent, f"{office.profile.name} tariff", "Tariff file", "toml", text.encode())
