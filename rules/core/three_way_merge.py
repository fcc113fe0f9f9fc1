"""Carrying what someone typed over to records that have changed since."""

from typing import Any


def three_way_merge(before: Any, typed: Any, now: Any) -> Any:
    """`now`, with what `typed` changed of `before`. Where both changed it, `typed` stands."""
    if typed == before:
        return now
    if all(isinstance(each, dict) for each in (before, typed, now)):
        return {
            key: three_way_merge(before[key], value, now[key])
            if key in before and key in now
            else value
            for key, value in typed.items()
        }
    lists = all(isinstance(each, list) for each in (before, typed, now))
    if lists and len(before) <= min(len(typed), len(now)) and _in_step(before, typed, now):
        kept = [three_way_merge(*each) for each in zip(before, typed, now, strict=False)]
        return kept + now[len(before) :] + typed[len(before) :]
    return typed


def _in_step(before: list[Any], typed: list[Any], now: list[Any]) -> bool:
    """False if either side may have moved an entry, so that places no longer match."""
    return all(
        entry == before[place] or entry not in before
        for side in (typed, now)
        for place, entry in enumerate(side[: len(before)])
    )
