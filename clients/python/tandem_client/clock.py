"""A model's clock, lined up with the federation's."""

from __future__ import annotations

import math
from decimal import Decimal


class Clock:
    """Turns a model's times into ticks of the federation, and back."""

    def __init__(self, resolution: float) -> None:
        self.resolution = resolution
        self.origin: float = 0
        """What the model's clock reads at the federation's time 0."""
        _, digits, exponent = Decimal(repr(resolution)).as_tuple()
        self._digits: int = int("".join(map(str, digits))) * 10 ** max(int(exponent), 0)
        self._places = max(-int(exponent), 0)
        self._scale: int = 10 ** self._places

    def tick(self, time: float) -> int:
        """Return the tick that is nearest to a time of the model."""
        return math.floor((time - self.origin) / self.resolution + 0.5)

    def text(self, tick: int) -> str:
        """Return a tick as an exact JSON number, in the scenario's unit."""
        return f"{tick * self._digits}e-{self._places}"

    def duration(self, ticks: int) -> float:
        """Return the number that a modeller would write for so many ticks: 3 and not 3.0, 0.3 and not 0.1 * 3."""
        whole, rest = divmod(ticks * self._digits, self._scale)
        return ticks * self._digits / self._scale if rest else whole

    def within(self, time: float, tick: int) -> float:
        """Return ``time`` if it falls in a tick, and otherwise a time close to it that does.

        A sum of floats that lies at the edge between two ticks can round to the other one.
        """
        error = self.tick(time) - tick
        if error == 0:
            return time
        nudged = time - math.copysign(max(abs(time), abs(self.origin)) * 1e-15, error)
        return nudged if self.tick(nudged) == tick else self.origin + self.duration(tick)
