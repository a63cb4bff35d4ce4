"""Timing, and a figure beside its target."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        target = verdict = ""
        if self.at_most is not None:
            target = f"at most {self.at_most:,g} {self.unit}"
            verdict = "met" if self.value <= self.at_most else "**missed**"
        elif self.at_least is not None:
            target = f"at least {self.at_least:,g} {self.unit}"
            verdict = "met" if self.value >= self.at_least else "**missed**"
        shown = float(f"{self.value:.3g}")
        return f"| {self.work} | {shown:,g} {self.unit} | {target} | {verdict} |"


def seconds(work: Callable[[], object], runs: int) -> float:
    """The median time of some runs."""

    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))
