"""Posted money. It is never deleted, and no amount in it is ever changed."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Literal

from rules.core.choices import METHODS, Method
from rules.core.lines import Line
from rules.core.marks import RecordId
from rules.core.model import Frozen
from rules.core.money import ZERO, Money, total
from rules.core.record import Record
from rules.core.text import Text

# The first two change what is charged, and the rest what is paid.
EntryKind = Literal["charge", "reversal", "payment", "unpaid", "moved", "refund", "brought-forward"]
RefundMethod = Literal["check", "cash", "card", "water-bill"]
REFUND_METHODS: dict[RefundMethod, str] = {
    "check": "Check",
    "cash": "Cash from the drawer",
    "card": "Back to the card",
    "water-bill": "Credit on the water bill",
}


class EntryFlag(StrEnum):
    """Stored as an entry's `working`."""

    DATE_NOT_KNOWN = "date not known"  # of money brought forward from other records


class PostedFor(StrEnum):
    """How an entry's `once` begins. The id of the job's fee or of the buyer's account follows."""

    JOB_FEE = "job fee"
    TRANSFER = "transfer"


class Entry(Record):
    """One movement on one fee of an account. A positive amount adds to what is owed."""

    table = "entries"
    noun = "Money"
    known_by = ("label", "amount")

    account_id: RecordId
    posted_on: date
    kind: EntryKind
    item: str
    label: str
    refundable: bool = False
    amount: Money
    working: str = ""
    source: str = ""
    reason: str = ""
    quote_id: RecordId | None = None
    receipt_id: RecordId | None = None
    refund_method: RefundMethod | None = None  # also "check" where the bank returned one
    reverses_id: RecordId | None = None
    drawer: str = ""  # the letter of the station that posted it
    once: str | None = None  # an idempotency key: posting twice under one key is a mistake

    @property
    def date_is_known(self) -> bool:
        return self.working != EntryFlag.DATE_NOT_KNOWN

    @property
    def is_transferred(self) -> bool:
        return (self.once or "").startswith(PostedFor.TRANSFER)

    @property
    def changes_the_charge(self) -> bool:
        """Any other entry changes what is paid."""
        return self.kind in ("charge", "reversal")


class ReceiptLine(Frozen):
    """One fee as it stood when the payment was taken."""

    item: str
    label: str
    refundable: bool
    charged: Money
    paid_before: Money
    paid_now: Money

    @property
    def still_due(self) -> Decimal:
        return self.charged - self.paid_before - self.paid_now


class Tender(Frozen):
    """Money handed over by one method. Cash is the sum handed over, before change."""

    method: Method
    amount: Money
    reference: Text = ""  # the check, money order or approval number


def paid_by(tenders: Iterable[Tender]) -> str:
    return ", ".join(f"{METHODS[t.method]} {t.reference}".strip() for t in tenders)


class Receipt(Record):
    table = "receipts"
    known_by = ("number", "amount")

    number: str
    account_id: RecordId
    received_on: date
    posted_on: date | None = None  # a later day in the books, if that day was already closed
    drawer: str = ""
    payer: Text
    lines: tuple[ReceiptLine, ...]
    tenders: tuple[Tender, ...]
    change: Money = ZERO
    amount: Money
    paper_number: Text = ""  # of the receipt that was written at the time, if it is entered late
    taken_with_id: RecordId | None = None  # the first receipt of a check that paid several
    in_quickbooks: bool = False  # entered again after it was lost, so it is not exported again

    @property
    def day(self) -> date:
        """Its day in the books."""
        return self.posted_on or self.received_on

    @property
    def paid_by(self) -> str:
        return paid_by(self.tenders)

    @property
    def refundable(self) -> Decimal:
        return total(line.paid_now for line in self.lines if line.refundable)

    @property
    def fees(self) -> Decimal:
        return self.amount - self.refundable

    @property
    def still_due(self) -> Decimal:
        return total(line.still_due for line in self.lines)


class Adjustment(Record):
    """A change to monthly bills, for a leak or a failed meter. If refused, it has `unmet` terms."""

    table = "adjustments"
    known_by = ("number", "amount")

    number: str = ""
    report_id: RecordId | None = None  # the meter test, or None for a leak
    account_id: RecordId
    requested_on: date
    facts: tuple[tuple[str, str], ...]
    lines: tuple[Line, ...]
    unmet: tuple[str, ...] = ()
    amount: Money  # a credit is negative
    entry_id: RecordId | None = None

    @property
    def title(self) -> str:
        return "Meter adjustment" if self.report_id else "Leak adjustment"
