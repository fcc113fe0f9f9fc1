"""A measured figure, and the table of them."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Figure:
    work: str
    measured: float
    baseline: float
    against: str
    most: float = 0  # the target, as a multiple of the baseline, if it has one
    unit: str = "ms"

    @property
    def row(self) -> str:
        ratio = self.measured / self.baseline
        verdict = ""
        if self.most:
            verdict = "met" if ratio <= self.most else f"missed by {ratio / self.most - 1:.0%}"
        own, base = (f"{n:,.{int(n < 100)}f} {self.unit}" for n in (self.measured, self.baseline))
        cells = (
            self.work,
            own,
            f"{base}, {self.against}",
            f"{ratio:.2f}",
            f"{self.most:.2g}" if self.most else "",
        )
        return f"| {' | '.join(cells)} | {verdict} |"


HEAD = "| Work | Measured | Baseline | Ratio | At most | |\n|---|--:|---|--:|--:|---|"


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1000


def in_turns(rounds: int, sides: Sequence[Callable[[int], float]]) -> list[float]:
    """The median of each. They take turns, so that a busy moment falls on all alike."""
    return medians([side(turn) for side in sides] for turn in range(rounds))


def medians(rounds: Iterable[Sequence[float]]) -> list[float]:
    return [median(side) for side in zip(*rounds, strict=True)]
