"""Priced lines that show their working: the result of every calculator."""

from decimal import Decimal

from rules.core.model import Frozen
from rules.core.money import Money, total


class Line(Frozen):
    item: str
    label: str
    amount: Money
    working: str = ""
    source: str = ""
    refundable: bool = False
    inferred: str = ""
    # Set when a clerk waived or changed the fee.
    tariff_amount: Money | None = None
    reason: str = ""
    lapsed: str = ""  # the reason for a change that no longer applies

    @property
    def by_tariff(self) -> Decimal:
        return self.amount if self.tariff_amount is None else self.tariff_amount

    @property
    def described(self) -> str:
        """`Equity buy-in, 2.0 x $1,560.00`"""
        return f"{self.label}, {self.working}" if self.working else self.label


class Need(Frozen):
    """A line that cannot be priced yet. `what` says what to enter."""

    item: str
    label: str
    what: str
    source: str = ""


class Priced(Frozen):
    lines: tuple[Line, ...] = ()
    needs: tuple[Need, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def total(self) -> Decimal | None:
        """The sum of the printed lines. While an amount is needed there is no total."""
        return None if self.needs else total(line.amount for line in self.lines)
