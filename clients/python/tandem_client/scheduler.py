"""Runs a SimPy environment as a package, with each instant's arrivals after the model's own events."""

from __future__ import annotations

import math
from types import CoroutineType, GeneratorType
from typing import Any, Callable, Sequence

from .client import Client
from .entities import Answer, Arrival, Entity
from .errors import ModelError
from .figures import Results

URGENT = 0
"""SimPy's priority for an event that comes before the ordinary events of its instant."""


class LocalFirstScheduler:
    """Uses only what SimPy publishes. The clock moves only with events, or sums would depend on where windows end."""

    def __init__(self, env: Any, client: Client, hear: Callable[[Answer], None]) -> None:
        self.entries: dict[str, Callable[[Entity], object]] = {}
        self.results: Callable[[], Results] = dict
        self.stop_at = math.inf
        """The time from which nothing happens, even if the run has not ended."""
        self._env = env
        self._client = client
        self._clock = client._clock
        self._hear = hear

    def send(self, to: str, entity: Entity, delay: float, block: str) -> None:
        self._client._outbox.output(to, entity, self._env.now, delay, block)

    def call_urgently(self, action: Callable[[Any], None], delay: float = 0) -> None:
        """Have a function called before the ordinary events of an instant, as the start of a process is."""
        event = self._env.event()
        event._ok, event._value = True, None
        event.callbacks.append(action)
        self._env.schedule(event, URGENT, delay)

    def begin_outside_event(self) -> None:
        """Note that what happens next was caused by no event of a SimPy model."""

    def next_event_time(self) -> float:
        time = float(self._env.peek())
        return time if time < self.stop_at else math.inf

    def advance(self, time: float, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        tick = self._clock.tick(time)
        self._run_through(tick)
        if arrivals or answers:
            self._deliver_last(time, [(each.entry, each.entity) for each in arrivals], answers)
            self._run_through(tick)

    def terminate(self, time: float) -> Results:
        if time > self._env.now:
            self._env.run(until=time)
        return self.results()

    def _deliver_last(self, time: float, arrivals: Sequence[tuple[str, Entity]], answers: Sequence[Answer]) -> None:
        def deliver(_: object) -> None:
            self.begin_outside_event()
            for answer in answers:
                self._hear(answer)
            for entry, entity in arrivals:
                self._receive(entry, entity)

        if time < self.stop_at:
            self._env.timeout(max(0, time - self._env.now)).callbacks.append(deliver)

    def _receive(self, entry: str, entity: Entity) -> None:
        result = self.entries[entry](entity)
        if isinstance(result, GeneratorType):
            self._env.process(result)
        elif isinstance(result, CoroutineType):
            result.close()
            raise ModelError(f"the handler of the entry {entry!r} is async. SimPy needs a function or a generator")

    def _run_through(self, tick: int) -> None:
        """Run every event up to the end of a tick."""
        peek, step, surely_due = self._env.peek, self._env.step, self._surely_due(tick)
        while (time := peek()) < surely_due or self._is_due(time, tick):
            step()

    def _surely_due(self, tick: int) -> float:
        """Return a time below which an event needs no closer look, since most events are far from a window's end."""
        origin, span = self._clock.origin, (tick + 0.25) * self._clock.resolution
        time = origin + span - (abs(origin) + span) * 1e-14
        return time if time < self.stop_at else self.stop_at

    def _is_due(self, time: float, tick: int) -> bool:
        return time < self.stop_at and self._clock.tick(time) <= tick
