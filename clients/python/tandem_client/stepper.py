"""Runs a simulation library an event at a time, with each instant's arrivals after the model's own events."""

from __future__ import annotations

import abc
import functools
import math
from types import CoroutineType, GeneratorType
from typing import Callable, Mapping, Sequence

from .client import Client
from .entities import Answer, Arrival, Entity
from .errors import ModelError
from .figures import Results
from .stats import Period


class Engine(abc.ABC):
    """What a :class:`Stepper` needs of a library. Times are on the model's clock."""

    @abc.abstractmethod
    def peek(self) -> float:
        """Return the time of the next event, or infinity. This must draw no random number."""

    @abc.abstractmethod
    def step(self) -> None:
        """Run the next event."""

    @abc.abstractmethod
    def move_clock(self, time: float) -> None:
        """Move the clock on to a time, and run nothing."""

    @abc.abstractmethod
    def arrive(self, time: float, receive: Callable[[], None]) -> None:
        """Have a function called at a time, as an event that the model reacts to. No earlier event is left."""

    @abc.abstractmethod
    def finish(self, time: float) -> None:
        """End the run as the library would, so that its own statistics are complete."""


class Stepper:
    """The :class:`Package` for an :class:`Engine`."""

    def __init__(
        self,
        engine: Engine,
        client: Client,
        entries: Mapping[str, Callable[[Entity], object]],
        resets: Sequence[Callable[[], object]],
        results: Callable[[], Results],
    ) -> None:
        self._engine = engine
        self._client = client
        self._entries = entries
        self._resets = resets
        self._results = results
        self._warm_at = self._stop_at = math.inf
        self._steps = 0

    def serve(self, period: Period, events_at_end: bool) -> None:
        """Answer Tandem until the run is over."""
        self._warm_at = period.warm if period.warm > period.start else math.inf
        self._stop_at = math.inf if events_at_end else period.end
        self._client._can_share = False
        self._client._keep_alive(lambda: self._steps)
        self._client.serve(self)

    def next_event_time(self) -> float:
        time = min(self._engine.peek(), self._warm_at)
        return time if time < self._stop_at else math.inf

    def advance(self, time: float, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        self._run_through(time)
        if arrivals and time < self._stop_at:
            for arrival in arrivals:
                self._engine.arrive(time, functools.partial(self._receive, arrival))
            self._run_through(time)

    def terminate(self, time: float) -> Results:
        self._engine.finish(time)
        return self._results()

    def _run_through(self, time: float) -> None:
        while self._client.is_due(due := self.next_event_time(), time):
            self._steps += 1
            if self._client.is_due(self._warm_at, due):
                self._warm_at = math.inf
                self._engine.move_clock(due)
                for reset in self._resets:
                    reset()
            else:
                self._engine.step()

    def _receive(self, arrival: Arrival) -> None:
        result = self._entries[arrival.entry](arrival.entity)
        if isinstance(result, (GeneratorType, CoroutineType)):
            result.close()
            raise ModelError(f"the handler of the entry {arrival.entry!r} must be a plain function, which cannot wait")
