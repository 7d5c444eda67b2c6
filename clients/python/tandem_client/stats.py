"""Statistics that leave out the warm-up, as those of Tandem's emulator do."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

_SPANS = 100


class Period(NamedTuple):
    """The times of a run, on the model's own clock."""

    start: float
    warm: float
    end: float


class Tally:
    """Observations, such as waiting times. Those made before the end of the warm-up are left out."""

    def __init__(self, is_warm: Callable[[], bool] = lambda: True) -> None:
        self._is_warm = is_warm
        self.count = 0
        self._mean = 0.0
        self._squares = 0.0
        self._least = math.inf
        self._most = -math.inf

    def add(self, value: float) -> None:
        """Make an observation."""
        if self._is_warm():
            value = float(value)
            self.count += 1
            step = value - self._mean
            self._mean += step / self.count
            self._squares += step * (value - self._mean)
            self._least = min(self._least, value)
            self._most = max(self._most, value)

    def figures(self, prefix: str = "") -> dict[str, float]:
        """Return the mean, the sample's standard deviation, the least and the greatest."""
        some = self.count > 0
        return {
            f"{prefix}mean": self._mean if some else math.nan,
            f"{prefix}sd": math.sqrt(self._squares / (self.count - 1)) if self.count > 1 else math.nan,
            f"{prefix}min": self._least if some else math.nan,
            f"{prefix}max": self._most if some else math.nan,
        }


class Level:
    """A value that holds until it is next set, such as a stock. Its figures are weighted by time.

    A value that lasts no time counts for nothing. The figures leave out the warm-up, and the chart shows it.
    """

    def __init__(self, now: Callable[[], float], period: Callable[[], Period], initial: float) -> None:
        self._now = now
        self._period = period
        self.value = initial
        self._since = -math.inf
        self._area = 0.0
        self._least = math.inf
        self._most = -math.inf
        self._spans = [0.0] * _SPANS

    def set(self, value: float) -> None:
        """Change the value, from the present time on."""
        if value != self.value:
            self._catch_up()
            self.value = float(value) if not isinstance(value, int) else value

    def add(self, amount: float) -> None:
        """Raise the value by an amount, or lower it by a negative one."""
        self.set(self.value + amount)

    def figures(self, prefix: str = "") -> dict[str, float]:
        """Return the mean, the least and the greatest, up to the present time."""
        self._catch_up()
        length = self._now() - self._period().warm
        some = length > 0
        return {
            f"{prefix}mean": self._area / length if some else math.nan,
            f"{prefix}min": self._least if some else math.nan,
            f"{prefix}max": self._most if some else math.nan,
        }

    def mean_and_max(self, prefix: str) -> dict[str, float]:
        """Return the figures that the report gives for a queue."""
        figures = self.figures()
        return {f"{prefix}mean": figures["mean"], f"{prefix}max": figures["max"]}

    def chart(self) -> dict[str, object]:
        """Return the mean in each hundredth of the run, up to the present time."""
        self._catch_up()
        start, _, end = self._period()
        step, elapsed = (end - start) / _SPANS, self._now() - start
        lengths = (min(step, elapsed - index * step) for index in range(_SPANS))
        return {"step": step, "values": [area / span for area, span in zip(self._spans, lengths) if span > step * 1e-9]}

    def _catch_up(self) -> None:
        now = self._now()
        if now <= self._since:
            return
        start, warm, end = self._period()
        since, self._since = max(self._since, start), now
        value = self.value
        if now > max(since, warm):
            self._area += value * (now - max(since, warm))
            self._least = min(self._least, value)
            self._most = max(self._most, value)
        step = (end - start) / _SPANS
        index = int((since - start) / step)
        while value and since < now and index < _SPANS:
            edge = min(now, start + (index + 1) * step)
            self._spans[index] += value * (edge - since)
            since, index = edge, index + 1
