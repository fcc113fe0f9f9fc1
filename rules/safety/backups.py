"""Which backups are worth keeping."""

from collections.abc import Callable, Hashable, Iterable
from datetime import datetime, timedelta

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
