"""Interest on a deposit: simple, by the day, over 365, at each year's own rate."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from rules.core.lines import Line, Need, Priced
from rules.core.money import dollars, figure, to_the_cent
from rules.core.text import counted
from rules.tariff.policy import DepositPolicy

INTEREST = "deposit-interest"
_DAYS_IN_A_YEAR = 365

# Each sum paid in (or taken back, if negative), and the day.
Movements = Sequence[tuple[date, Decimal]]


def deposit_interest(
    movements: Movements, until: date, percents: Mapping[int, Decimal], policy: DepositPolicy
) -> Priced:
    """A line for each year. A year with no rate is a need, whose item is the year."""
    first = min(day for day, _ in movements)
    if not policy.bears_interest or (until - first).days <= policy.interest_free_days:
        return Priced()
    lines, needs = [], []
    for year in range(first.year, until.year + 1):
        start, end = date(year, 1, 1), min(until, date(year + 1, 1, 1))
        spells = [(amount, (end - max(day, start)).days) for day, amount in movements if day < end]
        spells = [(amount, days) for amount, days in spells if days > 0]
        label = f"Interest for {year}"
        if spells and year not in percents:
            needs.append(Need(item=str(year), label=label, what="Enter that year’s rate."))
        elif spells:
            dollar_days = sum(amount * days for amount, days in spells)
            held = " + ".join(
                f"{dollars(amount)} x {counted(days, 'day')}" for amount, days in spells
            )
            lines.append(
                Line(
                    item=INTEREST,
                    label=label,
                    amount=to_the_cent(dollar_days * percents[year] / 100 / _DAYS_IN_A_YEAR),
                    working=f"{held}, at {figure(percents[year])}% ÷ {_DAYS_IN_A_YEAR}",
                    source=policy.source,
                )
            )
    return Priced(lines=tuple(lines), needs=tuple(needs))
