"""Money taken at the counter that is on no account."""

from datetime import date

from rules.core.marks import RecordId
from rules.core.money import ZERO, Money
from rules.core.record import Record
from rules.core.text import Text
from rules.money.entries import Tender, paid_by

WATER_BILL, OTHER_SALE = "@billing", "@sales"
SALE_NAMES = {WATER_BILL: "Water bill payment", OTHER_SALE: "Other sales"}


class Sale(Record):
    """A water bill paid for the billing system, or something sold.

    It takes its number from the receipts' counter. A void or a returned check is a second Sale of
    the same number, with a negative amount and a `reverses_id`.
    """

    table = "sales"
    noun = "Counter receipt"
    known_by = ("number", "label", "amount")

    number: str
    received_on: date
    posted_on: date
    drawer: str  # blank if the money did not pass through a drawer
    payer: Text
    item: str  # WATER_BILL or OTHER_SALE
    label: Text
    billing_account: Text = ""
    tenders: tuple[Tender, ...]
    change: Money = ZERO
    amount: Money
    paper_number: Text = ""
    taken_with_id: RecordId | None = None  # these three are as on a Receipt
    in_quickbooks: bool = False
    keyed_on: date | None = None  # into the billing system
    reverses_id: RecordId | None = None
    returned_tender: int | None = None
    reason: Text = ""

    @property
    def day(self) -> date:
        return self.posted_on

    @property
    def paid_by(self) -> str:
        return paid_by(self.tenders)
