"""Dated notes on a customer or a place."""

from office.core.open_office import Office
from rules.core.errors import FieldProblems
from rules.core.text import is_blank
from rules.customers.notes import DatedNote
from rules.customers.records import Account
from rules.safety.permissions import Permission


def save_note(office: Office, note: DatedNote) -> None:
    """A change keeps the old words in History. A new day to follow up makes it wait again."""
    problems = {}
    if is_blank(note.text):
        problems["text"] = "Write the note."
    if note.dated > office.today():
        problems["dated"] = "This date cannot be in the future."
    if note.follow_up_on and note.follow_up_on < note.dated:
        problems["follow_up_on"] = "That is before the note’s own date."
    if problems:
        raise FieldProblems(problems)
    with office.action(Permission.WRITE_A_NOTE):
        before = office.store.latest(DatedNote, id=note.id)
        if before is None and office.signed_in:
            note = note.but(written_by=office.signed_in.name)
        elif before and before.follow_up_on != note.follow_up_on:
            note = note.but(followed_up_on=None)
        office.store.put(note)


def mark_followed_up(office: Office, note_id: str, *, done: bool = True) -> None:
    with office.action(Permission.WRITE_A_NOTE):
        note = office.store.get(DatedNote, note_id)
        office.store.put(note.but(followed_up_on=office.today() if done else None))


def strike_note(office: Office, note_id: str, reason: str) -> None:
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.WRITE_A_NOTE):
        office.store.put(office.store.get(DatedNote, note_id).but(struck_because=reason))


def notes_for(office: Office, customer_id: str) -> list[DatedNote]:
    """Her own, and those on the places where she has or had an account. The latest first."""
    office.require(Permission.SEE_THE_BOOKS)
    notes = office.store.find(DatedNote, customer_id=customer_id, struck_because="")
    for location_id in {a.location_id for a in office.store.find(Account, customer_id=customer_id)}:
        notes += office.store.find(DatedNote, location_id=location_id, struck_because="")
    return sorted(notes, key=lambda note: (note.dated, note.id), reverse=True)
