"""Something that changed on an account, or about a person, kept so that it can be undone."""

from datetime import date
from typing import Annotated, Literal

from rules.core.marks import Mark, RecordId
from rules.core.record import Record
from rules.core.text import Text

EventKind = Literal[
    "sold", "rented-out", "person-added", "person-left", "death", "divorce", "new-name",
    "new-address", "suspended", "resumed", "ended", "joined",
]  # fmt: skip


class AccountEvent(Record):
    table = "events"
    noun = "Change"
    known_by = ("summary",)

    kind: EventKind
    account_id: RecordId | None = None  # None where two records of a person were joined
    earlier_account_id: RecordId | None = None  # the seller's
    customer_id: RecordId  # whom it is about
    happened_on: date
    summary: str
    facts: tuple[tuple[str, str], ...] = ()  # for its paper
    key: Annotated[str, Mark.INTERNAL] = ""  # the same if two computers both recorded it
    changes: Annotated[tuple[int, ...], Mark.INTERNAL] = ()  # the stamps of all that it did
    undone_on: Annotated[date | None, Mark.NEVER_IN_CONFLICT] = None
    undone_because: Annotated[Text, Mark.NEVER_IN_CONFLICT] = ""
