"""Makes a SimPy model a federate. It works with SimPy 3 and 4."""

from __future__ import annotations

import os
from typing import Any, Callable, TypeVar

from .ancestry import is_traceable
from .client import Client
from .entities import Entity
from .federate import BaseFederate
from .figures import Results
from .monitors import monitor
from .scheduler import LocalFirstScheduler
from .sharing import Shared
from .uncut import UncutScheduler

_Resource = TypeVar("_Resource")


class Federate(BaseFederate):
    """Takes the place of ``env.run()``. The environment counts time in the scenario's unit.

    An arrival's handler can be a plain function, such as a store's ``put``. A generator function is started as a SimPy
    process, once for each entity.

    A script that Tandem starts needs only ``env``. One that you start, say in a debugger, can give the ``scenario``
    and its federate's ``name``, and then starts Tandem itself. ``attach`` is the file of a federate with that key.
    """

    def __init__(
        self,
        env: Any,
        attach: str | os.PathLike[str] | None = None,
        *,
        scenario: str | os.PathLike[str] | None = None,
        name: str | None = None,
    ) -> None:
        self.client = Client(attach, scenario=scenario, name=name)
        self.shared = Shared(env, self.client)
        """The resources, signals, data and conveyors that the federate ``uses``."""
        self._env = env
        uncut = self.client._start.get("ties") == "uncut"
        if uncut and not is_traceable(env):
            uncut = False
            self.client._figures.notes["ties"] = (
                "Its environment is not one of SimPy 3 or 4, so at a tie every arrival comes after its own events."
            )
        self._scheduler = (UncutScheduler if uncut else LocalFirstScheduler)(env, self.client, self.shared.hear)
        super().__init__(self.client, self._scheduler.entries)

    def send(self, to: str, entity: Entity, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. Telling of it ``delay`` before it leaves is what gives ``notice``."""
        self._scheduler.send(to, entity, delay, block)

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

    def watch(self, name: str, resource: _Resource) -> _Resource:
        """Report the utilisation, queue and wait of a SimPy resource, store or container, and return it."""
        self.client._figures.keep(name, monitor(resource, self._now, self._level, self._tally))
        return resource

    def run(self, results: Callable[[], Results] = dict, *, events_at_end: bool = True) -> None:
        """Run to the federation's end. ``results`` is then asked for figures to put in the summary.

        Events at exactly the end happen, as they do in Tandem's other packages. Under ``env.run(until=end)`` they do
        not; ``events_at_end=False`` gives that meaning.
        """
        env, scheduler = self._env, self._scheduler
        self._prepare(results)
        scheduler.results = results
        if not events_at_end:
            scheduler.stop_at = self._period.end
        if self._period.warm > env.now and hasattr(env, "schedule"):
            scheduler.call_urgently(self._end_warmup, self._period.warm - env.now)
        self.client._keep_alive(lambda: (env.now, id(env.active_process)))
        self.client.serve(scheduler)

    def _end_warmup(self, _: object) -> None:
        self._scheduler.begin_outside_event()
        for reset in self._resets:
            reset()

    def _now(self) -> float:
        now: float = self._env.now
        return now
