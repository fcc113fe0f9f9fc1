"""A dated note on a customer or on a place."""

from datetime import date
from typing import Annotated

from pydantic import Field

from rules.core.marks import Mark, RecordId
from rules.core.record import Record
from rules.core.text import Note, Text


class DatedNote(Record):
    """It has a `customer_id` or a `location_id`. One on a place stays there when it is sold."""

    table = "notes"
    known_by = ("text",)

    customer_id: RecordId | None = Field(None, title="about the customer")
    location_id: RecordId | None = Field(None, title="about the place")
    dated: date
    written_by: Text = ""
    text: Note = ""
    follow_up_on: date | None = None
    followed_up_on: Annotated[date | None, Mark.NEVER_IN_CONFLICT] = None
    struck_because: Text = ""  # it was a mistake, and is kept only in the history

    @property
    def is_waiting(self) -> bool:
        return bool(self.follow_up_on) and not (self.followed_up_on or self.struck_because)
