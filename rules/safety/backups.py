"""Which backups are worth keeping."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import datetime, timedelta

from rules.core.clock import LONGEST_BREAK, has_jumped

# Within each age, the latest of every hour, day, week, month or year is kept.
_KEPT: tuple[tuple[timedelta, Callable[[datetime], Hashable]], ...] = (
    (timedelta(2), lambda made: (made.date(), made.hour)),
    (timedelta(14), lambda made: made.date()),
    (timedelta(62), lambda made: made.isocalendar()[:2]),
    (timedelta(731), lambda made: (made.year, made.month)),
    (timedelta.max, lambda made: made.year),
)
_ALWAYS_KEPT = 5  # whatever their dates, in case the clock has jumped ahead


def worth_keeping(made_at: Iterable[datetime], now: datetime) -> set[datetime]:
    ordered = sorted(made_at)
    kept = set(ordered[-_ALWAYS_KEPT:])
    for age, period in _KEPT:
        kept.update({period(made): made for made in ordered if now - made <= age}.values())
    return kept


def safe_to_thin(in_order: Sequence[datetime], now: datetime) -> set[datetime]:
    """Of backups in the order that they were made, whose dates may not all be right.

    For two weeks after the date jumps, no backup is counted any older than it was before.
    """
    for place in range(1, len(in_order)):
        before, after = in_order[place - 1], in_order[place]
        if has_jumped(before.date(), after.date()) and timedelta() <= now - after <= LONGEST_BREAK:
            in_order = in_order[:place]
            now = next((made for made in reversed(in_order) if made <= now), now)
            break
    kept = worth_keeping(in_order, now) | worth_keeping(_never_going_back(in_order, now), now)
    return set(in_order[:-_ALWAYS_KEPT]) - kept


def _never_going_back(in_order: Iterable[datetime], now: datetime) -> list[datetime]:
    """A backup that was dated too early must not take the place of one really made then."""
    rising: list[datetime] = []
    for made in in_order:
        if made <= now and (not rising or made > rising[-1]):
            rising.append(made)
    return rising
