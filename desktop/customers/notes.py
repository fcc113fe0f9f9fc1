"""Notes on a customer and on her places."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Label, link_about
from desktop.widgets.choice_fields import ListField, or_none
from desktop.widgets.dialog import ActionDialog, ReasonDialog
from desktop.widgets.layout import Card, column, grid
from desktop.widgets.typed_fields import DateField, NoteField
from office.customers.case_files import CustomerFile
from office.customers.notes import mark_followed_up, notes_for, save_note, strike_note
from rules.core.dates import short_date
from rules.customers.notes import DatedNote


class NoteDialog(ActionDialog):
    manual = "accounts.md#notes"

    def __init__(self, screen: Screen, file: CustomerFile, note: DatedNote | None = None) -> None:
        super().__init__(screen, "Change the note" if note else "Add a note", "Save", 600)
        self._office, self._customer_id, form = screen.office, file.customer.id, self.form
        self._note = note or DatedNote(dated=screen.office.today())
        places = {each.location.id: f"The place: {each.location.label}" for each in file.accounts}
        hint = "A note on a place stays with it when it is sold."
        form.add("text", NoteField("Note", lines=4))
        form.add("location_id", ListField("About", or_none(file.customer.name, places), hint=hint))
        form.add("dated", DateField("Date", screen.office.today, required="Enter the date."))
        form.add("follow_up_on", DateField("Follow up on (optional)", screen.office.today))
        form.set_values(dict(self._note))
        form.set_applies(places, "location_id")
        self.add(form["text"], form["location_id"], form.row("dated", "follow_up_on"))

    def act(self) -> None:
        typed = self.form.values()
        about = None if typed["location_id"] else self._customer_id
        save_note(self._office, self._note.but(customer_id=about, **typed))


def notes_card(screen: Screen, file: CustomerFile) -> Card | None:
    """None until there is a note."""
    places = {each.location.id: each.location.label for each in file.accounts}
    rows: list[list[str | QWidget]] = []
    for note in notes_for(screen.office, file.customer.id):
        facts = [f"About {places[note.location_id]}" if note.location_id else "", note.written_by]
        if note.followed_up_on:
            facts.append(f"Followed up on {short_date(note.followed_up_on)}")
        elif note.follow_up_on:
            facts.append(f"Follow up on {short_date(note.follow_up_on)}")
        words, about = QWidget(), Label("", "warning" if note.is_waiting else "muted")
        column(Label(note.text), about, gap=0, on=words)
        about.say(" · ".join(filter(None, facts)))
        rows.append([short_date(note.dated), words, *_links(screen, file, note)])
    return Card("", grid(["Notes", "", "", "", ""], rows, 1)) if rows else None


def _links(screen: Screen, file: CustomerFile, note: DatedNote) -> list[str | QWidget]:
    def mark() -> None:
        if attempt(
            partial(mark_followed_up, screen.office, note.id, done=note.is_waiting), screen.banner
        ):
            screen.refresh()

    def strike() -> None:
        text = "It leaves this page and Today, and stays in History."
        act = partial(strike_note, screen.office, note.id)
        ReasonDialog(screen, "Strike out the note", text, "Strike it out", act).start(
            screen.refresh
        )

    what = f"note: {note.text[:40]}"
    return [
        link_about("Done" if note.is_waiting else "Not done", what, mark)
        if note.follow_up_on
        else "",
        link_about("Change…", what, lambda: NoteDialog(screen, file, note).start(screen.refresh)),
        link_about("Strike out…", what, strike),
    ]
