"""Figures from what salabim's own monitors have recorded. The monitors are only read, so the model can print them."""

from __future__ import annotations

from typing import Any, Callable

import salabim

from .errors import ModelError
from .figures import Block
from .stats import Level, Period, Tally


def monitor(watched: Any, period: Callable[[], Period], is_warm: Callable[[float], bool]) -> Callable[[], Block]:
    """Check that something can be watched. Return a function that gives its figures at the end of the run."""
    reader = _Reader(period, is_warm)
    block: Callable[[Any], Block]
    if isinstance(watched, salabim.Resource):
        block, recorded = reader.resource, watched.occupancy
    elif isinstance(watched, salabim.Queue):
        block, recorded = reader.queue, watched.length
    elif isinstance(watched, salabim.Monitor):
        block, recorded = reader.single, watched
    else:
        raise ModelError(f"watch() needs a salabim Resource, Queue, Store or Monitor, not a {type(watched).__name__}")
    if recorded.stats_only() or not recorded.monitor():
        raise ModelError("watch() needs monitors that keep every value, so leave out 'stats_only' and 'monitor=False'")
    return lambda: block(watched)


class _Reader:
    """Plays a monitor's values into Tandem's statistics, which leave out the warm-up."""

    def __init__(self, period: Callable[[], Period], is_warm: Callable[[float], bool]) -> None:
        self._period = period
        self._is_warm = is_warm

    def resource(self, resource: Any) -> Block:
        """A resource has the figures of the emulator's station."""
        waiting = self.queue(resource.requesters())
        figures = {
            **waiting.figures,
            "count": self._tally(resource.claimers().length_of_stay).count,
            "utilisation": self._level(resource.occupancy).figures()["mean"],
        }
        return Block("station", figures, waiting.series)

    def queue(self, queue: Any) -> Block:
        stay, length = self._tally(queue.length_of_stay), self._level(queue.length)
        figures: dict[str, float] = {"count": stay.count, **stay.figures("wait."), **length.mean_and_max("queue.")}
        return Block("store", figures, {"queue": length.chart()})

    def single(self, recorded: Any) -> Block:
        if recorded._level:
            return Block.of_level(self._level(recorded))
        tally = self._tally(recorded)
        if not recorded._weight:
            return Block.of_tally(tally)
        values, times = self._values(recorded)
        kept = [(value, weight) for value, weight, time in zip(values, recorded._weight, times) if self._is_warm(time)]
        total = sum(weight for _, weight in kept)
        # Weighted values have no sample standard deviation.
        figures = {"count": tally.count, "min": tally.figures()["min"], "max": tally.figures()["max"]}
        if total:
            figures["mean"] = sum(value * weight for value, weight in kept) / total
        return Block("tally", figures, {})

    def _tally(self, recorded: Any) -> Tally:
        tally = Tally()
        for value, time in zip(*self._values(recorded)):
            if self._is_warm(time):
                tally.add(value)
        return tally

    def _level(self, recorded: Any) -> Level:
        """A monitor that was made or reset after the warm-up counts only from then."""
        values, times = self._values(recorded)
        start, warm, end = self._period()
        period = Period(start, max(warm, times[0]), end)
        now = start
        level = Level(lambda: now, lambda: period, 0)
        for value, now in zip(values, times):
            level.set(value)
        return level

    @staticmethod
    def _values(recorded: Any) -> tuple[Any, list[float]]:
        """A level's values end with the one at the present time. While monitoring is off, the last value holds."""
        values, times = recorded.xt(exoff=True)
        return values, [time - recorded.env._offset for time in times]
