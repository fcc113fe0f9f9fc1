"""The card of Settings that lists the computers, and adds and retires them."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop.screen import Screen
from desktop.widgets.basics import Button, Label, link_about
from desktop.widgets.choice_fields import ButtonsField, FolderField, ListField
from desktop.widgets.dialog import Confirm
from desktop.widgets.layout import Card, add, grid, row
from desktop.widgets.typed_fields import TextField
from desktop.widgets.working import WorkingDialog
from office.core import roster
from office.core.open_office import Office
from office.core.progress import Progress
from office.stations import watching
from rules.core.errors import FieldProblems
from rules.safety.passwords import new_recovery_code
from rules.safety.permissions import Permission
from rules.stations.records import JOINING_SUFFIX, STATION_KINDS, Station


def computers_card(screen: Screen) -> Card:
    office = screen.office
    manages = office.may(Permission.ADD_A_COMPUTER)

    def changed(note: str) -> None:
        screen.refresh()
        screen.routes.settings_changed.emit()
        screen.banner.say(note, "good")

    def add_one() -> None:
        dialog = AddComputerDialog(screen, office)
        dialog.start(lambda: changed(dialog.advice))

    def retire(station: Station) -> None:
        text = (
            "It can read nothing new, and nothing more is taken from it, so if you still have it, "
            "exchange with it first. What it holds stays on it: if it was lost, give everyone a "
            "new password. This cannot be undone."
        )
        told = "It is retired. Exchange with the other computers, so that they know."
        act = partial(roster.retire, office, station.id)
        Confirm(screen, f"Retire {station.title}", text, "Retire it", act).start(
            partial(changed, told)
        )

    rows: list[list[str | QWidget]] = []
    for station in roster.stations(office):
        link = link_about("Retire…", station.title, partial(retire, station))
        may = manages and station in roster.others(office)
        name = Label(station.title[:40], wrap=False)
        rows.append([name, roster.standing(office, station), link if may else ""])
    alone = Label("A second counter or a field laptop can share these records.", "muted")
    card = Card("Computers", grid(["Computer", "Exchange", ""], rows, 1) if rows else alone)
    if manages and roster.free_letters(office):
        add(card.body, row(Button("Add a computer…", add_one), None))
    return card


class AddComputerDialog(WorkingDialog):
    """Afterwards `advice` says what to do next."""

    manual = "computers.md#adding-one"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Add a computer", "Write the joining file", 620)
        self._office, form = office, self.form
        self.advice = ""
        letters = {letter: letter for letter in roster.free_letters(office)}
        form.add("kind", ButtonsField("What it is", STATION_KINDS))
        form.add("name", TextField("What you call it"))
        form.add("letter", ListField("Letter on its numbers", letters))
        form.add("folder", FolderField("The USB stick or folder for the joining file"))
        hint = "It is typed once, on the new computer. Do not keep it with the file."
        form.add("passphrase", TextField("Passphrase: write it down", hint=hint))
        folder = str(watching.exchange_folder(office) or "")
        form.set_values({"folder": folder, "passphrase": new_recovery_code()})
        note = "A field laptop gets customers and jobs, but no identity details and no money."
        self.add(
            form["kind"],
            Label(note, "muted"),
            form.row(("name", 2), "letter"),
            form["folder"],
            form["passphrase"],
        )

    def act(self) -> None:
        from office.stations.joining import add_station

        typed = self.form.values()
        if typed["folder"] is None:
            raise FieldProblems({"folder": "Choose where the file goes."})
        out: Path = typed["folder"] / f"Join as computer {typed['letter']}{JOINING_SUFFIX}"
        self.advice = (
            f"Start Tapbook on the new computer, choose “Join an office”, and give it “{out.name}” "
            f"and the passphrase {typed['passphrase']}"
        )

        def run(own: Office, progress: Progress) -> None:
            progress.begin("Writing the file")
            add_station(
                own,
                typed["letter"],
                typed["kind"],
                out,
                typed["passphrase"],
                typed["name"],
                progress,
            )

        self.work_in(self._office, run, lambda _: self.accept())
