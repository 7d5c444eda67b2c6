"""Makes a SimPy model a federate. It works with SimPy 3 and 4, through their public methods alone."""

from __future__ import annotations

import os
from typing import Any, Callable, Sequence

from .client import Answer, Arrival, Client, Entity, Results
from .sharing import Shared


class Federate:
    """Takes the place of ``env.run()``. The environment's time is the scenario's, in the scenario's unit."""

    def __init__(self, env: Any, attach: str | os.PathLike[str] | None = None) -> None:
        self.client = Client(attach)
        self.shared = Shared(env, self.client)
        """The resources, signals, data and conveyors that the federate ``uses``."""
        self._env = env
        self._entries: dict[str, Callable[[Entity], object]] = {}

    def on_arrival(self, entry: str, receive: Callable[[Entity], object]) -> None:
        """Have each entity for an entry passed to a function, such as a store's ``put``."""
        self._entries[entry] = receive

    def send(self, to: str, entity: Entity, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. Telling of it ``delay`` before it leaves is what gives ``notice``."""
        self.client.output(to, entity, self._env.now, delay, block)

    def send_when_room(self, to: str, entity: Entity, block: str = "out") -> Any:
        """Send an entity as soon as it has a place at the far end. Yield the result to stay blocked until then."""
        places = self.client.bounded.get((to, entity.type))
        if places is None:
            self.send(to, entity, block=block)
            return self._env.event().succeed()
        granted = self.shared.take(places, key=entity.type)
        granted.callbacks.append(lambda _: self.send(to, entity, block=block))
        return granted

    def free(self, entry: str) -> None:
        """Free a place at an entry that has one of the federate's ``capacities``, as an entity leaves its queue."""
        self.shared.add(f"{self.client.name}.{entry}")

    def exit(self, sink: str, entity: Entity) -> None:
        """Count an entity as leaving the system."""
        self.client.record("exit", sink, entity, self._env.now)

    def run(self, results: Callable[[], Results] = dict) -> None:
        """Run to the federation's end. ``results`` is then asked for figures to put in the summary."""
        self.client.serve(_Model(self._env, self.client, self._entries, self.shared.hear, results))


class _Model:
    """A SimPy environment as a package."""

    def __init__(
        self,
        env: Any,
        client: Client,
        entries: dict[str, Callable[[Entity], object]],
        hear: Callable[[Answer], None],
        results: Callable[[], Results],
    ) -> None:
        self._env = env
        self._client = client
        self._entries = entries
        self._hear = hear
        self._results = results

    def next_event_time(self) -> float:
        unheard = self._client.entries - self._entries.keys()
        if unheard:
            raise LookupError(f"the model needs on_arrival() for the entry {min(unheard)!r}")
        return float(self._env.peek())

    def advance(self, time: float, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        # The clock moves only with events. Were it set to each horizon, sums would depend on where those fall.
        self._run_to(time)
        if arrivals or answers:
            self._env.timeout(max(0, time - self._env.now)).callbacks.append(lambda _: self._deliver(arrivals, answers))
            self._run_to(time)

    def terminate(self, time: float) -> Results:
        if time > self._env.now:
            self._env.run(until=time)
        return self._results()

    def _deliver(self, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        for answer in answers:
            self._hear(answer)
        for arrival in arrivals:
            self._entries[arrival.entry](arrival.entity)

    def _run_to(self, time: float) -> None:
        while self._client.is_due(self._env.peek(), time):
            self._env.step()
