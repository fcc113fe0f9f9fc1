"""The cards of Settings that keep the records safe: backups and people."""

from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from desktop.background import in_background
from desktop.moments import moment
from desktop.safety.people_dialogs import OwnPasswordDialog, PersonDialog, show_recovery_code
from desktop.safety.restore_dialog import RestoreDialog
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Command, Label, link_about
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.dialog import Confirm
from desktop.widgets.layout import Card, add, grid, row
from office.safety import backups, people
from rules.safety.people import STAFF_ROLES, StaffMember
from rules.safety.permissions import Permission


def backups_card(screen: Screen) -> Card:
    office = screen.office
    latest = next(iter(backups.backups_in(backups.own_folder(office.folder))), None)
    second = backups.second_folder(office)

    def back_up() -> None:
        def done(_: None) -> None:
            screen.refresh()
            screen.banner.say("The records are backed up, and the copy is verified.", "good")

        in_background(
            screen,
            "Backing up",
            lambda own: backups.back_up(own, datetime.now(), always=True),
            done,
        )

    def choose() -> None:
        if name := QFileDialog.getExistingDirectory(screen, "Folder for the second copy"):
            backups.choose_second_folder(office, Path(name))
            back_up()

    def restore() -> None:
        RestoreDialog(screen, office.folder, office).start(screen.routes.restored.emit)

    facts = (
        f"The latest was made on {moment(latest)}." if latest else "None has been made yet.",
        f"A second copy goes to {second}."
        if second
        else "There is no second copy on another drive.",
    )
    offered: dict[Permission, Command] = {
        Permission.MAKE_A_BACKUP: ("Back up now", back_up),
        Permission.CHOOSE_THE_BACKUP_FOLDER: (
            "Choose the second folder…",
            partial(attempt, choose, screen.banner),
        ),
        Permission.RESTORE: ("Restore…", restore),
    }
    buttons = [Button(*button) for action, button in offered.items() if office.may(action)]
    return Card("Backups", Label(" ".join(facts)), row(*buttons, None))


def people_card(screen: Screen) -> Card:
    office, me = screen.office, screen.office.signed_in

    def changed() -> None:
        screen.refresh()
        screen.routes.settings_changed.emit()

    def open_person(person: StaffMember | None = None) -> None:
        PersonDialog(screen, office, person).start(changed)

    def set_idle() -> None:
        attempt(lambda: people.set_idle_minutes(office, idle.value()), screen.banner)
        changed()

    advice = "Passwords guard Tapbook. Only disk encryption guards the file on a stolen computer."
    card = Card("People", Label(advice, "muted"))
    new = Button("Add a person…" if me else "Start sign-in…", open_person)
    if office.in_the_field:
        add(card.body, Label("People and passwords are changed at the office."))
        return card
    if me is None:
        add(card.body, row(new, None))
        return card
    rows: list[list[str | QWidget]] = []
    manages = office.may(Permission.CHANGE_STAFF)
    for person in people.people(office):
        edit = link_about("Edit", person.name, partial(open_person, person)) if manages else ""
        rows.append(
            [person.name, STAFF_ROLES[person.role] if person.active else "Cannot sign in", edit]
        )
    idle = ButtonsField(
        "Lock after being idle for", {n: f"{n} minutes" for n in sorted(people.IDLE_MINUTES)}
    )
    idle.set_value(people.idle_minutes(office))
    idle.changed.connect(set_idle)

    def renew() -> None:
        codes: list[str] = []
        dialog = Confirm(
            screen,
            "New recovery code",
            "The recovery code that you have now will stop working. Print the new one.",
            "Make a new code",
            lambda: codes.append(people.new_recovery_code(office, me.id)),
        )
        dialog.start(lambda: show_recovery_code(screen, office, me.name, codes[0]))

    own = Button("Change my password…", lambda: OwnPasswordDialog(screen, office).start())
    managing = [new, Button("New recovery code…", renew)] if manages else []
    add(card.body, grid(["Name", "Role", ""], rows), row(own, *managing, None))
    if office.may(Permission.CHANGE_THE_IDLE_LOCK):
        add(card.body, idle)
    return card
