"""What was put right in the books, and why."""

from datetime import date
from enum import StrEnum

from pydantic import Field

from rules.core.marks import RecordId
from rules.core.money import Money
from rules.core.record import Record
from rules.core.text import Text


class Corrected(StrEnum):
    RECEIPT = "receipt"  # its method, check number, payer or date
    ACCOUNT = "account"  # a receipt went to the wrong one
    HELD_MONEY = "held-money"  # a deposit or membership fee from other records
    REFUND = "refund"
    CLOSE = "close"
    WRONG_DATE = "wrong-date"  # the computer's, for a whole day's work
    LATE_ENTRY = "late-entry"


class BookCorrection(Record):
    """Both values in words, for the auditor. The change log has them exactly, and who did it."""

    table = "corrections"
    noun = "Correction"
    known_by = ("what", "was", "now")

    kind: Corrected
    made_on: date
    subject_id: RecordId
    account_id: RecordId | None = None
    what: str  # like "Receipt A-000012"
    was: str
    now: str
    amount: Money | None = None
    reason: Text = Field(min_length=1)
