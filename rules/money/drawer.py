"""Payments taken back, days closed, deposits given back, and the settings of the books."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from rules.core.choices import Method
from rules.core.lines import Line
from rules.core.marks import RecordId
from rules.core.model import Frozen
from rules.core.money import ZERO, Money, dollars, total
from rules.core.record import Record
from rules.core.text import Text
from rules.tariff.amount import Number

HIGHEST_INTEREST = 25  # percent: anything above is a slip of the finger


class BookSettings(Record):
    """An office has one."""

    table = "book_settings"
    noun = "Settings of the books"

    interest_percent: dict[int, Annotated[Number, Field(ge=0, le=HIGHEST_INTEREST)]] = Field(
        default_factory=dict, title="deposit interest, percent, for"
    )
    account_names: dict[str, Text] = Field(
        default_factory=dict, title="QuickBooks account for"
    )  # in the accounting program
    fiscal_year_begins: int = Field(default=1, ge=1, le=12, title="fiscal year’s first month")


class Void(Record):
    """A whole receipt voided, or one of its checks returned by the bank. The receipt stays."""

    table = "voids"
    known_by = ("amount",)

    receipt_id: RecordId
    account_id: RecordId
    voided_on: date
    posted_on: date
    drawer: str = ""
    reason: Text = Field(min_length=1)
    amount: Money
    returned_tender: int | None = None  # which of the receipt's tenders; None for a void
    # What a returned check's notice says.
    fee: Money = ZERO
    redeem_by: date | None = None
    cash_only_until: date | None = None


class TakingNote(StrEnum):
    """Why a taking is not simply money received. A closed day stores these words."""

    VOID = "Void"
    VOID_UNDONE = "Void undone"
    REFUND = "Refund"


class Taking(Frozen):
    """Money into the drawer, or out of it if negative."""

    method: Method
    amount: Money
    receipt: str  # its number, or "" for a refund
    who: str
    reference: str = ""  # the check number
    note: str = ""  # a TakingNote, or blank


class DayClose(Record):
    table = "day_closes"
    known_by = ("number",)

    number: str = ""
    day: date
    drawer: str = ""
    entry_ids: tuple[str, ...] = ()  # the money that it counted
    takings: tuple[Taking, ...]
    checks: tuple[Taking, ...]  # the paper that goes to the bank
    counts: tuple[tuple[str, int, Money], ...] = ()  # each bill, how many, and their worth
    counted: Money  # all the cash in the drawer
    change_fund: Money  # what stays in it
    opening: Money | None = None  # what the day began with, if not the change fund
    note: Text = ""

    def by_method(self, method: Method) -> Decimal:
        return total(taking.amount for taking in self.takings if taking.method == method)

    @property
    def cash_to_bank(self) -> Decimal:
        """Negative if refunds were paid out of the change fund."""
        return self.counted - self.change_fund

    @property
    def over(self) -> Decimal:
        """Negative if the drawer is short."""
        return self.counted - self.began_with - self.by_method("cash")

    @property
    def outcome(self) -> str:
        way = "over" if self.over > 0 else "short"
        return f"{dollars(abs(self.over))} {way}" if self.over else "balanced"

    @property
    def began_with(self) -> Decimal:
        return self.change_fund if self.opening is None else self.opening

    @property
    def left_in_drawer(self) -> Decimal:
        return min(self.counted, self.change_fund)

    @property
    def bank_deposit(self) -> Decimal:
        return max(self.cash_to_bank, ZERO) + total(check.amount for check in self.checks)


class DepositReview(Record):
    """When to look again at a deposit that was not yet due back."""

    table = "deposit_reviews"
    known_by = ("review_on",)

    account_id: RecordId
    review_on: date


class Release(Record):
    """A deposit or a membership fee given back. Its lines add up to what was paid out."""

    table = "releases"
    known_by = ("number",)

    number: str = ""
    account_id: RecordId
    released_on: date
    held_since: date
    reason: Text
    lines: tuple[Line, ...]
    paid_by: Text = ""  # like "Check 1042"; blank if nothing was left to pay

    @property
    def paid_out(self) -> Decimal:
        return total(line.amount for line in self.lines)
